import { expect, test } from "vitest";
import { analyzeSpec } from "../../src/analysis/analysis.ts";
import { MetricsCache } from "../../src/analysis/selection.ts";
import { sessionReport } from "../../src/analysis/session-reports/session-reports.ts";
import { analysisReport } from "../../src/analysis/usability-report/report.ts";
import { renderText } from "../../src/common/report/render-text.ts";
import { atOnce } from "../../src/common/steps.ts";
import { Session } from "../../src/log/session/session.ts";
import { retest } from "../../src/testing/retest/retest.ts";
import { scriptOfSession } from "../../src/testing/scripts/from-session.ts";
import { runScript } from "../../src/testing/scripts/run-script.ts";
import { writeScript } from "../../src/testing/scripts/script.ts";
import { specOf } from "../support/specs.ts";
import { clinicFiles, scratchLog } from "../support/study.ts";

const TEXT = clinicFiles()["clinic.yaml"];
const spec = specOf(TEXT);
const FRENCH = { language: "fr" };
const VISIT = ["AB", "y", "n", "n"];
const fill = (answers, more) => ({
  answers: Object.entries(answers).map(([element, text]) => ({ element, text })),
  ...more,
});

async function enter(log, options, inputs) {
  const session = Session.start(log, { spec, mode: "prompt", user: "U", transaction: "visit", ...options });
  for (const input of inputs) await session.take(typeof input === "string" ? { text: input } : input, 1000);
  return session.id;
}

const reportBy = (log, by) => analysisReport(atOnce(analyzeSpec(new MetricsCache(log), spec, {}, by)), "");

async function passes(script, against = spec) {
  const { cases } = await runScript("s.yaml", writeScript(script), () => against);
  return cases.flatMap(({ problems }) => problems.map(({ message }) => message));
}

test("a record counts under the language of its answers, and a session under that of most of its records", async () => {
  const log = scratchLog();
  await enter(log, { user: "A" }, [...VISIT, FRENCH, ...VISIT, ...VISIT]);
  await enter(log, { user: "B", language: "fr" }, ["AB", { language: "ar" }, ...VISIT.slice(1), ...VISIT, ...VISIT]);
  await enter(log, { user: "C", spec: specOf(clinicFiles()["english.yaml"]) }, VISIT);
  const report = reportBy(log, "language");
  expect(report.data.languages.map((own) => [own.name, own.records, own.sessions, own.participants])).toEqual([
    ["ar", 2, 1, 1],
    ["en", 1, 0, 1],
    ["fr", 2, 1, 1],
    ["mixed", 1, 0, 1],
    ["not recorded", 1, 1, 1],
  ]);
  expect([...new Set(report.data.comparisons.map(({ groups }) => groups.join()))]).toEqual(["ar,en", "ar,fr", "en,fr"]);
  expect(renderText(report)).toContain("English against French");
  const [head, ...rows] = report.rows;
  const languages = rows.filter((row) => row[head.indexOf("element")] === "name").map((row) => row.at(-2));
  expect(languages.sort()).toEqual(["ar", "ar", "en", "fr", "fr", "mixed", null]);
});

test("devices are compared, and a session with none is only shown", async () => {
  const log = scratchLog();
  for (const device of ["computer", undefined, "phone", "phone"]) await enter(log, { device }, VISIT);
  const { devices, comparisons, sessions } = reportBy(log, "device").data;
  expect(devices.map(({ name, records }) => `${name} ${records}`)).toEqual(["phone 2", "computer 1", "not recorded 1"]);
  expect(new Set(comparisons.map(({ groups }) => groups.join()))).toEqual(new Set(["phone,computer"]));
  expect(sessions.filter(({ device }) => device === null)).toHaveLength(1);
  expect(() => reportBy(log, "colour")).toThrow("by version, mode, language or device");
});

const ageIn = (log) =>
  reportBy(log, "version").data.versions[0].transactions[0].elements.find(({ element }) => element === "age(1)");

test("one check's refusals are one group in every language and mode, and another rule's are not", async () => {
  const log = scratchLog();
  const two = specOf(`${TEXT}    rules: [{ check: "\${age} != 13", at: age, message: A child is under 18. }]\n`);
  for (const options of [{}, FRENCH, { ...FRENCH, mode: "form" }])
    await enter(log, { spec: two, ...options }, ["AB", "y", "n", "y", "40", "x", "4", "n"]);
  await enter(log, { spec: two }, ["AB", "y", "n", "y", "13", "4", "n"]);
  expect(ageIn(log).recovery.map(({ code, rule, recovered }) => [code, rule, recovered.n])).toEqual([
    ["rule", "age: ${age} < 18", 3],
    ["number", undefined, 3],
    ["rule", "${age} != 13", 1],
  ]);
  expect(ageIn(log).recovery[0].message).toBe("Un enfant a moins de 18 ans.");
});

test("a refusal that is only reworded after a switch is no new error in any report", async () => {
  const log = scratchLog();
  const check =
    "{ element: town, check: \"${town} = 'n' or ${smokes} = 'n'\", message: No., translations: { fr: { message: Non. } } }";
  const id = await enter(log, { mode: "block", spec: specOf(TEXT.replace("smokes, town]", `smokes, ${check}]`)) }, [
    fill({ name: "AB", smokes: "y", town: "s" }),
    FRENCH,
    fill({ name: "CD" }),
  ]);
  const refusals = log.events(id).filter(({ type }) => type === "answer-refused");
  expect(refusals.map(({ message, reworded }) => [message, reworded])).toEqual([
    ["No.", undefined],
    ["Non.", true],
  ]);
  expect([
    log.sessions()[0].errors,
    sessionReport(log, "summary", id).data.totals.errors,
    sessionReport(log, "errors", id).data.total,
    reportBy(log, "version").data.sessions[0].refusals,
  ]).toEqual([1, 1, 1, 1]);
});

test.each(["prompt", "form"])("a %s session that began in one language and switched makes a script", async (mode) => {
  const log = scratchLog();
  const id = await enter(log, { mode, ...FRENCH }, ["AB", "y", "n", "o", "7", { language: "en" }, "o", "n"]);
  const script = scriptOfSession(log, id);
  expect(script.cases[0].steps.map(({ type, refused }) => refused ?? type).slice(3)).toEqual([
    ...["o", "7", "?/LANGUAGE en", "values", "n"],
  ]);
  expect(await passes(script)).toEqual([]);
  expect(await passes({ ...script, language: undefined })).toHaveLength(1);
  expect(await passes({ ...script, language: "de" })).toEqual([expect.stringContaining('not in the language "de"')]);
});

test("a retest reads each answer in the language in which it was typed", async () => {
  const log = scratchLog();
  await enter(log, FRENCH, ["AB", "y", "n", "o", "15", "n"]);
  await enter(log, {}, ["AB", "y", "n", "y", "15", "n"]);
  const { newlyRefused, newlyAccepted } = await retest(log, specOf(TEXT.replace("< 18", "< 12")), "trial");
  expect([newlyAccepted, newlyRefused]).toMatchObject([[], [{ element: "age(1)", input: "15", count: 2 }]]);
});

test("a removed row costs no more time, is out of a retest's record and in a script, and its button is not timed", async () => {
  const log = scratchLog();
  const id = await enter(log, { mode: "form", device: "phone", ...FRENCH }, [
    fill({ name: "AB", smokes: "y", town: "n" }, { next: "child(1)" }),
    fill({ "child(1)": "yes" }, { next: "age(1)" }),
    fill({ "age(1)": "40" }),
    fill({ "child(2)": "yes" }),
    fill({ "child(1)": "no" }),
    fill({ "age(2)": "15" }, { next: "child(3)" }),
    fill({ "child(3)": "no" }, { store: true }),
  ]);
  expect(log.events(id).filter(({ type }) => /removed|stored/.test(type))).toMatchObject([
    { forgets: ["age(1)"] },
    { values: { child: "1", "age(1)": "15" } },
  ]);
  const { elements } = reportBy(log, "version").data.versions[0].transactions[0];
  const measured = (name) => elements.find(({ element }) => element === name);
  expect(measured("age(1)")).toMatchObject({ refusals: 1, secondsLostARecord: 2 });
  expect(measured("child(1)")).toMatchObject({ records: 1, seconds: { n: 0 }, predictedSeconds: null });
  expect(await passes(scriptOfSession(log, id))).toEqual([]);
  const { newlyRefused, newlyAccepted } = await retest(log, specOf(TEXT.replace("< 18", "< 12")), "trial");
  expect([newlyAccepted, newlyRefused]).toMatchObject([[], [{ element: "age(2)", input: "15" }]]);
});
