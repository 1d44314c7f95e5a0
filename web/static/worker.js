// A worker for one job. It gives Go the input a chunk at a time, and writes to a
// scratch file or to memory. The output is handed over only if the job succeeds.

import { runGo } from "./go.js";
import { chunks } from "./input.js";
import { diskSink, memorySink } from "./output.js";

/**
 * How many bytes cross between Go and JavaScript at a time. It is less than the browser
 * reads ahead, so that reading goes on while Go works.
 */
const transferSize = 1 << 20;

/** The least time between two reports of progress, in ms. Each has the page drawn again, which slows the job. */
const reportInterval = 250;

const outOfRoom = "the browser has run out of room for the result";

/**
 * @param {import("./work.js").Order} order
 * @returns {Promise<import("./work.js").Outcome>}
 */
async function run({ module, request, input, room, diskPort, fitsMemory }) {
  const disk = diskPort && (await diskSink(diskPort, transferSize));
  if (!disk && !fitsMemory) {
    const problem = `the browser will not give this page the ${Math.ceil(room / 1e6)} MB of disk that the result needs`;
    return { error: `${problem}; free some space, leave a private window, or use the orthocipher command` };
  }
  const sink = disk ?? memorySink(transferSize);
  const reader = chunks(input, transferSize);
  let offset = 0;
  let reported = -Infinity;
  /** @param {number} done */
  function progress(done) {
    if (performance.now() - reported < reportInterval) return;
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
    borrow: sink.borrow,
    write: sink.write,
    outOfRoom,
    /** @type {(reply: string, error: string) => void} */
    finish: (reply, error) => void (outcome = { reply, error }),
  });
  if (outcome.error) return outcome;
  const output = await sink.close();
  return output ? { reply: outcome.reply, output, memory } : { error: outOfRoom };
}

onmessage = async ({ data }) => postMessage(await run(data).catch((error) => ({ error: String(error) })));
