import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { onTestFinished, test } from "vitest";
import WebSocket from "ws";
import { runNode } from "../support/process.ts";
import { START } from "../support/socket.ts";
import { specOf } from "../support/specs.ts";
import { workspace } from "../support/workspace.ts";
import { ANSWER_EVERY_MS, browserMessages } from "./browser-messages.ts";
import { judged, median, percentile, say, shown } from "./figures.ts";
import { importRealForm, realFile, WHO_FORM } from "./real-forms.ts";

const MEMORY = path.resolve("test/bench/programs/memory.js");
const [PARTICIPANTS, ARRIVING_MS, CROWD_MS] = [1000, 5000, 45_000];

/** What one participant sends, and when. For one who begins further on, the first input holds all the earlier answers. */
function* scriptFrom({ messages, answers, ms }, place) {
  const offset = place * ANSWER_EVERY_MS;
  if (place > 0) yield [0, { type: "input", peek: true, answers: answers.slice(0, place) }];
  for (let round = 0; ; round++)
    for (const { at, typed, message } of messages)
      if (round > 0 || typed >= place) yield [round * ms + at - offset, message];
}

async function takePart({ url }, start, script, arrives, ends, waits) {
  await sleep(arrives - performance.now());
  const socket = new WebSocket(`${url.replace("http", "ws")}/ws`, { skipUTF8Validation: true });
  onTestFinished(() => socket.terminate());
  const sent = [];
  // A wait counts from when the message was due, so that one held up cannot hide those behind it.
  socket.on("message", (data) => {
    if (data.toString("utf8", 0, 20).includes("refused")) throw new Error(String(data));
    const [kind, due] = sent.shift();
    waits[kind].push(performance.now() - due);
  });
  await once(socket, "open");
  sent.push(["start", arrives]);
  socket.send(JSON.stringify(start));
  await once(socket, "message");
  const shownAt = performance.now();
  let [n, k] = [0, 1];
  for (const [at, message] of script) {
    if (shownAt + at > ends) break;
    if (shownAt + at > performance.now()) await sleep(shownAt + at - performance.now());
    sent.push([message.store ? "submit" : message.type, shownAt + at]);
    socket.send(JSON.stringify(message.strokes ? { ...message, k } : { ...message, n: ++n }));
    k += message.strokes?.length ?? 0;
  }
  while (sent.length > 0) await once(socket, "message");
}

test.each(WHO_FORM)(`${PARTICIPANTS} participants on %s in form mode, from a cold start`, async (name) => {
  const w = workspace();
  const spec = specOf(w.read(importRealForm(w, name)));
  const { walks, today } = JSON.parse(fs.readFileSync(realFile(name, "walks.json"), "utf8"));
  const interviews = walks.map((walk) => browserMessages(spec, walk, today));
  const start = { ...START, spec: name, mode: "form", transaction: spec.transactions.names[0], sheetChanges: true };
  const server = await w.serve();
  const memory = runNode([MEMORY, server.pid, CROWD_MS]);
  const waits = { start: [], keys: [], input: [], submit: [] };
  const began = performance.now();
  await Promise.all(
    Array.from({ length: PARTICIPANTS }, (_, index) => {
      const interview = interviews[index % interviews.length];
      // One in seven is spread through the interview, so that some reach its end and submit it.
      const script = scriptFrom(interview, index % 7 === 0 ? (index * 37) % interview.answers.length : 0);
      const arrives = began + (ARRIVING_MS * index) / PARTICIPANTS;
      return takePart(server, { ...start, user: `P${index}` }, script, arrives, began + CROWD_MS, waits);
    }),
  );
  for (const [kind, own] of Object.entries(waits).filter(([, own]) => own.length > 0))
    say(
      `${own.length} × ${kind}: median ${shown(median(own))} ms, p99 ${shown(percentile(own, 0.99))} ms, longest ${shown(percentile(own, 1))} ms`,
    );
  say(`p99 of all of them, first pages included: ${shown(percentile(Object.values(waits).flat(), 0.99))} ms`);
  judged("p99 of the wait for an answer", percentile([...waits.input, ...waits.submit], 0.99), { most: 50 }, " ms");
  judged("p99 of the wait for keystrokes", percentile(waits.keys, 0.99), { most: 50 }, " ms");
  judged("memory of all the server's processes", Number((await memory).output), { most: 600 }, " MB");
  await server.stop("SIGINT");
});
