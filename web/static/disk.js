// A worker that writes one job's result to a scratch file, while the job goes on in another.
// output.js is the other end of its port. Each message there gets one answer, or null after a failure.

/**
 * @typedef {object} Scratch What the page sends.
 * @property {string} name
 * @property {number} room the most that the result can need
 * @property {MessagePort} port
 */

/** @param {Scratch} scratch */
async function serve({ name, room, port }) {
  const handle = await (await navigator.storage.getDirectory()).getFileHandle(name, { create: true });
  const file = await handle.createSyncAccessHandle();
  file.truncate(room); // so that a lack of room shows before any work is done
  let at = 0;

  /** @param {Uint8Array<ArrayBuffer> | "close"} message */
  async function answer(message) {
    if (message === "close") {
      file.truncate(at);
      file.close();
      port.postMessage(await handle.getFile());
      return;
    }
    if (file.write(message, { at }) !== message.length) throw new Error("short write");
    at += message.length;
    port.postMessage(message.buffer, [message.buffer]);
  }
  port.onmessage = ({ data }) => answer(data).catch(() => port.postMessage(null));
  port.postMessage("ready");
}

onmessage = ({ data }) => serve(data).catch(() => data.port.postMessage(null));
