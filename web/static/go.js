// Runs a Go program.

/**
 * @typedef {object} GoRuntime The part of wasm_exec.js that is used here.
 * @property {WebAssembly.Imports} importObject
 * @property {(instance: WebAssembly.Instance) => Promise<void>} run
 * @property {Map<number, number>} _scheduledTimeouts
 */

/**
 * Runs module until it exits. Go finds glue as the global "orthocipher".
 * @param {WebAssembly.Module} module
 * @param {object} glue
 * @returns {Promise<number>} the most memory that it held, in bytes
 */
export async function runGo(module, glue) {
  await import(new URL("wasm_exec.js", import.meta.url).href);
  /** @type {GoRuntime} */
  const go = new (Reflect.get(globalThis, "Go"))();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  Reflect.set(globalThis, "orthocipher", glue);
  await go.run(instance);
  // Go leaves its timers set when it exits. One that fired would throw, and so fail a job that is done.
  for (const timer of go._scheduledTimeouts.values()) clearTimeout(timer);
  return /** @type {WebAssembly.Memory} */ (instance.exports.mem).buffer.byteLength;
}
