// A worker for one job. It gives Go the input a chunk at a time, and writes to a
// scratch file or to memory. The output is handed over only if the job succeeds.

import { runGo } from "./go.js";
import { chunks } from "./input.js";

/**
 * How many bytes cross between Go and JavaScript at a time. It is less than the browser
 * reads ahead, so that reading goes on while Go works.
 */
const transferSize = 1 << 20;

/**
 * @typedef {object} Sink
 * @property {(chunk: Uint8Array<ArrayBuffer>) => void} write
 * @property {() => Promise<Blob>} close
 */

/** @returns {Sink} */
function memorySink() {
  /** @type {Blob[]} */
  const parts = [];
  return { write: (chunk) => void parts.push(new Blob([chunk])), close: async () => new Blob(parts) };
}

/**
 * Claims all the room first, so that a lack of it shows before any work is done.
 * @param {string} name
 * @param {number} room
 * @returns {Promise<Sink>}
 */
async function diskSink(name, room) {
  const handle = await (await navigator.storage.getDirectory()).getFileHandle(name, { create: true });
  const file = await handle.createSyncAccessHandle();
  file.truncate(room);
  let at = 0;
  return {
    write(chunk) {
      if (file.write(chunk, { at }) !== chunk.length) throw new Error("short write");
      at += chunk.length;
    },
    close() {
      file.truncate(at);
      file.close();
      return handle.getFile();
    },
  };
}

/**
 * @param {import("./work.js").Order} order
 * @returns {Promise<import("./work.js").Outcome>}
 */
async function run({ module, request, input, room, scratch, fitsMemory }) {
  const disk = scratch ? await diskSink(scratch, room).catch(() => undefined) : undefined;
  if (!disk && !fitsMemory) {
    const problem = `the browser will not give this page the ${Math.ceil(room / 1e6)} MB of disk that the result needs`;
    return { error: `${problem}; free some space, leave a private window, or use the orthocipher command` };
  }
  const sink = disk ?? memorySink();
  const reader = chunks(input, transferSize);
  let offset = 0;
  let reported = 0;
  /** @param {number} done */
  function progress(done) {
    if (performance.now() - reported < 100) return;
    reported = performance.now();
    postMessage(done);
  }
  let outcome = { reply: "", error: "the work stopped unexpectedly; the device may be short of memory" };
  const memory = await runGo(module, {
    request,
    transferSize,
    progress,
    /** @returns {Promise<Uint8Array | null>} an empty chunk at the end, and null after a failure */
    async read() {
      if (offset > 0 && offset < input.size) progress(offset);
      const { value } = await reader.next().catch(() => ({ value: null }));
      offset += value?.length ?? 0;
      return value ?? (offset === input.size ? new Uint8Array() : null);
    },
    /** @param {Uint8Array<ArrayBuffer>} chunk */
    write(chunk) {
      try {
        sink.write(chunk);
        return true;
      } catch {
        return false;
      }
    },
    /** @type {(reply: string, error: string) => void} */
    finish: (reply, error) => void (outcome = { reply, error }),
  });
  return outcome.error ? outcome : { reply: outcome.reply, output: await sink.close(), memory };
}

onmessage = async ({ data }) => postMessage(await run(data).catch((error) => ({ error: String(error) })));
