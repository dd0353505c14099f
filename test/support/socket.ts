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

export async function connect({ url }, options = {}, query = "") {
  const socket = new WebSocket(`${url.replace("http", "ws")}/ws${query}`, options);
  const frames = on(socket, "message");
  await once(socket, "open");
  onTestFinished(() => socket.terminate());
  const closed = new Promise((resolve) => socket.on("close", resolve));
  socket.on("error", () => {});
  const next = async () => JSON.parse((await frames.next()).value[0]);
  const send = (message) =>
    socket.send(typeof message === "string" || Buffer.isBuffer(message) ? message : JSON.stringify(message));
  const ask = (message) => {
    send(message);
    return next();
  };
  return { socket, send, next, ask, closed, input: (n, text, more = {}) => ask({ type: "input", n, text, ...more }) };
}

/** Connects and starts a session. The result has the message that resumes it. */
export async function begin(server, start = {}) {
  const client = await connect(server);
  const { session, token } = await client.ask({ ...START, ...start });
  return { ...client, session, resume: { type: "resume", protocol: 1, session, token } };
}

/** What to type as input `n` of the orders spec. Each record is different. */
export const orderText = (n) => [String(1000 + (n % 9000)), String(1 + (n % 500)), `note ${n}`][(n - 1) % 3];
