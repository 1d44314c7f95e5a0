// Reads a file in order. The browser fetches the next bytes while Go works on the last.

/** The most that one stream is given, since not every browser's stream waits for its reader. */
const stretch = 64 << 20;

/**
 * Gives a reader that fills its caller's buffer, or undefined in a browser that has none.
 * In Chromium that is several times as fast as reading slices, or having new buffers made.
 * @param {Blob} blob
 */
function bufferFiller(blob) {
  try {
    return blob.stream().getReader({ mode: "byob" });
  } catch {
    return undefined;
  }
}

/**
 * Copies, because Go holds on to each buffer that it is shown until its next garbage collection.
 * @param {ArrayBuffer} buffer
 * @param {Blob} blob
 */
async function readInto(buffer, blob) {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  const chunk = new Uint8Array(buffer, 0, bytes.length);
  chunk.set(bytes);
  return chunk;
}

/**
 * Gives the bytes of a blob in chunks of at most a size. Each is good only until the next is asked for.
 * It throws if the browser cannot read them all, as when the file has changed.
 * @param {Blob} blob
 * @param {number} size
 * @returns {AsyncGenerator<Uint8Array, void>}
 */
export async function* chunks(blob, size) {
  let buffer = new ArrayBuffer(size);
  for (let offset = 0; offset < blob.size; ) {
    const end = Math.min(offset + stretch, blob.size);
    const reader = bufferFiller(blob.slice(offset, end));
    while (offset < end) {
      const chunk = reader
        ? (await reader.read(new Uint8Array(buffer))).value
        : await readInto(buffer, blob.slice(offset, Math.min(offset + size, end)));
      if (!chunk?.length) throw new Error("the input ended early");
      buffer = chunk.buffer;
      offset += chunk.length;
      yield chunk;
    }
  }
}
