// Passes the user's events to Go. One listener for each type serves the whole app,
// and reads the handler's number from the element when the event happens.

import { app, patching } from "./dom.js";

const types = ["click", "input", "change", "keydown", "pointerdown", "pointermove"];

/**
 * @typedef {object} GoEvent The fields of ui.Event.
 * @property {string} value
 * @property {boolean} checked
 * @property {string} key
 * @property {boolean} shift
 * @property {number} x
 * @property {number} y
 */

/**
 * @param {Event} event
 * @param {Element} element
 * @returns {GoEvent}
 */
function describe(event, element) {
  const control = /** @type {Partial<HTMLInputElement>} */ (element);
  const out = { value: control.value ?? "", checked: control.checked ?? false, key: "", shift: false, x: 0, y: 0 };
  if (event instanceof KeyboardEvent) {
    out.key = event.key;
    out.shift = event.shiftKey;
  } else if (event.type.startsWith("pointer") && event instanceof MouseEvent) {
    const box = element.getBoundingClientRect();
    out.x = (event.clientX - box.left) / box.width;
    out.y = (event.clientY - box.top) / box.height;
  }
  return out;
}

/**
 * @param {KeyboardEvent} event
 * @param {Element} element
 */
function wantsKey(event, element) {
  if (event.isComposing || event.ctrlKey || event.metaKey || event.altKey) return false;
  return (element.getAttribute("data-keys") ?? "").split(" ").includes(event.key);
}

/**
 * @param {(handler: number, event: GoEvent) => void} fire
 * @param {() => void} navigated
 */
export function listen(fire, navigated) {
  for (const type of types) {
    app.addEventListener(type, (event) => {
      const element = event.target instanceof Element && event.target.closest(`[data-on-${type}]`);
      if (!element || patching) return;
      if (event instanceof KeyboardEvent) {
        if (!wantsKey(event, element)) return;
        event.preventDefault();
      }
      fire(Number(element.getAttribute(`data-on-${type}`)), describe(event, element));
    });
  }

  app.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[data-link]");
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    if (link.href !== location.href) history.pushState(null, "", link.href);
    scrollTo(0, 0);
    navigated();
  });
  addEventListener("popstate", () => navigated());
}
