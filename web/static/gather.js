// Lists what the user dropped, pasted or picked: each file with its path, and each folder.

/**
 * @typedef {object} Gathered
 * @property {Blob[]} files
 * @property {string[]} paths of the files, with slashes, starting at what the user gave
 * @property {string[]} folders each after the one that holds it
 * @property {string} unreadable the path of something that could not be listed, or ""
 */

/**
 * Describes the files of a file picker. One that picks a folder says nothing of empty folders.
 * @param {Blob[]} files
 * @returns {Gathered}
 */
export function picked(files) {
  const paths = files.map((file) => (file instanceof File ? file.webkitRelativePath || file.name : ""));
  /** @type {Set<string>} */
  const folders = new Set();
  for (const path of paths) {
    for (const slash of path.matchAll(/\//g)) folders.add(path.slice(0, slash.index));
  }
  return { files, paths, folders: [...folders], unreadable: "" };
}

/**
 * Gives a folder's entries in the order of their names. A browser hands them out in batches.
 * @param {FileSystemDirectoryEntry} folder
 */
async function list(folder) {
  const reader = folder.createReader();
  /** @type {FileSystemEntry[]} */
  const entries = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return entries.sort((a, b) => (a.name < b.name ? -1 : 1));
    entries.push(...batch);
  }
}

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<File | FileSystemDirectoryEntry | null>} null if the browser cannot open it
 */
function open(entry) {
  if (entry.isDirectory) return Promise.resolve(/** @type {FileSystemDirectoryEntry} */ (entry));
  return new Promise((resolve) => /** @type {FileSystemFileEntry} */ (entry).file(resolve, () => resolve(null)));
}

/**
 * @param {Gathered} out
 * @param {File | FileSystemDirectoryEntry | null} item
 * @param {string} path
 */
async function add(out, item, path) {
  if (item instanceof File) {
    out.files.push(item);
    out.paths.push(path);
    return;
  }
  const entries = item && (await list(item).catch(() => null));
  if (!entries) {
    out.unreadable ||= path;
    return;
  }
  out.folders.push(path);
  const opened = await Promise.all(entries.map(open));
  for (const [i, inner] of opened.entries()) await add(out, inner, `${path}/${entries[i].name}`);
}

/**
 * Walks the files and folders of a drop or a paste. If any part cannot be listed it gives
 * no files, so that nobody takes the rest for the whole.
 * @param {(File | FileSystemDirectoryEntry)[]} items
 * @returns {Promise<Gathered>}
 */
export async function gather(items) {
  const out = picked([]);
  for (const item of items) await add(out, item, item.name);
  return out.unreadable ? { ...picked([]), unreadable: out.unreadable } : out;
}
