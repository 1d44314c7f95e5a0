// Starts the app: fetches the WebAssembly, and hands it the glue it calls.

import { copy, save, savePicture } from "./export.js";
import { show } from "./dom.js";
import { listen, navigate } from "./events.js";
import { runGo } from "./go.js";
import { maxFile, read, readPicture, release, sweep } from "./store.js";
import { connect } from "./socket.js";
import * as vault from "./vault.js";
import { work } from "./work.js";

const root = new URL(".", import.meta.url).href;

/** @param {string} text */
function fail(text) {
  const notice = document.createElement("p");
  notice.className = "problem";
  notice.setAttribute("role", "alert");
  notice.textContent = text;
  document.getElementById("loading")?.remove();
  document.getElementById("loading-status")?.remove();
  (document.querySelector(".loading") ?? document.querySelector("main"))?.append(notice);
  notice.scrollIntoView({ block: "nearest" });
}

/**
 * Compiles the app as it downloads. The progress bar's maximum is the size of the
 * file, which a compressed response does not give.
 * @returns {Promise<WebAssembly.Module>}
 */
async function download() {
  const response = await fetch(root + "app.wasm");
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status} for app.wasm`);
  const bar = /** @type {HTMLProgressElement} */ (document.getElementById("loading"));
  /** @type {TransformStream<Uint8Array, Uint8Array>} */
  const counter = new TransformStream({
    transform(chunk, out) {
      bar.value += chunk.length;
      out.enqueue(chunk);
    },
  });
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body.pipeThrough(counter), { headers }));
}

async function start() {
  if (typeof WebAssembly !== "object") {
    fail("This page needs WebAssembly, which this browser lacks or has turned off.");
    return;
  }
  try {
    const module = await download();
    await runGo(module, {
      root, relay: root, show, listen, navigate, copy, save, savePicture, read, readPicture, release, maxFile,
      work: work.bind(null, module), connect, vault: { ...vault },
    });
    fail("The app stopped unexpectedly. Copy anything you need from the page, and then reload it.");
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    fail(`The cipher's WebAssembly is missing or blocked, so the page cannot run (${cause}). Reload to try again.`);
  }
}

void start();
void sweep();
void vault.sweep();
