// Where a job's result goes: to memory, or through disk.js to a scratch file.

/**
 * @typedef {object} Sink Its promises give null if the browser would not take all that was written.
 * @property {() => Promise<Uint8Array<ArrayBuffer> | null>} borrow gives a buffer to fill
 * @property {(chunk: Uint8Array<ArrayBuffer>) => void} write takes the start of that buffer, and so all of it back
 * @property {() => Promise<Blob | null>} close
 */

/** How many buffers may be on their way to the disk. The job waits beyond that, so memory stays flat. */
const maxUnwritten = 4;

/**
 * @param {number} size that of a buffer
 * @returns {Sink}
 */
export function memorySink(size) {
  const buffer = new Uint8Array(size);
  /** @type {Blob[]} */
  const parts = [];
  return {
    borrow: async () => buffer,
    write: (chunk) => void parts.push(new Blob([chunk])),
    close: async () => new Blob(parts),
  };
}

/**
 * @param {MessagePort} port
 * @param {number} size that of a buffer
 * @returns {Promise<Sink | undefined>} undefined if the disk has no room
 */
export async function diskSink(port, size) {
  const answers = new ReadableStream({
    start(queue) {
      port.onmessage = ({ data }) => queue.enqueue(data);
    },
  }).getReader();
  let failed = false;
  async function nextAnswer() {
    const { value } = await answers.read();
    failed ||= value === null;
    return failed ? null : value;
  }
  if (!(await nextAnswer())) return undefined;

  let unwritten = 0;
  return {
    async borrow() {
      if (unwritten < maxUnwritten) return new Uint8Array(size);
      unwritten--;
      const buffer = await nextAnswer();
      return buffer && new Uint8Array(buffer);
    },
    write(chunk) {
      unwritten++;
      port.postMessage(chunk, [chunk.buffer]);
    },
    async close() {
      for (; unwritten > 0; unwritten--) await nextAnswer();
      port.postMessage("close");
      return nextAnswer();
    },
  };
}
