// The IndexedDB database that holds the parts of received files. Unlike the file system,
// IndexedDB is there on plain http too.

const name = "orthocipher-files";

/** @type {Promise<IDBDatabase> | undefined} */
let connection;

/** @returns {Promise<IDBDatabase>} */
function connect() {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(name, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("parts").createIndex("at", "at");
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      opening.result.onversionchange = () => opening.result.close(); // someone is deleting it
      resolve(opening.result);
    };
  });
}

/**
 * @template T
 * @param {IDBDatabase} database
 * @param {IDBTransactionMode} mode
 * @param {(parts: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T>}
 */
function attempt(database, mode, use) {
  const transaction = database.transaction("parts", mode);
  const request = use(transaction.objectStore("parts"));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(request.result);
    transaction.onabort = () => reject(transaction.error);
  });
}

/**
 * Runs one request on the parts, and gives its result once that is on disk. A browser may
 * close the connection at any time, so a request that fails is tried again on a new one.
 * @template T
 * @param {IDBTransactionMode} mode
 * @param {(parts: IDBObjectStore) => IDBRequest<T>} use
 * @returns {Promise<T>}
 */
export async function transact(mode, use) {
  const used = (connection ??= connect());
  try {
    return await attempt(await used, mode, use);
  } catch {
    used.then((database) => database.close(), () => {});
    if (connection === used) connection = connect();
    return attempt(await connection, mode, use);
  }
}

/** Reports whether there is a database, without making one. */
export async function exists() {
  return (await indexedDB.databases()).some((database) => database.name === name);
}

/** @param {string} prefix */
export const under = (prefix) => IDBKeyRange.bound(prefix, prefix + "\uffff");
