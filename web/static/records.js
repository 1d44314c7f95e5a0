// Small records that outlast a page: the tab's in sessionStorage, and the device's in
// localStorage.

/**
 * @typedef {object} Records The methods of ui.Storage.
 * @property {boolean} lasts false if the browser blocks site data, and they are in memory
 * @property {(key: string) => string} get
 * @property {(prefix: string) => [string, string][]} stored
 * @property {(key: string, value: string) => boolean} store
 * @property {(key: string) => void} remove
 * @property {(prefix: string) => void} forget
 */

/** @returns {Records} */
function inMemory() {
  /** @type {Map<string, string>} */
  const values = new Map();
  /** @param {string} prefix */
  const stored = (prefix) => [...values].filter(([key]) => key.startsWith(prefix));
  return {
    lasts: false,
    get: (key) => values.get(key) ?? "",
    stored,
    store(key, value) {
      values.set(key, value);
      return true;
    },
    remove: (key) => void values.delete(key),
    forget(prefix) {
      for (const [key] of stored(prefix)) values.delete(key);
    },
  };
}

/**
 * @param {Storage} storage
 * @returns {Records}
 */
function inStorage(storage) {
  /** @param {string} prefix */
  const keys = (prefix) => Object.keys(storage).filter((key) => key.startsWith(prefix));
  /** @param {string} key */
  const get = (key) => storage.getItem(key) ?? "";
  return {
    lasts: true,
    get,
    stored: (prefix) => keys(prefix).map((key) => [key, get(key)]),
    store(key, value) {
      try {
        storage.setItem(key, value);
        return true;
      } catch {
        return false; // it is full
      }
    },
    remove: (key) => storage.removeItem(key),
    forget(prefix) {
      for (const key of keys(prefix)) storage.removeItem(key);
    },
  };
}

/** @param {"sessionStorage" | "localStorage"} name */
function open(name) {
  try {
    return window[name] ? inStorage(window[name]) : inMemory();
  } catch {
    return inMemory(); // where site data is blocked, even naming the storage throws
  }
}

export const tab = open("sessionStorage");
export const device = open("localStorage");

/** @param {() => void} changed called when another tab has changed the device's records */
export function watchDevice(changed) {
  addEventListener("storage", () => changed());
}
