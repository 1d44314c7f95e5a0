// The service worker. It keeps one whole build of the site in a cache of its own, and
// answers from that. A newer build waits until a page asks for it, or none is open.

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));

// The build fills these in.
const build = "BUILD-VERSION";
const files = ["BUILD-FILES"];

const scope = worker.registration.scope;
const cachePrefix = `orthocipher ${scope} `; // another copy may share the origin
const cacheName = cachePrefix + build;
const addresses = files.map((file) => scope + file.replace(/index\.html$/, ""));

/**
 * Fails if the host has moved on to another build, or is halfway there.
 * @param {string} address
 */
async function fetchOwn(address) {
  const response = await fetch(address, { cache: address.startsWith(scope + "v/") ? "force-cache" : "no-cache" });
  const body = await response.blob();
  const own = address.endsWith("/") ? (await body.text()).includes(`data-build="${build}"`) : !body.type.startsWith("text/html");
  if (response.ok && own) return new Response(body, { headers: response.headers }); // a redirected one cannot answer a navigation
  await fetch(address, { cache: "reload" }); // so that the next try does not find the same in the HTTP cache
  throw new Error(`${address} is not of build ${build}`);
}

async function install() {
  const responses = await Promise.all(addresses.map(fetchOwn));
  const cache = await caches.open(cacheName);
  await Promise.all(responses.map((response, i) => cache.put(addresses[i], response)));
}

/**
 * Deletes older builds, unless a tab is open that may still need their files.
 * @param {string} [opening] the id of a tab that is known to be of this build
 */
async function tidy(opening) {
  const tabs = await worker.clients.matchAll({ includeUncontrolled: true });
  if (tabs.some(({ id, url }) => id !== opening && url.startsWith(scope))) return;
  const names = await caches.keys();
  if (worker.registration.installing || worker.registration.waiting) return;
  await Promise.all(names.filter((name) => name.startsWith(cachePrefix) && name !== cacheName).map((name) => caches.delete(name)));
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(Promise.all([worker.clients.claim(), tidy()])));

worker.addEventListener("message", ({ data, ports }) => {
  if (data === "build") ports[0].postMessage(build);
  if (data === "activate") void worker.skipWaiting();
});

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = new URL(request.url);
  const address = url.origin + url.pathname.replace(/index\.html$/, "");
  const answer = (/** @type {MultiCacheQueryOptions} */ options) =>
    event.respondWith(caches.match(address, { ignoreVary: true, ...options }).then((cached) => cached ?? fetch(request)));
  if (request.method !== "GET") return;
  if (address.startsWith(scope + "v/")) answer({}); // from whichever build has it
  else if (addresses.includes(address)) answer({ cacheName });
  else if (addresses.includes(address + "/")) event.respondWith(Response.redirect(address + "/" + url.search));
  if (request.mode === "navigate") event.waitUntil(tidy(event.resultingClientId));
});
