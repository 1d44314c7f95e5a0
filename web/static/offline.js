// The page's side of sw.js: installs it, and finds out when it has a newer version.

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/**
 * @param {ServiceWorker} worker
 * @returns {Promise<string>}
 */
function buildOf(worker) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage("build", [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
}

/** @type {((newer: boolean, offline: boolean) => void)[]} */
const watchers = [];
let newer = false;

function report() {
  for (const changed of watchers) changed(newer, !navigator.onLine);
}

/**
 * @param {string} root
 * @param {(newer: boolean, offline: boolean) => void} changed not called before this returns
 */
export async function watch(root, changed) {
  watchers.push(changed);
  setTimeout(report);
  if (watchers.length > 1) return;
  for (const type of ["online", "offline"]) addEventListener(type, report);

  // Plain http has no service workers, and a private window may refuse one.
  const script = root + "sw.js";
  const found = await navigator.serviceWorker?.register(script, { updateViaCache: "none" }).catch(() => undefined);
  if (!found) return;
  registration = found;

  const compare = async () => {
    const newest = found.waiting ?? found.active;
    if (found.installing || !newest) return;
    newer = (await buildOf(newest)) !== document.documentElement.dataset.build;
    if (!newer) found.waiting?.postMessage("activate"); // a forced reload got this page ahead of it
    report();
  };
  const check = async () => {
    try {
      await found.update();
      await compare();
    } catch {
      // If the app has gone from this address, its copy must not hide what is there now.
      const response = navigator.onLine ? await fetch(script, { cache: "no-store" }).catch(() => undefined) : undefined;
      if (response?.status === 404) await found.unregister();
      else if (found.waiting) await compare();
    }
  };
  const follow = () => found.installing?.addEventListener("statechange", function () {
    if (this.state === "installed") setTimeout(compare);
  });
  follow();
  found.addEventListener("updatefound", follow);
  navigator.serviceWorker.addEventListener("controllerchange", compare);
  document.addEventListener("visibilitychange", () => document.hidden || check());
  addEventListener("online", check);
  setInterval(check, 3600_000);
  await check();
}

/** Reloads this tab as the newest version. Other tabs go on with the files they have. */
export function upgrade() {
  const waiting = registration?.waiting;
  if (!waiting) {
    location.reload();
    return;
  }
  waiting.addEventListener("statechange", () => waiting.state === "activating" || location.reload());
  waiting.postMessage("activate");
}
