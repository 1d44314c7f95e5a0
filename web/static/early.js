// Runs before the page is parsed. It starts the download, and keeps what the user does
// to the prerendered page until the app has started. events.js then replays that.

/**
 * @typedef {object} EarlyAction
 * @property {Event} event
 * @property {Element} element the one with the handler, or a link
 * @property {string} value
 * @property {boolean} checked
 * @property {File[]} files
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

  /** @param {Event} event */
  const isPlainClick = (event) =>
    event instanceof MouseEvent && event.type === "click" &&
    !(event.ctrlKey || event.metaKey || event.shiftKey || event.altKey);

  /** @param {Event} event */
  const keep = (event) => {
    if (!(event.target instanceof Element)) return;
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
  for (const type of ["click", "input", "change", "keydown", "dragover", "drop"]) {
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
  Reflect.set(window, "orthocipherEarly", { actions, keeping, program, fail });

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
