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
  const isPage = address.endsWith("/");
  const own = isPage ? (await body.text()).includes(`data-build="${build}"`) : !body.type.startsWith("text/html");
  // The response is made anew, because one that was redirected cannot answer a navigation.
  if (response.ok && own) return { address, response: new Response(body, { headers: response.headers }) };
  await fetch(address, { cache: "reload" }); // so that the next try does not find the same in the HTTP cache
  throw new Error(`${address} is not of build ${build}`);
}

/**
 * A static site lists its programs in gzip. Like program.js, this takes Brotli instead if
 * the browser can unpack it and the host will send it.
 * @param {string} address
 */
async function fetchSmallest(address) {
  if (!address.endsWith(".gz")) return fetchOwn(address);
  try {
    new DecompressionStream(/** @type {CompressionFormat} */ ("brotli")); // throws if the format is unknown
    return await fetchOwn(address.replace(/\.gz$/, ".br"));
  } catch {
    return fetchOwn(address);
  }
}

async function install() {
  const fetched = await Promise.all(addresses.map(fetchSmallest));
  const cache = await caches.open(cacheName);
  await Promise.all(fetched.map(({ address, response }) => cache.put(address, response)));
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
  const older = names.filter((name) => name.startsWith(cachePrefix) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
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
  /** @param {MultiCacheQueryOptions} options */
  const answer = (options) => {
    const lookup = caches.match(address, { ignoreVary: true, ...options });
    event.respondWith(lookup.then((cached) => cached ?? fetch(request)));
  };
  if (request.method !== "GET") return;
  if (address.startsWith(scope + "v/")) answer({}); // from whichever build has it
  else if (addresses.includes(address)) answer({ cacheName });
  else if (addresses.includes(address + "/")) event.respondWith(Response.redirect(address + "/" + url.search));
  if (request.mode === "navigate") event.waitUntil(tidy(event.resultingClientId));
});
