import path from "node:path";
import { expect, test } from "vitest";
import { runNode } from "../support/process.ts";
import { workspace } from "../support/workspace.ts";
import { judged, say, shown } from "./figures.ts";
import { importRealForm, REAL_FORMS, realFile } from "./real-forms.ts";

const PROGRAM = path.resolve("test/bench/programs/walks.js");

test.each(REAL_FORMS)("the recorded walks of %s, beside ODK's engine", async (name) => {
  const w = workspace();
  const run = async (who, form) =>
    JSON.parse((await runNode([PROGRAM, who, form, realFile(name, "walks.json")], w.dir)).output);
  const casts = await run("casts", importRealForm(w, name));
  const odk = await run("odk", realFile(name, "xml"));
  expect([casts.agreeing, odk.agreeing]).toEqual([1, 1]);
  say(
    `${name}: ${shown(casts.each)} µs an answer; ODK ${shown(odk.each)} µs, or ${shown(odk.answerAlone)} µs ` +
      `(${shown(odk.answerAlone / casts.each)}×) without its start and end`,
  );
  judged(`the walks of ${name}, beside ODK's engine`, odk.each / casts.each, { least: 20 });
});
