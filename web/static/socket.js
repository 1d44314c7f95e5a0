// A websocket for Go.

// A browser takes any amount for sending, and goes on sending it after a close, ahead
// of the next connection. Above this many unsent bytes the sender is asked to wait.
const maxBuffered = 512 << 10;
const pollMilliseconds = 20;

/**
 * A WebSocket does not say why it failed to open, so this asks for the same address
 * over http. It gives the status, 302 for any redirect, or 0 for no answer.
 * @param {string} address
 */
async function probe(address) {
  const url = new URL(address.replace(/^ws/, "http"));
  if (url.origin !== location.origin) return 0; // the page's policy would refuse it
  try {
    const response = await fetch(url, { redirect: "manual", cache: "no-store" });
    return response.type === "opaqueredirect" ? 302 : response.status;
  } catch {
    return 0;
  }
}

/**
 * Opens a socket. If its send returns false, the message was taken, but the next should
 * wait for the event "drained".
 * @param {string} address
 * @param {string} protocol
 * @param {(event: string, detail: Uint8Array | number) => void} listener which is not called before this
 * returns, or after close
 * @returns {{send: (message: Uint8Array<ArrayBuffer>) => boolean, close: () => void}}
 */
export function connect(address, protocol, listener) {
  /** @type {WebSocket | undefined} */
  let socket;
  let opened = false;
  /** @type {ReturnType<typeof setInterval> | undefined} set while the sender waits */
  let poll;
  // A WebSocket has no event for this. Each message that arrives is also a moment to
  // look, because a background tab's timers are slow.
  const checkDrained = () => {
    if (poll === undefined || !socket || socket.bufferedAmount > maxBuffered) return;
    clearInterval(poll);
    poll = undefined;
    listener("drained", 0);
  };
  try {
    socket = new WebSocket(address, protocol);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      opened = true;
      listener("open", 0);
    };
    socket.onmessage = ({ data }) => {
      listener("message", new Uint8Array(data instanceof ArrayBuffer ? data : []));
      checkDrained();
    };
    socket.onclose = async ({ code }) => {
      const detail = opened ? code : await probe(address);
      listener(opened ? "close" : "unreachable", detail);
    };
  } catch {
    setTimeout(() => listener("forbidden", 0));
  }
  return {
    send(message) {
      if (socket?.readyState !== WebSocket.OPEN) return true;
      socket.send(message);
      if (socket.bufferedAmount <= maxBuffered) return true;
      poll ??= setInterval(checkDrained, pollMilliseconds);
      return false;
    },
    close() {
      listener = () => {};
      clearInterval(poll);
      if (socket) socket.onclose = null;
      socket?.close();
    },
  };
}
