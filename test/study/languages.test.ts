import { expect, test } from "vitest";
import { analyzeStudy } from "../../src/analysis/analysis.ts";
import { MetricsCache } from "../../src/analysis/selection.ts";
import { atOnce } from "../../src/common/steps.ts";
import { Session } from "../../src/log/session/session.ts";
import { exportLines, importLines } from "../../src/log/transfer.ts";
import { startPart } from "../../src/study/assignment.ts";
import { invitationTo } from "../../src/study/invitation.ts";
import { anyRunner } from "../../src/study/machine/study-runner.ts";
import { DEFAULT_PARTICIPANT, simulate } from "../../src/study/simulation/simulate.ts";
import { SUS_ITEMS } from "../../src/study/sus.ts";
import { builtStudy, clinicFiles, FRENCH_SUS, scratchLog } from "../support/study.ts";
import { workspace } from "../support/workspace.ts";

function joined(language, options = { a: "prompt" }, variant = "A") {
  const [log, { study }] = [scratchLog(), builtStudy(clinicFiles(options))];
  const session = startPart(log, study, { user: "P1", order: [variant], variant, language });
  const take = async (...inputs) => {
    for (const input of inputs) await session.take(typeof input === "string" ? { text: input } : input);
    return session.view;
  };
  return { log, study, session, take };
}

test("a switch in mid-record rewords the document, keeps the answers, and outlasts a resume and an export", async () => {
  const { log, study, session, take } = joined("en");
  expect((await take("AB")).study).toMatchObject({ title: "Clinic study", document: { instructions: "Copy it." } });
  const view = await take({ language: "fr" });
  expect(view.study).toMatchObject({ title: "Étude", done: 0, document: { instructions: "Recopiez." } });
  expect(view.study.document.slip[1]).toEqual(["AB fume ?", "y (Oui)"]);
  expect(view.lines.map(({ kind }) => kind).slice(-2)).toEqual(["slip", "prompt"]);
  expect(Session.reopen(scratchCopy(log), session.id, anyRunner).view.study).toEqual(view.study);

  const next = await take("y", "n", "o", "7", "o", "9", "n");
  expect([next.study.done, next.study.document.slip[1]]).toEqual([1, ["CD fume ?", "n (Non)"]]);
  await take("CD", "n", "s", "n");
  const { measures } = atOnce(analyzeStudy(new MetricsCache(scratchCopy(log)), study, {}));
  expect(measures[0]).toMatchObject({ records: 2, undetected: { count: 0, n: 8 }, completion: { rate: 1 } });
});

function scratchCopy(log) {
  const copy = scratchLog();
  importLines(copy, [...exportLines(log, {})], "export");
  return copy;
}

test("the SUS is in English unless the study words it, and a switch neither rates nor ends it", async () => {
  const { log, study, session, take } = joined("ar");
  expect((await take("@", "@")).study.question).toMatchObject({ text: SUS_ITEMS[0], language: "en" });
  const french = await take("٥", { language: "fr" });
  expect(french.study.question).toEqual({ kind: "rating", text: FRENCH_SUS[1], number: 2, count: 10 });
  expect(french.prompt.text).toContain(FRENCH_SUS[1]);
  await take(..."151515151");
  expect((await take("?/LANGUAGE de")).lines[1].text).toContain("?/LANGUAGE ar");
  expect(await take("?/LANGUAGE en", { language: "ar" })).toMatchObject({
    ended: false,
    direction: "rtl",
    study: { question: { kind: "comment" } },
  });
  expect((await take({ comment: "?/LANGUAGE fr" })).ended).toBe(true);
  expect(log.languagesOf(session.id)).toEqual(["ar", "fr", "en", "ar"]);
  expect(atOnce(analyzeStudy(new MetricsCache(log), study, {})).measures[0].sus.mean).toBe(100);
});

test("a variant that lacks the language is taken in its own", () => {
  const { view } = joined("fr", { a: "prompt" }, "B").session;
  expect([view.study.title, view.study.document.slip[0][0]]).toEqual(["Clinic study", "What is your name?"]);
});

test("the usual notice never stands in for a study's own", () => {
  const { study } = builtStudy(clinicFiles({ more: "  ar: { notice: إشعار }\nnotice: We film you." }));
  const read = (language) => atOnce(invitationTo(study, language));
  expect(read("fr-CA")).toMatchObject({ title: "Étude", language: "fr", notice: "We film you.", noticeLanguage: "en" });
  expect(read("ar")).toMatchObject({ title: "Clinic study", notice: "إشعار", noticeLanguage: "ar" });
  expect(() => read("de")).toThrow('This study is not in the language "de"; it has en (English), fr (Français) and ar');
});

test.each([
  ["  de: { title: Studie }", 'No variant\'s spec has the language "de".'],
  ["  ar: { questionnaire: [One] }", "A translation of the SUS has its ten statements, in their order."],
  ["language: French!", '"French!" is not a language tag.'],
])("%s is reported", (more, message) => {
  expect(builtStudy(clinicFiles({ more })).problems.map((problem) => problem.message)).toEqual([message]);
});

test.each(["fr", "ar"])("simulated participants add and decline rows in %s", async (language) => {
  const [log, { study }] = [scratchLog(), builtStudy(clinicFiles())];
  const keyerFor = () => ({ ...DEFAULT_PARTICIPANT, slipRate: 0 });
  for await (const done of simulate(log, study, { participants: 1, seed: 1, language, keyerFor })) expect(done).toBe(1);
  const { measures } = atOnce(analyzeStudy(new MetricsCache(log), study, { kind: "simulated" }, "language"));
  expect(measures.map((own) => [own.name, own.records, own.undetectedErrors, own.transactions[0].refusals])).toEqual([
    [language, 2, 0, 0],
    ["not recorded", 2, 0, 0],
  ]);
});

test("in a terminal the language that was last chosen carries on to the next variant, and to a later run", () => {
  const w = workspace();
  const files = clinicFiles({ a: "prompt" });
  for (const [name, text] of Object.entries({ ...files, "english.yaml": files["clinic.yaml"] }))
    w.write(`specs/${name}`, text);
  const run = (lines, ...more) => w.casts(["run", "specs/clinic.study.yaml", "--user", "DH", ...more], lines);
  expect(run([], "--language", "de").stderr).toContain('not in the language "de"');
  expect(run(["?/LANGUAGE ar", ...Array(12).fill("@")], "--language", "fr").stdout).toMatch(/^Étude\n/);
  expect(run([]).stdout).toContain("ما اسمك؟");
  expect(run([], "--language", "en").stdout).toContain("Does AB smoke?");
  expect(w.json("sessions").sessions.map(({ languages, device }) => [languages, device])).toEqual([
    [["ar", "en"], "terminal"],
    [["fr", "ar"], "terminal"],
  ]);
  expect(w.casts(["report", "summary"]).stdout).toMatch(/Language +ar, en\nDevice +terminal/);
  expect(w.json("analyze", "specs/clinic.study.yaml", "--by", "device").devices).toMatchObject([
    { name: "terminal", sessions: 2 },
  ]);
});
