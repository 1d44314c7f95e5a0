// Passes the user's events to Go. One listener for each type serves the whole app,
// and reads the handler's number from the element when the event happens.

import { app, early, patching, shown } from "./dom.js";
import { gather, picked } from "./gather.js";

const types = ["click", "input", "change", "keydown", "pointerdown", "pointermove", "drop"];

/**
 * @typedef {object} GoEvent The fields of ui.Event.
 * @property {string} value
 * @property {boolean} checked
 * @property {string} key
 * @property {boolean} shift
 * @property {number} x
 * @property {number} y
 * @property {import("./gather.js").Gathered} given
 */

/**
 * @param {Event} event
 * @param {Element} element
 * @returns {GoEvent}
 */
function describe(event, element) {
  const control = /** @type {Partial<HTMLInputElement>} */ (element);
  const files = [...((event instanceof DragEvent ? event.dataTransfer?.files : control.files) ?? [])];
  const { value = "", checked = false } = control;
  const out = { value, checked, key: "", shift: false, x: 0, y: 0, given: picked(files) };
  if (control.type === "file") control.value = ""; // so that the same file can be picked again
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
  const inner = event.key !== "Escape" && event.target !== element && event.target instanceof Element && event.target;
  // A presenter's clicker sends these keys, and must work after an answer is typed or a slide is chosen.
  const fromClicker = inner && inner.matches("input, select") && ["PageUp", "PageDown"].includes(event.key);
  if (inner && inner.matches("input, select, textarea") && !fromClicker) return false;
  if (inner && inner.matches("[tabindex]") && inner.scrollWidth > inner.clientWidth) return false;
  if (event.key === "Enter" && event.shiftKey) return false;
  return (element.getAttribute("data-keys") ?? "").split(" ").includes(event.key);
}

/**
 * Finds the nearest element that handles an event. A key passes those that do not want it.
 * @param {Event} event
 * @param {Element | null} from
 * @returns {Element | null}
 */
function listenerFor(event, from) {
  const element = from?.closest(`[data-on-${event.type}]`) ?? null;
  const passes = element && event instanceof KeyboardEvent && !wantsKey(event, element);
  return passes ? listenerFor(event, element.parentElement) : element;
}

/**
 * Changes the page, as Back and Forward do.
 * @param {string} address
 */
export function navigate(address) {
  if (new URL(address).pathname === location.pathname) {
    history.replaceState(null, "", address);
  } else {
    history.pushState(null, "", address);
    scrollTo(0, 0);
  }
  dispatchEvent(new PopStateEvent("popstate"));
}

/** @typedef {(handler: number, event: GoEvent) => void} Fire */

/**
 * Hands a drop or a paste to the element that takes them for the whole page. Its handler's
 * number is read once the folders are listed, since frames go by meanwhile.
 * @param {Fire} fire
 * @param {Event} event
 * @param {Element} taker
 * @param {Offer} offer
 * @returns {Promise<boolean>} whether the element was still there
 */
async function deliver(fire, event, taker, offer) {
  const given = await gather(offer.items);
  const handler = taker.isConnected && taker.getAttribute("data-on-files");
  if (handler) fire(Number(handler), { ...describe(event, taker), value: offer.text, given });
  return Boolean(handler);
}

/** @param {Fire} fire */
function listenForOffers(fire) {
  for (const type of ["drop", "paste"]) {
    addEventListener(type, (event) => {
      const taker = app.querySelector("[data-on-files]");
      const offer = taker && early.takeOffer(event);
      if (offer) void deliver(fire, event, taker, offer);
    });
  }
  // A file that is dropped anywhere must not make the browser leave the page for it.
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      if (!(event instanceof DragEvent && event.dataTransfer?.types.includes("Files"))) return;
      event.preventDefault();
      document.documentElement.classList.toggle("dragging", type === "dragover");
    });
  }
}

/**
 * Gives Go what the user did before it started, a frame at a time, as if it had been
 * there. What the user does meanwhile joins the end of the queue.
 * @param {Fire} fire
 */
async function replay(fire) {
  for (let action; (action = early.actions.shift()); ) {
    const { event, element, value, checked, files, offer } = action;
    if (offer) {
      if (await deliver(fire, event, element, offer)) await shown();
      continue;
    }
    const handler = element.getAttribute(`data-on-${event.type}`);
    const described = { ...describe(event, element), value, checked, given: picked(files) };
    const most = Number(element.getAttribute("data-max") ?? Infinity);
    if (value.length > most) {
      Object.assign(described, { value: value.slice(0, most), given: picked([new Blob([value])]) });
    }
    if (!element.isConnected || (event instanceof KeyboardEvent && !wantsKey(event, element))) continue;
    const answered = shown();
    if (element instanceof HTMLAnchorElement) navigate(element.href);
    else if (handler) fire(Number(handler), described);
    else continue;
    await answered;
  }
}

/**
 * @param {Fire} fire
 * @param {() => void} navigated
 */
export async function listen(fire, navigated) {
  addEventListener("popstate", () => navigated());
  await shown();
  await replay(fire);
  early.keeping.abort();
  document.querySelector(".loading")?.remove();

  for (const type of types) {
    document.addEventListener(type, (event) => {
      const nothingFocused = event.target === document.body && type === "keydown";
      const target = nothingFocused ? app.querySelector("[data-page-keys]") : event.target;
      const element = target instanceof Element && listenerFor(event, target);
      if (!element || patching) return;
      if (event instanceof MouseEvent && event.detail > 1 && element.hasAttribute("data-once")) return;
      if (event instanceof KeyboardEvent) event.preventDefault();
      fire(Number(element.getAttribute(`data-on-${type}`)), describe(event, element));
    });
  }

  /**
   * @param {Event} event
   * @param {string | null | undefined} added
   */
  function divertLongText(event, added) {
    const box = event.target;
    if (!(box instanceof HTMLTextAreaElement) || !box.dataset.max || box.readOnly) return;
    const text = box.value.slice(0, box.selectionStart) + added + box.value.slice(box.selectionEnd);
    if (!added || text.length <= Number(box.dataset.max)) return;
    event.preventDefault();
    const value = text.slice(0, Number(box.dataset.max));
    fire(Number(box.dataset.onInput), { ...describe(event, box), value, given: picked([new Blob([text])]) });
  }
  // By "beforeinput" a browser has already spent long on a large paste.
  app.addEventListener("paste", (event) => divertLongText(event, event.clipboardData?.getData("text/plain")));
  app.addEventListener("beforeinput", (event) => divertLongText(event, event.data));

  listenForOffers(fire);

  app.addEventListener("click", (event) => {
    const link = event.target instanceof Element && event.target.closest("a[data-link]");
    const modified = event.ctrlKey || event.metaKey || event.shiftKey || event.altKey;
    if (!(link instanceof HTMLAnchorElement) || modified) return;
    event.preventDefault();
    navigate(link.href);
  });
}
