// Runs before the page is parsed. It starts the download, and keeps what the user does
// to the prerendered page until the app has started. events.js then replays that.

/**
 * @typedef {object} EarlyAction
 * @property {Event} event
 * @property {Element} element the one with the handler, or a link
 * @property {string} value
 * @property {boolean} checked
 * @property {File[]} files
 * @property {Offer} [offer] if the element takes files for the whole page
 */

/**
 * @typedef {object} Offer What was dropped or pasted.
 * @property {(File | FileSystemDirectoryEntry)[]} items
 * @property {string} text that was pasted outside any text box
 */

{
  /** @type {EarlyAction[]} */
  const actions = [];
  const keeping = new AbortController();
  const { src } = /** @type {HTMLScriptElement} */ (document.currentScript);
  const { dataset } = document.documentElement;
  const programAddress = new URL(`${dataset.program}.wasm${dataset.packed}`, src);
  const program = location.protocol === "file:" ? undefined : fetch(programAddress);
  program?.catch(() => {}); // program.js reports it

  /**
   * Takes what a drop or a paste holds for the page, which can be done only during the event.
   * @param {Event} event
   * @returns {Offer | undefined}
   */
  const takeOffer = (event) => {
    const dropped = event instanceof DragEvent && event.type === "drop" ? event.dataTransfer : null;
    const data = event instanceof ClipboardEvent ? event.clipboardData : dropped;
    if (!data) return undefined;
    // Office programs put a picture of the copied text beside it.
    const richText = !dropped && data.types.includes("text/plain") && data.types.includes("text/html");
    const items = [...(richText ? [] : data.items)].flatMap((item) => {
      const entry = item.webkitGetAsEntry();
      return (entry?.isDirectory ? /** @type {FileSystemDirectoryEntry} */ (entry) : item.getAsFile()) ?? [];
    });
    const inBox = event.target instanceof Element && event.target.matches("textarea:read-write, input:read-write");
    const text = dropped || inBox || items.length > 0 ? "" : data.getData("text/plain");
    if (items.length === 0 && !text) return undefined;
    event.preventDefault();
    return { items, text };
  };

  /** @param {Event} event */
  const isPlainClick = (event) =>
    event instanceof MouseEvent && event.type === "click" &&
    !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);

  /** @param {Event} event */
  const keep = (event) => {
    if (!(event.target instanceof Element)) return;
    const taker = document.querySelector("[data-on-files]");
    const offer = taker && takeOffer(event);
    if (offer) actions.push({ event, element: taker, value: "", checked: false, files: [], offer });
    // A link loads another page, unless that would lose something.
    const link = isPlainClick(event) && actions.length > 0 && event.target.closest("a[data-link]");
    const element = link || event.target.closest(`[data-on-${event.type}]`);
    if (link || (event instanceof DragEvent && event.dataTransfer?.types.includes("Files"))) event.preventDefault();
    if (!element) return;
    if (event instanceof KeyboardEvent && !element.getAttribute("data-keys")?.split(" ").includes(event.key)) return;
    const control = /** @type {Partial<HTMLInputElement>} */ (element);
    const files = [...((event instanceof DragEvent ? event.dataTransfer?.files : control.files) ?? [])];
    const last = actions.at(-1);
    if (event.type === "input" && last?.event.type === "input" && last.element === element) actions.pop();
    actions.push({ event, element, value: control.value ?? "", checked: control.checked ?? false, files });
  };
  for (const type of ["click", "input", "change", "keydown", "dragover", "drop", "paste"]) {
    addEventListener(type, keep, { signal: keeping.signal });
  }

  /**
   * Says why the app cannot run, or has stopped.
   * @param {string} text
   */
  const fail = (text) => {
    keeping.abort();
    const notice = document.createElement("p");
    Object.assign(notice, { className: "problem", role: "alert", textContent: text });
    const loading = document.querySelector(".loading");
    if (loading) loading.replaceChildren(notice);
    else document.querySelector("main")?.prepend(notice);
    notice.scrollIntoView({ block: "nearest" });
  };
  Reflect.set(window, "orthocipherEarly", { actions, keeping, program, fail, takeOffer });

  if (location.protocol === "file:") {
    const advice = "Browsers do not run this app from a file on disk. Put this folder on any web host, " +
      "or run “orthocipher serve”, or run “python3 -m http.server” in the folder and open http://localhost:8000/.";
    addEventListener("DOMContentLoaded", () => fail(advice));
  } else {
    addEventListener("error", ({ target }) => {
      if (target instanceof HTMLScriptElement) fail("The app’s scripts did not load. Reload to try again.");
    }, { capture: true, signal: keeping.signal });
  }
}
