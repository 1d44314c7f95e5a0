// Fetches the WebAssembly: first as a page needs it, and the rest when a worker does.

import { early } from "./dom.js";

/**
 * Gives a file's bytes, whatever type the host calls it. A static site has it gzipped,
 * and the host may or may not have told the browser to undo that.
 * @param {string} name
 * @param {Promise<Response>} [begun] the request, if it is already made
 * @returns {Promise<ReadableStream<Uint8Array<ArrayBuffer>>>}
 */
async function download(name, begun) {
  const packed = document.documentElement.dataset.packed;
  const response = await (begun ?? fetch(new URL(name + packed, import.meta.url)));
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status} for ${name}`);
  if (!packed) return response.body;
  const [peek, body] = response.body.tee();
  const reader = peek.getReader();
  const { value } = await reader.read();
  void reader.cancel();
  const gzipMagic = 0x1f; // which starts neither file
  return value?.[0] === gzipMagic ? body.pipeThrough(new DecompressionStream("gzip")) : body;
}

/** @type {Uint8Array<ArrayBuffer>[]} The page's program, until it has been made whole. */
let chunks = [];

/**
 * Compiles the page's program as it downloads.
 * @param {(bytes: number) => void} arrived
 */
export async function pageProgram(arrived) {
  /** @type {TransformStream<Uint8Array<ArrayBuffer>, Uint8Array>} */
  const counter = new TransformStream({
    transform(chunk, out) {
      chunks.push(chunk);
      arrived(chunk.length);
      out.enqueue(chunk);
    },
  });
  const body = (await download("app.wasm", early.program)).pipeThrough(counter);
  return WebAssembly.compileStreaming(new Response(body, { headers: { "Content-Type": "application/wasm" } }));
}

/** Fills in the blanks of the page's program. app/internal/pack has the patch's format. */
async function patch() {
  const rest = await new Response(await download("work.bin")).arrayBuffer();
  const program = new Uint8Array(await new Blob(chunks).arrayBuffer());
  const numbers = new DataView(rest);
  for (let at = 1; at < rest.byteLength; ) {
    const length = numbers.getUint32(at + 4, true);
    program.set(new Uint8Array(rest, at + 8, length), numbers.getUint32(at, true));
    at += 8 + length;
  }
  const module = await WebAssembly.compile(program);
  chunks = [];
  return module;
}

/** @type {Promise<WebAssembly.Module> | undefined} */
let whole;

/** Gives the program for a worker. After a failure, the next call tries again. */
export function wholeProgram() {
  return (whole ??= patch().catch(() => {
    whole = undefined;
    throw new Error("this needs a part of the app that could not be fetched; check the connection and try again, or reload the page");
  }));
}
