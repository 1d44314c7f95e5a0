// Fetches and compiles the WebAssembly programs: the pages', and the workers'.

import { early } from "./dom.js";

/** @typedef {ReadableStream<Uint8Array<ArrayBuffer>>} Bytes */

/**
 * The suffix of the compressed form to ask a static host for. It is empty where the
 * server chooses the form, and the browser unpacks it.
 */
const packed = document.documentElement.dataset.packed ?? "";

/**
 * Gives a compressed file's plain bytes. The host may already have told the browser to unpack it.
 * @param {Bytes} body
 * @param {string} suffix
 * @returns {Promise<Bytes>}
 */
async function unpack(body, suffix) {
  const [peek, whole] = body.tee();
  const reader = peek.getReader();
  const { value } = await reader.read();
  void reader.cancel();
  if (value?.[0] === 0) return whole; // WebAssembly starts with a zero, and neither compressed form does
  const format = /** @type {CompressionFormat} */ (suffix === ".br" ? "brotli" : "gzip");
  return whole.pipeThrough(new DecompressionStream(format));
}

/**
 * Compiles one form of a program as it downloads, whatever type the host calls it.
 * @param {string} name
 * @param {string} suffix
 * @param {(bytes: number) => void} progress is told how many plain bytes have arrived so far
 * @param {Promise<Response>} [begun] the request, if it is already made
 */
async function compileForm(name, suffix, progress, begun) {
  const response = await (begun ?? fetch(new URL(name + suffix, import.meta.url)));
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status} for ${name}`);
  const plain = suffix ? await unpack(response.body, suffix) : response.body;
  let arrived = 0;
  /** @type {TransformStream<Uint8Array<ArrayBuffer>, Uint8Array>} */
  const counter = new TransformStream({
    transform(chunk, out) {
      arrived += chunk.length;
      progress(arrived);
      out.enqueue(chunk);
    },
  });
  const headers = { "Content-Type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(plain.pipeThrough(counter), { headers }));
}

/**
 * Falls back from Brotli to gzip. Some hosts refuse a file whose suffix they do not know,
 * and an offline copy may date from before this browser could unpack Brotli.
 * @param {string} name
 * @param {(bytes: number) => void} progress
 * @param {Promise<Response>} [begun]
 */
async function compile(name, progress, begun) {
  try {
    return await compileForm(name, packed, progress, begun);
  } catch (error) {
    if (packed !== ".br") throw error;
    return compileForm(name, ".gz", progress);
  }
}

/** The program that has the page which the browser loaded. */
export const firstProgram = `${document.documentElement.dataset.program}.wasm`;

/**
 * Gives a program that runs pages. early.js has started to fetch the first.
 * @param {string} name
 * @param {(bytes: number) => void} progress
 */
export function pageProgram(name, progress) {
  return compile(name, progress, name === firstProgram ? early.program : undefined);
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let forWorkers;

/** Gives the program that all workers share. After a failure, the next call tries again. */
export function workerProgram() {
  forWorkers ??= compile("work.wasm", () => {}).catch(() => {
    forWorkers = undefined;
    throw new Error("this needs a part of the app that could not be fetched; " +
      "check the connection and try again, or reload the page");
  });
  return forWorkers;
}
