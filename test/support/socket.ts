import { on, once } from "node:events";
import { onTestFinished } from "vitest";
import WebSocket from "ws";
import { KEY } from "./workspace.ts";

export const START = {
  type: "start",
  protocol: 1,
  key: KEY,
  spec: "orders",
  mode: "prompt",
  user: "DH",
  transaction: "ORDER",
};

export async function connect({ url }, options = {}) {
  const socket = new WebSocket(`${url.replace("http", "ws")}/ws`, options);
  await once(socket, "open");
  onTestFinished(() => socket.terminate());
  const closed = new Promise((resolve) => socket.on("close", resolve));
  const frames = on(socket, "message");
  socket.on("error", () => {});
  const next = async () => JSON.parse((await frames.next()).value[0]);
  const send = (message) =>
    socket.send(typeof message === "string" || Buffer.isBuffer(message) ? message : JSON.stringify(message));
  const ask = (message) => {
    send(message);
    return next();
  };
  return { send, next, ask, closed, input: (n, text, more = {}) => ask({ type: "input", n, text, ...more }) };
}
