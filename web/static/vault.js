// The files that an exchange has received. Their parts are in the database or, when the
// browser refuses that, in memory.

import { transact, under } from "./database.js";
import { tab } from "./records.js";
import { memoryLimit } from "./store.js";

/** @typedef {"blocked" | "full" | "failed"} Refusal why the browser would not store a part */

/** @type {Map<string, {blob: Blob, refusal: Refusal}>} */
const memory = new Map();

const memoryUsed = () => [...memory.values()].reduce((sum, { blob }) => sum + blob.size, 0);

/** @param {string} prefix */
const inMemory = (prefix) => [...memory].filter(([key]) => key.startsWith(prefix));

/**
 * @param {unknown} error
 * @returns {Refusal}
 */
function explain(error) {
  const name = error instanceof DOMException ? error.name : "";
  if (!tab.lasts || name === "SecurityError") return "blocked";
  return name === "QuotaExceededError" ? "full" : "failed";
}

/**
 * Says why a file could not be kept, where that is plain before it starts.
 * @param {number} size
 * @returns {Promise<Refusal | "">}
 */
export async function checkRoom(size) {
  if (memoryUsed() + size <= memoryLimit) return "";
  return transact("readonly", (parts) => parts.getKey("")).then(() => "", explain);
}

/**
 * Keeps a part, or says why neither the database nor memory would take it.
 * @param {string} key the file's name, and the part's number
 * @param {Uint8Array<ArrayBuffer>} data
 * @returns {Promise<Refusal | "">}
 */
export async function putPart(key, data) {
  const blob = new Blob([data]);
  try {
    await transact("readwrite", (parts) => parts.put({ blob, at: Date.now() }, key));
  } catch (error) {
    if (memoryUsed() + blob.size > memoryLimit) return explain(error);
    memory.set(key, { blob, refusal: explain(error) });
  }
  return "";
}

/**
 * Says why a file is partly or wholly in memory, if it is.
 * @param {string} name
 * @returns {Refusal | ""}
 */
export function whyInMemory(name) {
  return inMemory(name)[0]?.[1].refusal ?? "";
}

/**
 * @param {string} name
 * @returns {Promise<Blob | null>}
 */
export async function openFile(name) {
  const parts = new Map(inMemory(name).map(([key, { blob }]) => [key, blob]));
  const keys = await transact("readonly", (stored) => stored.getAllKeys(under(name))).catch(() => []);
  const values = await transact("readonly", (stored) => stored.getAll(under(name))).catch(() => []);
  values.forEach(({ blob }, i) => parts.set(String(keys[i]), blob));
  const ordered = [...parts].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, blob]) => blob);
  return ordered.length > 0 ? new Blob(ordered) : null;
}

/** @param {string} name */
export async function countParts(name) {
  return inMemory(name).length + (await transact("readonly", (stored) => stored.count(under(name))).catch(() => 0));
}

/** @param {string} prefix */
export function eraseFiles(prefix) {
  for (const [key] of inMemory(prefix)) memory.delete(key);
  return transact("readwrite", (parts) => parts.delete(under(prefix))).catch(() => {});
}
