// Deletes the received files of tabs that have closed, and of no others.
//
// A browser does not say which tabs are open, and has no locks on plain http. So a tab
// holds a lease on its folder of files: a record on the device with the time until which
// the folder must be left alone.

import { exists, transact } from "./database.js";
import { device } from "./records.js";
import { eraseFiles } from "./vault.js";

const prefix = "orthocipher.lease.v1.";
const hour = 3600_000;
const day = 24 * hour;

/** An open tab can go this long without running, if it is discarded or the device is asleep. */
const whileOpen = 30 * day;

/** A page that was put away may have closed, or may come back with Back or a reload. */
const afterLeaving = day;

let held = "";

/** @param {number} time */
function extend(time) {
  if (held) device.store(prefix + held, String(Date.now() + time));
}

setInterval(() => extend(whileOpen), hour);

/** @param {string} folder that this tab's exchange uses, or "" to leave the lease to another tab */
export function holdFiles(folder) {
  held = folder;
  extend(whileOpen);
}

/** Shortens the lease, as the page is put away. */
export function leaveFiles() {
  extend(afterLeaving);
  held = "";
}

/** @param {string} folder */
export function eraseFolder(folder) {
  held = "";
  device.forget(prefix + folder);
  void eraseFiles(folder);
}

/** Deletes the files that are a day old and have no lease. */
export async function sweepFiles() {
  for (const [key, until] of device.stored(prefix)) {
    if (Number(until) < Date.now()) device.forget(key);
  }
  try {
    if (!(await exists())) return;
    const dayOld = IDBKeyRange.upperBound(Date.now() - day);
    const keys = await transact("readonly", (parts) => parts.index("at").getAllKeys(dayOld));
    for (const file of new Set(keys.map((key) => String(key).replace(/\d+$/, "")))) {
      const folder = file.split("/")[0] + "/";
      if (folder !== held && !device.get(prefix + folder)) void eraseFiles(file);
    }
  } catch {
    // Storage is turned off, so it holds nothing.
  }
}
