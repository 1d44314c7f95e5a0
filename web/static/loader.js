// Starts the app: fetches the WebAssembly, and hands it the glue it calls.

import { copy, save, savePicture } from "./export.js";
import { early, shown } from "./dom.js";
import { navigate } from "./events.js";
import * as files from "./files.js";
import { runGo } from "./go.js";
import * as leases from "./leases.js";
import { watchPresence } from "./leaving.js";
import { upgrade, watch } from "./offline.js";
import { firstProgram, pageProgram } from "./program.js";
import { memoryLimit, read, readPicture, release, sweep, whyNoDisk } from "./store.js";
import * as records from "./records.js";
import { connect } from "./socket.js";
import { stageFor } from "./stage.js";
import * as vault from "./vault.js";
import { work } from "./work.js";

const root = new URL("../..", import.meta.url).href;

// Relative addresses would go astray as the page's own changes.
for (const link of document.querySelectorAll("link")) {
  if (link.rel !== "stylesheet") link.setAttribute("href", link.href);
}

/** @param {string} name */
async function glueFor(name) {
  return {
    root, relay: document.documentElement.dataset.relay || root, menu: document.documentElement.dataset.menu,
    navigate, copy, save, savePicture, read, readPicture, release,
    memoryLimit, whyNoDisk: await whyNoDisk, work, connect, watchPresence,
    files: { ...files },
    records: { ...records }, vault: { ...vault, ...leases }, watch: watch.bind(null, root), upgrade,
    ...stageFor(name, start),
  };
}

/** @type {Map<string, Promise<string>>} */
const started = new Map();

/**
 * Runs a program, unless it is running. After a failure, the next call tries again.
 * @param {string} name
 * @param {(bytes: number) => void} progress
 * @returns {Promise<string>} why it could not be fetched, or ""
 */
function start(name, progress = () => {}) {
  const starting = started.get(name) ?? pageProgram(name, progress).then(
    (program) => {
      void run(name, program);
      return "";
    },
    (error) => {
      started.delete(name);
      return describe(error);
    });
  started.set(name, starting);
  return starting;
}

/** @param {unknown} error */
const describe = (error) => (error instanceof Error ? error.message : String(error));

/** @param {string} cause */
function sayBlocked(cause) {
  early.fail(`The cipher's WebAssembly is missing or blocked, so the page cannot run (${cause}). ` +
    "Reload to try again.");
}

/**
 * @param {string} name
 * @param {WebAssembly.Module} program
 */
async function run(name, program) {
  try {
    await runGo(program, await glueFor(name));
    early.fail("The app stopped unexpectedly. Copy anything you need from the page, and then reload it.");
  } catch (error) {
    sayBlocked(describe(error));
  }
}

/** A stored exchange or class runs whichever page is on show, and only its program can tell if it has expired. */
function resumeRooms() {
  /** @param {string} kind */
  const has = (kind) => [records.tab, records.device].some((from) => from.stored(`orthocipher.${kind}.`).length > 0);
  if (["class", "shelf", "ticket", "homework", "paper"].some(has)) void start("class.wasm");
  if (has("exchange")) void start("exchange.wasm");
  else void leases.sweepFiles();
}

async function startFirst() {
  if (typeof WebAssembly !== "object") {
    early.fail("This page needs WebAssembly, which this browser lacks or has turned off.");
    return;
  }
  const bar = /** @type {HTMLProgressElement} */ (document.getElementById("loading"));
  const cause = await start(firstProgram, (bytes) => (bar.value = bytes));
  if (cause) {
    sayBlocked(cause);
    return;
  }
  await shown();
  resumeRooms();
  watchPresence((present) => present && resumeRooms());
}

void startFirst();
void sweep();
