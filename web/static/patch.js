// Changes the page by the difference between two models of it: the last that Go rendered,
// and the next. It does not compare the page itself with a model, because a browser's
// translator rewrites the page, and its work must stay wherever the source is unchanged.
//
// A translator may rewrite a text node, put other nodes in its place (Chrome puts
// <font><font>), or change the order of the words and elements in a sentence.

/** @type {WeakMap<Node, ChildNode[]>} For an element of the page, the node made for each child of its model. */
const made = new WeakMap();

/**
 * Takes charge of a node that is at present an exact copy of its model.
 * @param {Node} node
 */
export function adopt(node) {
  if (!(node instanceof Element)) return;
  const children = [...node.childNodes];
  made.set(node, children);
  children.forEach(adopt);
}

/**
 * A node of the page can serve a new model only if the two models have one identity. Those
 * that share one are paired in order. Text that changes thus gets a new node, which a
 * translator notices.
 * @param {Node} model
 */
function identity(model) {
  if (!(model instanceof Element)) return `${model.nodeName} ${model.nodeValue}`;
  return `${model.nodeName} ${model.getAttribute("translate")} ${model.getAttribute("data-key") ?? model.id}`;
}

/**
 * @typedef {object} Child
 * @property {ChildNode} model what Go last rendered
 * @property {ChildNode} node what was made for it
 * @property {ChildNode[]} shown what the page has in its place, which is node unless that was translated
 */

/**
 * @param {Element} parent
 * @param {Node} before the model that parent was last made to match
 * @param {Node} wanted
 */
export function patchChildren(parent, before, wanted) {
  const models = [...wanted.childNodes];
  const nodes = made.get(parent) ?? [];
  /** @type {Child[]} */
  const children = [...before.childNodes].map((model, i) => ({ model, node: nodes[i], shown: [] }));

  /** @type {(child: Child, i: number) => boolean} */
  const stays = ({ model, node }, i) =>
    identity(model) === identity(models[i]) && (node instanceof Text || parent.contains(node));
  if (children.length === models.length && children.every(stays)) {
    children.forEach(({ node, model }, i) => patchElement(node, model, models[i]));
    return;
  }

  const next = pair(locate(parent, children), models);
  made.set(parent, next.map(({ node }) => node));
  arrange(parent, next.flatMap(({ shown }) => shown));
}

/**
 * Fills in what is shown for each child, and returns the children that can be used again.
 * If a translator has reordered a sentence, nothing tells which of its words came from
 * which text. Then only the elements can.
 * @param {Element} parent
 * @param {Child[]} children
 */
function locate(parent, children) {
  const places = new Map(children.map(({ node }, i) => [node, i]));
  /** @param {number} i */
  const isText = (i) => children[i]?.node instanceof Text;
  let last = -1;
  let inOrder = true;
  for (const node of parent.childNodes) {
    // A node that was not made here belongs to the text that is between its neighbours.
    const place = places.get(node) ?? [last, last + 1].find(isText);
    inOrder = place !== undefined && place >= last;
    if (place === undefined || !inOrder) break;
    children[place].shown.push(node);
    last = place;
  }
  if (inOrder && children.every(({ shown }) => shown.length > 0)) return children;
  return children.filter((_, i) => !isText(i)).map((child) => ({ ...child, shown: [child.node] }));
}

/**
 * Returns a child for each model: one of spare, brought up to date, or else a new one.
 * @param {Child[]} spare
 * @param {ChildNode[]} models
 * @returns {Child[]}
 */
function pair(spare, models) {
  /** @type {Map<string, Child[]>} */
  const byIdentity = new Map();
  for (const child of [...spare].reverse()) {
    const alike = byIdentity.get(identity(child.model));
    if (alike) alike.push(child);
    else byIdentity.set(identity(child.model), [child]);
  }
  return models.map((model) => {
    const child = byIdentity.get(identity(model))?.pop();
    if (child) {
      patchElement(child.node, child.model, model);
      return { ...child, model };
    }
    const node = document.importNode(model, true);
    adopt(node);
    return { model, node, shown: [node] };
  });
}

/**
 * Makes nodes the children of parent.
 * @param {Element} parent
 * @param {ChildNode[]} nodes
 */
function arrange(parent, nodes) {
  const kept = new Set(nodes);
  for (const node of [...parent.childNodes]) {
    if (!kept.has(node)) node.remove();
  }
  // Moving a node takes its focus away, so the others move around that one.
  let next = parent.firstChild;
  for (const node of nodes) {
    if (node === next || node.contains(document.activeElement)) next = node.nextSibling;
    else parent.insertBefore(node, next);
  }
}

/**
 * Attributes too are set only when their source changes, as a translator rewrites
 * placeholders and labels.
 * @param {Node} node
 * @param {Node} before
 * @param {Node} wanted
 */
function patchElement(node, before, wanted) {
  if (!(node instanceof Element && before instanceof Element && wanted instanceof Element)) return;
  if (before.isEqualNode(wanted)) return;
  for (const name of before.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (before.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  patchChildren(node, before, wanted);
}
