// Makes the page match the HTML that Go rendered, changing only what differs. An
// element that stays is never replaced, which keeps its focus, caret, selection
// and scroll position.

export const app = /** @type {HTMLElement} */ (document.getElementById("app"));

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

let onShown = () => {};

/** @returns {Promise<void>} when the next frame is on show */
export function shown() {
  return new Promise((resolve) => (onShown = resolve));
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
    patchChildren(app, wanted.content);
    for (const element of app.querySelectorAll("[data-value]")) {
      const control = /** @type {HTMLInputElement} */ (element);
      const value = values[Number(control.dataset.value)];
      const ahead = control === composing || early.actions.some((action) => action.element === control); // of what Go knows
      if (!ahead && control.value !== value) control.value = value;
    }
    for (const canvas of app.querySelectorAll("canvas")) paint(canvas, pictures[Number(canvas.dataset.picture)]);
    focusNewcomer();
  } finally {
    patching = false;
    onShown();
  }
}

/** @type {WeakSet<Element>} The elements with data-focus that have had their turn. */
const offered = new WeakSet();

function focusNewcomer() {
  for (const element of app.querySelectorAll("[data-focus]")) {
    const busy = document.activeElement?.matches("textarea, input:is([type=text], [type=number], [type=password], [type=radio])");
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

/**
 * Nodes can stand for each other only if their identities are equal. Those that
 * share one are paired in order.
 * @param {Node} node
 */
function identity(node) {
  if (!(node instanceof Element)) return node.nodeName;
  return `${node.nodeName} ${node.getAttribute("data-key") ?? node.id}`;
}

/**
 * @param {Element} parent
 * @param {Node} wanted
 */
function patchChildren(parent, wanted) {
  /** @type {Map<string, ChildNode[]>} */
  const spare = new Map();
  for (let node = parent.lastChild; node; node = node.previousSibling) {
    const alike = spare.get(identity(node));
    if (alike) alike.push(node);
    else spare.set(identity(node), [node]);
  }
  const children = [...wanted.childNodes].map((model) => {
    const node = spare.get(identity(model))?.pop();
    if (node) patchNode(node, model);
    return node ?? model;
  });
  for (const node of [...spare.values()].flat()) node.remove();

  // Moving a node takes its focus away, so the others move around that one.
  let next = parent.firstChild;
  for (const node of children) {
    if (node === next || node.contains(document.activeElement)) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}

/**
 * @param {Node} node
 * @param {Node} model
 */
function patchNode(node, model) {
  if (!(node instanceof Element && model instanceof Element)) {
    if (node.nodeValue !== model.nodeValue) node.nodeValue = model.nodeValue;
    return;
  }
  for (const name of node.getAttributeNames()) {
    const setByPaint = node instanceof HTMLCanvasElement && (name === "width" || name === "height");
    if (!model.hasAttribute(name) && !setByPaint) node.removeAttribute(name);
  }
  for (const { name, value } of model.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  if (node instanceof HTMLInputElement) node.checked = model.hasAttribute("checked");
  if (!node.isEqualNode(model) || node.querySelector("input")) patchChildren(node, model);
}
