// A websocket for Go.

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
 * @param {string} address
 * @param {string} protocol
 * @param {(event: string, detail: Uint8Array | number) => void} listener not called before this returns, or after close
 * @returns {{send: (message: Uint8Array<ArrayBuffer>) => void, close: () => void}}
 */
export function connect(address, protocol, listener) {
  /** @type {WebSocket | undefined} */
  let socket;
  let opened = false;
  try {
    socket = new WebSocket(address, protocol);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => {
      opened = true;
      listener("open", 0);
    };
    socket.onmessage = ({ data }) => listener("message", new Uint8Array(data instanceof ArrayBuffer ? data : []));
    socket.onclose = async ({ code }) => {
      const detail = opened ? code : await probe(address);
      listener(opened ? "close" : "unreachable", detail);
    };
  } catch {
    setTimeout(() => listener("forbidden", 0));
  }
  return {
    send(message) {
      if (socket?.readyState === WebSocket.OPEN) socket.send(message);
    },
    close() {
      listener = () => {};
      if (socket) socket.onclose = null;
      socket?.close();
    },
  };
}
