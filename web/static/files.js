// What the exchange does with a file, besides a download: reads it, shows it as an image,
// or writes it into a folder that the user picks.

import { chunks } from "./input.js";

/**
 * Reads a file in order. Each call of next gives a chunk, which is empty at the end, or null after a failure.
 * @param {Blob} file
 */
export function reader(file) {
  const source = chunks(file, 1 << 20);
  let failed = false;
  async function next() {
    const { value } = await source.next().catch(() => ({ value: null }));
    failed ||= value === null;
    return failed ? null : value ?? new Uint8Array();
  }
  return { next };
}

/**
 * Gives the pixels of an image file, shrunk to fit a square, or null. Only pixels come out,
 * so nothing in the file can run.
 * @param {Blob} file
 * @param {number} size
 */
export async function readImage(file, size) {
  const picture = await createImageBitmap(file).catch(() => null);
  if (!picture) return null;
  const scale = Math.min(1, size / Math.max(picture.width, picture.height));
  const [width, height] = [picture.width, picture.height].map((side) => Math.max(1, Math.round(side * scale)));
  const context = new OffscreenCanvas(width, height).getContext("2d");
  if (!context) return null;
  context.imageSmoothingQuality = "high";
  context.drawImage(picture, 0, 0, width, height);
  picture.close();
  return context.getImageData(0, 0, width, height);
}

export const canPickDirectory = () => "showDirectoryPicker" in window;

/** @param {unknown} error */
const explain = (error) => (error instanceof Error && error.message) || String(error);

/**
 * Go gets a failure as a text, which is empty if there was none.
 * @param {Promise<unknown>} work
 */
const outcome = (work) => work.then(() => "", explain);

/** @param {FileSystemDirectoryHandle} root */
function directory(root) {
  const folders = new Map([["", root]]);
  /** @param {string} path whose folder has been made */
  function locate(path) {
    const slash = path.lastIndexOf("/");
    const parent = folders.get(path.slice(0, Math.max(slash, 0)));
    if (!parent) throw new Error("its folder could not be made");
    return { parent, name: path.slice(slash + 1) };
  }
  async function names() {
    const found = [];
    for await (const name of root.keys()) found.push(name);
    return found;
  }
  /** @param {string} path */
  async function makeFolder(path) {
    const { parent, name } = locate(path);
    folders.set(path, await parent.getDirectoryHandle(name, { create: true }));
  }
  /** @type {(path: string, contents: Blob) => Promise<void>} */
  async function writeFile(path, contents) {
    const { parent, name } = locate(path);
    const handle = await parent.getFileHandle(name, { create: true });
    if ((await handle.getFile()).size > 0) throw new Error("a file of that name is already there");
    if (contents.size > 0) await contents.stream().pipeTo(await handle.createWritable());
  }
  return {
    names: () => names().catch(explain),
    makeFolder: (/** @type {string} */ path) => outcome(makeFolder(path)),
    writeFile: (/** @type {string} */ path, /** @type {Blob} */ contents) => outcome(writeFile(path, contents)),
  };
}

/** Gives the folder that the user picks, or why there is none, which is "" if they decline. */
export async function pickDirectory() {
  try {
    return directory(await Reflect.get(window, "showDirectoryPicker")({ mode: "readwrite", startIn: "downloads" }));
  } catch (error) {
    return error instanceof DOMException && error.name === "AbortError" ? "" : explain(error);
  }
}
