// Starts the app: fetches the WebAssembly, and hands it the glue it calls.

import { copy, save, savePicture } from "./export.js";
import { early, show } from "./dom.js";
import { listen, navigate } from "./events.js";
import * as files from "./files.js";
import { runGo } from "./go.js";
import * as leases from "./leases.js";
import { guard, watchPresence } from "./leaving.js";
import { upgrade, watch } from "./offline.js";
import { pageProgram } from "./program.js";
import { memoryLimit, read, readPicture, release, sweep, whyNoDisk } from "./store.js";
import * as records from "./records.js";
import { connect } from "./socket.js";
import * as vault from "./vault.js";
import { work } from "./work.js";

const root = new URL("../..", import.meta.url).href;

// Relative addresses would go astray as the page's own changes.
for (const link of document.querySelectorAll("link")) {
  if (link.rel !== "stylesheet") link.setAttribute("href", link.href);
}

async function start() {
  if (typeof WebAssembly !== "object") {
    early.fail("This page needs WebAssembly, which this browser lacks or has turned off.");
    return;
  }
  try {
    const bar = /** @type {HTMLProgressElement} */ (document.getElementById("loading"));
    const program = await pageProgram((bytes) => (bar.value = bytes));
    await runGo(program, {
      root, relay: document.documentElement.dataset.relay || root,
      show, listen, navigate, copy, save, savePicture, read, readPicture, release,
      memoryLimit, whyNoDisk: await whyNoDisk, work, connect, guard, watchPresence,
      files: { ...files },
      records: { ...records }, vault: { ...vault, ...leases }, watch: watch.bind(null, root), upgrade,
    });
    early.fail("The app stopped unexpectedly. Copy anything you need from the page, and then reload it.");
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    early.fail(`The cipher's WebAssembly is missing or blocked, so the page cannot run (${cause}). ` +
      "Reload to try again.");
  }
}

void start();
void sweep();
