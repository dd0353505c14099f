import path from "node:path";
import { test } from "vitest";
import { runNode } from "../support/process.ts";
import { workspace } from "../support/workspace.ts";
import { byTurns, judged, say, shown } from "./figures.ts";
import { fieldsOf, HIGH_CODE, specFor, surveyQuestion, withLogic } from "./forms.ts";

const PROGRAM = path.resolve("test/bench/programs/answers.js");
const TARGETS = { 10: 5, 100: 25, 1000: 200 };

/** Whole records, in which every eleventh field is first answered wrongly: against its rule, if it has one. */
function answersTo(fields) {
  const values = {};
  return Array.from({ length: 11_000 }, (_, n) => {
    const { name, good, bad, afterHigh, differsFrom } = fields[n % fields.length];
    values[name] = !afterHigh || values[afterHigh] > HIGH_CODE ? good(n) : undefined;
    if (values[name] === undefined) return [];
    return [...(n % 11 === 0 ? [[name, values[differsFrom] ?? bad, false]] : []), [name, values[name], true]];
  }).flat();
}

test.each(["with logic", "with no logic"])("answers %s, beside survey-core", async (kind) => {
  const w = workspace();
  const times = {};
  for (const [count, least] of Object.entries(TARGETS)) {
    const fields = kind === "with logic" ? withLogic(fieldsOf(Number(count))) : fieldsOf(Number(count));
    const [questions, answers] = [fields.map(surveyQuestion), answersTo(fields)];
    w.write("specs/form.yaml", specFor(fields));
    w.write("work.json", JSON.stringify({ questions, answers }));
    const run = (who) => async () => ({ each: JSON.parse((await runNode([PROGRAM, who], w.dir)).output) });
    const [casts, peer] = await byTurns(3, [run("casts"), run("survey-core")]);
    times[count] = casts.each;
    say(`${count} fields ${kind}: ${shown(casts.each)} µs an answer, survey-core ${shown(peer.each)} µs`);
    judged(`answers at ${count} fields ${kind}, beside survey-core`, peer.each / casts.each, { least });
  }
  judged(`an answer at 1,000 fields ${kind}, beside one at 10`, times[1000] / times[10], { most: 2 });
});
