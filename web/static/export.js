// The ways out of the page: the clipboard, and downloads.

import { noteSaved } from "./store.js";

/**
 * Copies text, and reports whether the browser did.
 * @param {string} text
 * @returns {Promise<boolean>}
 */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return copyByCommand(text); // there is no navigator.clipboard on plain http
  }
}

/** @param {string} text */
function copyByCommand(text) {
  let written = false;
  /** @param {ClipboardEvent} event */
  const write = (event) => {
    event.preventDefault();
    event.clipboardData?.setData("text/plain", text);
    written = event.clipboardData !== null;
  };
  // Some browsers copy only while something is selected.
  const focused = document.activeElement;
  const scratch = document.createElement("textarea");
  scratch.className = "unseen";
  scratch.value = " ";
  scratch.addEventListener("copy", write);
  document.body.append(scratch);
  scratch.focus({ preventScroll: true });
  scratch.select();
  try {
    return document.execCommand("copy") && written;
  } catch {
    return false;
  } finally {
    scratch.remove();
    if (focused instanceof HTMLElement) focused.focus({ preventScroll: true });
  }
}

/**
 * Offers blob as a download. The type stops the browser from adding to the name.
 * @param {Blob} blob
 * @param {string} name
 */
export function save(blob, name) {
  noteSaved(blob);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(blob.slice(0, blob.size, "application/octet-stream"));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/**
 * @param {ImageData} picture
 * @param {string} name
 */
export function savePicture(picture, name) {
  const canvas = Object.assign(document.createElement("canvas"), { width: picture.width, height: picture.height });
  canvas.getContext("2d")?.putImageData(picture, 0, 0);
  canvas.toBlob((png) => png && save(png, name));
}
