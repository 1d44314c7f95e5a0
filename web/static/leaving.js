// What happens when the user leaves the page: closing it, reloading it, or going elsewhere.

/** @param {BeforeUnloadEvent} event */
const ask = (event) => event.preventDefault();

/**
 * The listener is there only while it is needed, since it can keep a page out of the
 * back/forward cache.
 * @param {boolean} on whether the browser should ask before the user leaves
 */
export function guard(on) {
  if (on) addEventListener("beforeunload", ask);
  else removeEventListener("beforeunload", ask);
}

/**
 * @param {(present: boolean) => void} changed called with false when the page is put away,
 * and with true if Back or Forward brings it out of the browser's cache
 */
export function watchPresence(changed) {
  addEventListener("pagehide", () => changed(false));
  addEventListener("pageshow", (event) => {
    if (event instanceof PageTransitionEvent && event.persisted) changed(true);
  });
}
