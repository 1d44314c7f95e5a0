// What make bench sets the page's sealing beside. Each peer runs in a worker of its own, as the
// page's job does, and writes to the origin's disk in the same way. None of this is shipped.

import { Decrypter, Encrypter } from "age-encryption";
import sodium from "libsodium-wrappers";
import { chunks } from "../../web/static/input.js";

const recordSize = 1 << 20;

/** Regroups a stream into records of one size, and then a last that is shorter, or empty. */
async function* records(source, size) {
  const record = new Uint8Array(size);
  let filled = 0;
  for await (let chunk of source) {
    while (chunk.length > 0) {
      const taken = chunk.subarray(0, size - filled);
      record.set(taken, filled);
      filled = (filled + taken.length) % size;
      chunk = chunk.subarray(taken.length);
      if (filled === 0) yield record;
    }
  }
  yield record.subarray(0, filled);
}

/** libsodium's secretstream, under a key of zeros, with a way to read a file. */
function secretstream(read) {
  const call = (name, ...args) => sodium[`crypto_secretstream_xchacha20poly1305_${name}`](...args);
  const constant = (name) => sodium[`crypto_secretstream_xchacha20poly1305_${name}`];
  const key = new Uint8Array(32);
  return {
    async *seal(file) {
      await sodium.ready;
      const { state, header } = call("init_push", key);
      yield header;
      for await (const record of records(read(file), recordSize)) {
        yield call("push", state, record, null, constant(record.length < recordSize ? "TAG_FINAL" : "TAG_MESSAGE"));
      }
    },
    async *open(file) {
      await sodium.ready;
      const headerSize = constant("HEADERBYTES");
      const state = call("init_pull", await file.slice(0, headerSize).bytes(), key);
      for await (const record of records(read(file.slice(headerSize)), recordSize + constant("ABYTES"))) {
        yield call("pull", state, record).message;
      }
    },
  };
}

const peers = {
  "age-encryption": {
    async *seal(file, keys) {
      const encrypter = new Encrypter();
      encrypter.addRecipient(keys.recipient);
      yield* await encrypter.encrypt(file.stream());
    },
    async *open(file, keys) {
      const decrypter = new Decrypter();
      decrypter.addIdentity(keys.identity);
      yield* await decrypter.decrypt(file.stream());
    },
  },
  "libsodium": secretstream((file) => file.stream()),
  "libsodium-with-our-reader": secretstream((file) => chunks(file, recordSize)),
};

async function run({ peer, way, file, keys }) {
  const handle = await (await navigator.storage.getDirectory()).getFileHandle(`peer-${way}`, { create: true });
  const disk = await handle.createSyncAccessHandle();
  let at = 0;
  for await (const chunk of peers[peer][way](file, keys)) at += disk.write(chunk, { at });
  disk.close();
  return handle.getFile();
}

onmessage = ({ data }) => run(data).then((file) => postMessage({ file }), (e) => postMessage({ error: String(e) }));
