// Lets the programs that have pages share one document. The one that has the page on show
// draws all of it, and gets the user's events. The others go on running, unseen.

import { show } from "./dom.js";
import { listen } from "./events.js";
import { guard } from "./leaving.js";
import { firstProgram } from "./program.js";

/** @type {Map<string, import("./events.js").Fire>} The programs that are running. */
const running = new Map();

/** The program that has the present page, and the one whose frame is on show. */
let chosen = firstProgram;
let onShow = firstProgram;

/** @type {Set<string>} The programs that want the browser to ask before the user leaves. */
const guarding = new Set();

/** @typedef {(topic: string, message: string) => void} Receiver */

/** @type {Map<string, Receiver>} */
const receivers = new Map();

/** @type {Map<string, {from: string, message: string}>} The last on each topic, for programs that start later. */
const posted = new Map();

/**
 * Gives the part of a program's glue that depends on which program it is.
 * @param {string} name
 * @param {(name: string) => Promise<string>} start runs a program, and gives why it could not, or ""
 */
export function stageFor(name, start) {
  return {
    /** @param {Parameters<typeof show>} frame */
    show(...frame) {
      const standsIn = name === onShow && !running.has(chosen); // it says that the page is loading
      if (name !== chosen && !standsIn) return;
      onShow = name;
      show(...frame);
    },

    /**
     * @param {import("./events.js").Fire} fire
     * @param {() => void} navigated
     */
    listen(fire, navigated) {
      running.set(name, fire);
      if (name === firstProgram) void listen((handler, event) => running.get(onShow)?.(handler, event), navigated);
      else addEventListener("popstate", () => navigated());
    },

    /** @param {string} program */
    choose(program) {
      chosen = program;
      return start(program);
    },

    /** @param {boolean} on */
    guard(on) {
      if (on) guarding.add(name);
      else guarding.delete(name);
      guard(guarding.size > 0);
    },

    /** @type {Receiver} */
    post(topic, message) {
      posted.set(topic, { from: name, message });
      for (const [program, receive] of receivers) {
        if (program !== name) queueMicrotask(() => receive(topic, message));
      }
    },

    /** @param {Receiver} receive */
    receive(receive) {
      receivers.set(name, receive);
      for (const [topic, { from, message }] of posted) {
        if (from !== name) queueMicrotask(() => receive(topic, message));
      }
    },
  };
}
