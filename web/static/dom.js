// Makes the page match the HTML that Go rendered, changing only what differs. An
// element that stays is never replaced, which keeps its focus, caret, selection
// and scroll position.

import { adopt, patchChildren } from "./patch.js";

export const app = /** @type {HTMLElement} */ (document.getElementById("app"));

/** @type {Node} What Go last rendered. At first that is the prerendered page, as it was before any translation. */
let model = app.cloneNode(true);
adopt(app);

/** Whether a patch is under way. The events that one causes are not the user's. */
export let patching = false;

/** @type {EventTarget | null} The control in which an IME is composing. */
let composing = null;
app.addEventListener("compositionstart", (event) => (composing = event.target));
app.addEventListener("compositionend", () => (composing = null));
app.addEventListener("focusout", () => (composing = null));

/**
 * @typedef {object} Early What early.js has kept, and what it shares.
 * @property {EarlyAction[]} actions
 * @property {AbortController} keeping
 * @property {Promise<Response>} [program]
 * @property {(text: string) => void} fail
 * @property {(event: Event) => Offer | undefined} takeOffer
 */

/** @type {Early} */
export const early = Reflect.get(window, "orthocipherEarly");

/** @type {(() => void)[]} */
const waitingForFrame = [];

/** @returns {Promise<void>} when the next frame is on show */
export function shown() {
  return new Promise((resolve) => waitingForFrame.push(resolve));
}

/** @type {WeakMap<HTMLCanvasElement, ImageData>} */
const painted = new WeakMap();

/**
 * @param {string} html
 * @param {string[]} values of controls, by data-value
 * @param {ImageData[]} pictures of canvases, by data-picture
 */
export function show(html, values, pictures) {
  const wanted = document.createElement("template");
  wanted.innerHTML = html;
  patching = true;
  try {
    patchChildren(app, model, wanted.content);
    model = wanted.content;
    setControls(values);
    for (const canvas of app.querySelectorAll("canvas")) paint(canvas, pictures[Number(canvas.dataset.picture)]);
    focusNewcomer();
    scrollToNewcomer();
  } finally {
    patching = false;
    for (const resolve of waitingForFrame.splice(0)) resolve();
  }
}

/** @type {Element | null} The element with data-top in the last frame. */
let topmost = null;

function scrollToNewcomer() {
  const element = app.querySelector("[data-top]");
  // The first one is where the browser has put it, as after a reload.
  if (element && topmost && element !== topmost) {
    const { top, bottom } = element.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight) element.scrollIntoView();
  }
  topmost = element;
}

/** @param {string[]} values of controls, by data-value */
function setControls(values) {
  for (const input of app.querySelectorAll("input")) input.checked = input.defaultChecked;
  for (const element of app.querySelectorAll("[data-value]")) {
    const control = /** @type {HTMLInputElement} */ (element);
    const value = values[Number(control.dataset.value)];
    // Such a control holds something that Go has not been told of yet.
    const ahead = control === composing || early.actions.some((action) => action.element === control);
    if (!ahead && control.value !== value) control.value = value;
  }
}

/** The controls from which the focus is never taken. */
const inUse = "textarea, input:is([type=text], [type=number], [type=password], [type=radio])";

/** @type {WeakSet<Element>} The elements with data-focus that have been offered the focus, which happens once. */
const offered = new WeakSet();

function focusNewcomer() {
  for (const element of app.querySelectorAll("[data-focus]")) {
    const busy = document.activeElement?.matches(inUse);
    if (element instanceof HTMLElement && !offered.has(element) && !busy) element.focus();
    offered.add(element);
  }
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {ImageData} picture
 */
function paint(canvas, picture) {
  if (painted.get(canvas) === picture) return;
  painted.set(canvas, picture);
  canvas.width = picture.width;
  canvas.height = picture.height;
  canvas.getContext("2d")?.putImageData(picture, 0, 0);
}
