// What an exchange keeps across a reload: records in sessionStorage, and received
// files in IndexedDB, which unlike the file system is there on plain http too.

/** Nothing tells that a tab has closed, so its files are deleted at this age. */
const maxAge = 24 * 3600_000;

/**
 * @param {string} prefix
 * @returns {[string, string][]}
 */
export function stored(prefix) {
  try {
    return Object.entries(sessionStorage).filter(([key]) => key.startsWith(prefix));
  } catch {
    return []; // storage is turned off
  }
}

/**
 * @param {string} key
 * @param {string} value
 */
export function store(key, value) {
  try {
    sessionStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

/** @param {string} prefix */
export function forget(prefix) {
  for (const [key] of stored(prefix)) sessionStorage.removeItem(key);
}

const databaseName = "orthocipher-files";

/** @type {Promise<IDBDatabase> | undefined} */
let database;

/**
 * Runs one request on the parts of files, and gives its result once that is on disk.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(parts: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T>}
 */
async function transact(mode, use) {
  database ??= new Promise((resolve, reject) => {
    const opening = indexedDB.open(databaseName, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("parts").createIndex("at", "at");
    opening.onsuccess = () => resolve(opening.result);
    opening.onerror = () => reject(opening.error);
  });
  const transaction = (await database).transaction("parts", mode);
  const request = use(transaction.objectStore("parts"));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/** @param {string} prefix */
const under = (prefix) => IDBKeyRange.bound(prefix, prefix + "\uffff");

/**
 * @param {string} key the file's name, and the part's number
 * @param {Uint8Array<ArrayBuffer>} data
 */
export function putPart(key, data) {
  return transact("readwrite", (parts) => parts.put({ blob: new Blob([data]), at: Date.now() }, key)).then(() => true, () => false);
}

/**
 * @param {string} name
 * @returns {Promise<Blob | null>}
 */
export async function openFile(name) {
  const parts = await transact("readonly", (parts) => parts.getAll(under(name))).catch(() => []);
  return parts.length > 0 ? new Blob(parts.map((part) => part.blob)) : null;
}

/** @param {string} prefix */
export function eraseFiles(prefix) {
  transact("readwrite", (parts) => parts.delete(under(prefix))).catch(() => {});
}

/** Deletes old files, but not those that this tab's records name. */
export async function sweep() {
  try {
    if (!(await indexedDB.databases()).some(({ name }) => name === databaseName)) return;
    const own = stored("").map(([, value]) => value);
    const old = await transact("readonly", (parts) => parts.index("at").getAllKeys(IDBKeyRange.upperBound(Date.now() - maxAge)));
    for (const file of new Set(old.map((key) => String(key).replace(/\d+$/, "")))) {
      if (!own.some((record) => record.includes(file.split("/")[0]))) eraseFiles(file);
    }
  } catch {
    // Storage is turned off, so it holds nothing.
  }
}
