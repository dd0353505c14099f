// The long commands, whole and with their start-up, beside `casts check` of the same spec.
import { expect, test } from "vitest";
import { STUDY_MODES } from "../../src/study/study-format.ts";
import { workspace } from "../support/workspace.ts";
import { judged, median, say, shown } from "./figures.ts";
import { timed, writeStudy } from "./long-commands.ts";
import { importRealForm, REAL_FORMS } from "./real-forms.ts";

/** The states and checks that generated tests must still cover. */
const COVERED = {
  "hedera-household": [403, 302],
  "hot-slum": [342, 159],
  "impact-msna": [1020, 778],
  "ram-op": [175, 175],
  "unhcr-rms": [452, 400],
  "wfp-food-security": [104, 117],
  "who-verbal-autopsy": [923, 834],
};
/** CASTS_MODES=all simulates every mode. The others enter answers as one of these does. */
const MODES = process.env.CASTS_MODES === "all" ? STUDY_MODES : ["form", "direct"];

test.each(REAL_FORMS)("a study, a prediction, a simulation and generated tests of %s", (name) => {
  const w = workspace();
  const spec = importRealForm(w, name);
  const [{ name: transaction }] = w.json("report", "transactions", "--spec", spec).transactions;
  /** Each run has a check of its own just before it, since the machine's speed varies. */
  const beside = (what, most, runs, ...args) => {
    const pairs = Array.from({ length: runs }, () => [timed(w, "check", spec), timed(w, ...args)]);
    const [check, own] = [0, 1].map((side) => median(pairs.map((pair) => pair[side].seconds)));
    judged(`${name}, ${what} in ${shown(own)} s, beside a check in ${shown(check)} s`, own / check, { most });
    return pairs[0][1].stdout;
  };

  const study = writeStudy(w, `${name}.yaml`, transaction, 20);
  expect(beside("checking a study of 20 documents", 4, 3, "check", study)).toContain("20 documents");
  expect(beside("predicting", 4, 3, "predict", spec)).toContain("a record in prompt mode");
  for (const mode of MODES) {
    const short = writeStudy(w, `${name}.yaml`, transaction, 5, mode);
    expect(beside(`20 participants in ${mode} mode`, 10, 1, "simulate", short)).toContain("Logged 20");
  }

  const generated = JSON.parse(beside("generating tests", 20, 1, "test", "--generate", spec, "--format", "json"));
  for (const [index, kind] of ["states", "checks"].entries()) {
    const { covered, total } = generated[kind];
    const what = `${name}, ${kind} covered of ${total}`;
    if (COVERED[name]) judged(what, covered, { least: COVERED[name][index] }, "");
    else say(`      ${what}: ${covered}`);
  }
  const run = timed(w, "test");
  expect(run.stdout).toContain("none failed");
  say(`      ${name}, its ${generated.cases} cases of ${generated.steps} steps pass in ${shown(run.seconds)} s`);
});
