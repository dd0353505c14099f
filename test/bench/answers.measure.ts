import path from "node:path";
import { test } from "vitest";
import { runNode } from "../support/process.ts";
import { workspace } from "../support/workspace.ts";
import { byTurns, judged, say, shown } from "./figures.ts";
import { fieldsOf, specFor } from "./forms.ts";

const PROGRAM = path.resolve("test/bench/programs/answers.js");
const TARGETS = { 10: 5, 100: 25, 1000: 200 };

test("answers through the compiled machine, beside survey-core", async () => {
  const w = workspace();
  const times = {};
  for (const [count, least] of Object.entries(TARGETS)) {
    const fields = fieldsOf(Number(count));
    // Every eleventh field is first answered wrongly.
    const answers = Array.from({ length: 11_000 }, (_, n) => {
      const { name, good, bad } = fields[n % fields.length];
      return [...(n % 11 === 0 ? [[name, bad, false]] : []), [name, good(n), true]];
    }).flat();
    const questions = fields.map(({ name, survey }) => ({ type: "text", name, isRequired: true, ...survey }));
    w.write("specs/form.yaml", specFor(fields));
    w.write("work.json", JSON.stringify({ questions, answers }));
    const run = (who) => async () => ({ each: JSON.parse((await runNode([PROGRAM, who], w.dir)).output) });
    const [casts, peer] = await byTurns(3, [run("casts"), run("survey-core")]);
    times[count] = casts.each;
    say(`${count} fields: ${shown(casts.each)} µs an answer, survey-core ${shown(peer.each)} µs`);
    judged(`answers at ${count} fields, beside survey-core`, peer.each / casts.each, { least });
  }
  judged("an answer at 1,000 fields, beside one at 10", times[1000] / times[10], { most: 2 });
});
