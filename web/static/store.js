// Where results wait to be saved. A large one is a scratch file in the origin's
// private file system, whose name the tab that made it holds as a lock.

/** @returns {Promise<"" | "withheld" | "blocked">} */
async function probeDisk() {
  if (!navigator.storage?.getDirectory || !navigator.locks) return "withheld";
  return navigator.storage.getDirectory().then(() => "", () => "blocked");
}

/**
 * Why there is no file system, or "" if there is one. Browsers withhold it on plain http,
 * and block it by the user's setting and in some private windows.
 */
export const whyNoDisk = probeDisk();

/** The largest input whose result is kept in memory when there is no disk. */
export const memoryLimit = 250_000_000;

const prefix = "orthocipher-scratch-";

/** A download reads the scratch file, and nothing says when it has finished. */
const downloadTime = 5 * 60_000;

/**
 * @typedef {object} Scratch
 * @property {string} name
 * @property {() => void} unlock
 * @property {number} savedAt
 */

/** @type {Map<Blob, Scratch>} */
const results = new Map();

/** @returns {Promise<Scratch>} */
export function reserve() {
  const name = prefix + crypto.randomUUID();
  return new Promise((resolve, reject) => {
    const hold = () => new Promise((unlock) => resolve({ name, unlock: () => unlock(null), savedAt: 0 }));
    navigator.locks.request(name, hold).catch(reject);
  });
}

/**
 * @param {Blob} blob
 * @param {Scratch} scratch the file behind it
 */
export function keep(blob, scratch) {
  results.set(blob, scratch);
}

/** @param {Blob} blob */
export function noteSaved(blob) {
  const scratch = results.get(blob);
  if (scratch) scratch.savedAt = Date.now();
}

/** @param {Blob} blob */
export function release(blob) {
  const scratch = results.get(blob);
  results.delete(blob);
  if (scratch) setTimeout(() => void remove(scratch), Math.max(0, scratch.savedAt + downloadTime - Date.now()));
}

/**
 * Deletes a scratch file. A worker that was just stopped may still have it open.
 * @param {Scratch} scratch
 */
export async function remove(scratch) {
  for (let tries = 0; tries < 40; tries++) {
    try {
      await (await navigator.storage.getDirectory()).removeEntry(scratch.name);
      break;
    } catch (error) {
      if (!(error instanceof DOMException && error.name === "NoModificationAllowedError")) break;
      await new Promise((resume) => setTimeout(resume, 250));
    }
  }
  scratch.unlock();
}

/** Deletes the scratch files of tabs that have closed. */
export async function sweep() {
  if (await whyNoDisk) return;
  try {
    const directory = await navigator.storage.getDirectory();
    for await (const name of directory.keys()) {
      if (!name.startsWith(prefix)) continue;
      await navigator.locks.request(name, { ifAvailable: true }, (lock) => lock && directory.removeEntry(name));
    }
  } catch {
    // What could not be deleted now is tried again at the next visit.
  }
}

/**
 * Reads part of a blob, or gives null if the browser cannot.
 * @param {Blob} blob
 * @param {number} offset
 * @param {number} length
 */
export function read(blob, offset, length) {
  return blob.slice(offset, offset + length).arrayBuffer().then((data) => new Uint8Array(data), () => null);
}

/**
 * Gives the pixels of an image file, fitted to a white square, or null.
 * @param {Blob} file
 * @param {number} size
 */
export async function readPicture(file, size) {
  const picture = await createImageBitmap(file).catch(() => null);
  const context = new OffscreenCanvas(size, size).getContext("2d");
  if (!picture || !context) return null;
  const scale = size / Math.max(picture.width, picture.height);
  const [width, height] = [picture.width * scale, picture.height * scale];
  context.fillStyle = "white";
  context.fillRect(0, 0, size, size);
  context.drawImage(picture, (size - width) / 2, (size - height) / 2, width, height);
  return context.getImageData(0, 0, size, size).data;
}
