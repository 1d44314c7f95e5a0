// Runs each job in a worker of its own. Ending the worker cancels the job, and
// gives back the memory that scrypt took.

import { workerProgram } from "./program.js";
import { keep, memoryLimit, remove, reserve, whyNoDisk } from "./store.js";

/** A result smaller than this never touches the disk. */
const diskThreshold = 32_000_000;

/**
 * @typedef {object} Order What the page sends to worker.js.
 * @property {WebAssembly.Module} module
 * @property {string} request
 * @property {Blob} input
 * @property {number} room the most that the output can need
 * @property {MessagePort | undefined} diskPort leads to disk.js, if the output is to go to a scratch file
 * @property {boolean} fitsMemory
 */

/**
 * @typedef {object} Outcome What worker.js answers, after numbers that tell its progress.
 * @property {string} [error]
 * @property {string} [reply]
 * @property {Blob} [output]
 * @property {number} [memory] the size of the worker's WebAssembly memory
 */

/**
 * @param {string} request
 * @param {Blob} input
 * @param {number} room
 * @param {(read: number) => void} progress
 * @returns {{outcome: Promise<Outcome>, cancel: () => void}}
 */
export function work(request, input, room, progress) {
  /** @type {(outcome: Outcome) => void} */
  let end = () => {};
  /** @type {Promise<Outcome>} */
  const ended = new Promise((resolve) => (end = resolve));

  /** @param {string} script */
  function start(script) {
    const worker = new Worker(new URL(script, import.meta.url), { type: "module" });
    worker.onerror = () => end({ error: "the worker could not run; reload the page and try again" });
    return worker;
  }

  /** @param {string} name */
  function startDisk(name) {
    const worker = start("disk.js");
    const { port1, port2 } = new MessageChannel();
    worker.postMessage({ name, room, port: port1 }, [port1]);
    return { worker, port: port2 };
  }

  async function run() {
    const module = await Promise.race([workerProgram(), ended]);
    if (!(module instanceof WebAssembly.Module)) return ended;
    const toDisk = room > diskThreshold && !(await whyNoDisk);
    const scratch = toDisk ? await reserve().catch(() => undefined) : undefined;
    const disk = scratch && startDisk(scratch.name);
    const worker = start("worker.js");
    worker.onmessage = ({ data }) => (typeof data === "number" ? progress(data) : end(data));
    /** @type {Order} */
    const order = { module, request, input, room, diskPort: disk?.port, fitsMemory: input.size <= memoryLimit };
    worker.postMessage(order, disk ? [disk.port] : []);

    const outcome = await ended;
    worker.onmessage = null;
    worker.terminate();
    disk?.worker.terminate();
    if (scratch && outcome.output) keep(outcome.output, scratch);
    else if (scratch) void remove(scratch);
    return outcome;
  }
  return {
    outcome: run().catch((error) => ({ error: error instanceof Error ? error.message : String(error) })),
    cancel: () => end({ error: "cancelled" }),
  };
}
