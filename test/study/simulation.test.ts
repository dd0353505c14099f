import { expect, test } from "vitest";
import { Refusal } from "../../src/common/refusal.ts";
import { DEFAULT_PARTICIPANT, simulate } from "../../src/study/simulation/simulate.ts";
import { SLIPS, slipsOf } from "../../src/study/simulation/slips.ts";
import { checkedStudy, PARCELS, parcelStudy, scratchLog } from "../support/study.ts";

const options = { participants: 2, seed: 1, keyerFor: () => ({ ...DEFAULT_PARTICIPANT, slipRate: 0 }) };

async function run(...given) {
  for await (const count of simulate(...given)) void count;
}

test("each kind of slip spoils each character in turn", () => {
  const [, ...others] = SLIPS.map((kind) => slipsOf(kind, "a😀11").map((slip) => slip()));
  expect(others).toEqual([
    ["😀a11", "a1😀1"],
    ["😀11", "a11", "a😀1", "a😀1"],
    ["aa😀11", "a😀😀11", "a😀111", "a😀111"],
  ]);
  expect(slipsOf("substitution", "-7").map((slip) => slip())).toEqual([..."012345689"].map((digit) => `-${digit}`));
});

test("progress counts the documents of every variant that a participant tries", async () => {
  const { study } = checkedStudy({ "parcels.study.yaml": parcelStudy({ design: "within" }) });
  const reports = new Set();
  await run(scratchLog(), study, options, async (done, total) => void reports.add(`${done}/${total}`));
  expect([...reports]).toEqual(Array.from({ length: 21 }, (_, done) => `${done}/20`));
});

test("a participant who is stopped in the middle ends as interrupted, with all their typing stored", async () => {
  const log = scratchLog();
  const stop = (done) => (done === 7 ? Promise.reject(new Refusal("interrupted", "Stopped.")) : Promise.resolve());
  await expect(run(log, checkedStudy().study, options, stop)).rejects.toThrow("Stopped.");
  expect(log.sessions().map(({ id, records }) => [records, log.events(id).at(-1).reason])).toEqual([
    [2, "interrupted"],
    [5, "end"],
  ]);
});

test("of a very long line, the first keys are logged and the rest is one paste, which is said once", async () => {
  const { study } = checkedStudy({
    "parcels.yaml": PARCELS.replace("length: 12", "length: 5000"),
    "parcels.study.yaml": parcelStudy({ a: "direct", b: "direct" }),
  });
  const [log, warnings] = [scratchLog(), []];
  await run(log, study, { ...options, warn: (message) => warnings.push(message) });
  expect(warnings).toEqual([expect.stringContaining("more than 300 characters")]);
  const [short, long] = log.sessionIds({}).map((id) => log.events(id));
  const count = (events, wanted) => events.filter(({ type, kind }) => (kind ?? type) === wanted).length;
  expect(["edit", "paste", "record-stored"].map((wanted) => count(long, wanted))).toEqual([1500, 5, 5]);
  expect(count(short, "paste")).toBe(0);
  const paste = long.findIndex(({ kind }) => kind === "paste");
  expect(long[paste].text).toBe(long[paste + 1].text);
  // About 4,700 keys at 0.28 s, by a participant who has not yet had any practice.
  expect((long[paste].elapsed - long[paste - 1].elapsed) / 1000).toBeGreaterThan(600);
});
