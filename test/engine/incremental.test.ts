// A record's evaluator is copied from a blank one and kept between answers, and its cells are shared with other records.
// It must always agree with one that works everything out afresh.
import { describe, expect, test } from "vitest";
import { Dialogue } from "../../src/engine/dialogue.ts";
import { activityOf } from "../../src/engine/progress.ts";
import { FormCells } from "../../src/engine/record/form-cells.ts";
import { RecordEvaluator } from "../../src/engine/record/record-evaluator.ts";
import { answerReading } from "../../src/engine/validation/record-cache.ts";
import { violationsOf } from "../../src/engine/validation/record-violations.ts";
import { parsedAnswerIn } from "../../src/engine/validation/validate-field.ts";
import { evaluatorAsTyped, validateRecord } from "../../src/engine/validation/validate-record.ts";
import { present } from "../../src/engine/views/present.ts";
import { changesBetween, withChanges } from "../../src/engine/views/sheet-changes.ts";
import { transactionSheet } from "../../src/engine/views/transaction-sheet.ts";
import { hasSheet } from "../../src/engine/modes.ts";
import { Random } from "../../src/study/random.ts";
import { randomInput, randomLogicSpec } from "../support/random-logic.ts";
import { scenario } from "../support/scenario.ts";
import { check, specOf } from "../support/specs.ts";

const TODAY = "2026-05-31";
const asSent = (data) => JSON.parse(JSON.stringify(data));

function latestIn(history) {
  const latest = new Map();
  for (let link = history; link; link = link.earlier)
    if (!latest.has(link.element)) latest.set(link.element, link.value);
  return latest;
}

/** With cells of its own, and every answer in place before anything is worked out. */
function afresh(activity, { draft }, reading) {
  const cells = new FormCells(activity, answerReading(activity, reading));
  const evaluator = new RecordEvaluator(cells, { today: TODAY, offset: 0 });
  for (const [name, outcome] of latestIn(draft.answers))
    evaluator.set(cells.named(name).answer, outcome && (parsedAnswerIn(outcome) ?? null));
  for (const [name, peek] of reading === "typed" ? latestIn(draft.peeked) : [])
    if (peek !== undefined) evaluator.set(cells.named(name).answer, peek);
  evaluator.set(cells.overridden, draft.overridden);
  return evaluator.workOutAll();
}

const statesOf = (evaluator) =>
  evaluator.steps.map(({ element: { name } }) => {
    const { is, entry } = evaluator.stateOf(name);
    return [name, is, entry?.value];
  });

function expectSameAsAfresh(dialogue, text) {
  const { spec, mode, progress } = dialogue;
  const setup = { spec, mode, activity: activityOf(dialogue) };
  const validation = validateRecord(setup, progress);
  const sent = afresh(setup.activity, progress, "sent");
  const violations = violationsOf(spec, sent);
  expect(statesOf(validation.evaluator), text).toEqual(statesOf(sent));
  expect([...validation.violations], text).toEqual([...violations]);
  const due = statesOf(sent).findIndex(([name, is]) => is === "unanswered" || violations.has(name));
  expect(validation.next?.element.name, text).toBe(sent.steps[due]?.element.name);
  if (mode === "prompt") {
    const noted = latestIn(progress.draft.noted);
    for (const step of sent.steps.slice(0, due)) {
      const { name, prompt } = step.element;
      if (step.role === "note" && sent.stateOf(name).is === "known" && sent.canFill(prompt, step))
        expect(noted.get(name), text).toBe(sent.fill(prompt, step));
    }
  }
  if (!hasSheet(mode)) return;
  const typed = afresh(setup.activity, progress, "typed");
  const { sheet } = present(dialogue, []);
  expect(statesOf(evaluatorAsTyped(setup.activity, progress)), text).toEqual(statesOf(typed));
  expect(JSON.stringify(sheet), text).toBe(JSON.stringify(transactionSheet(setup, false, typed)));
  expect(
    sheet.fields.map(({ element }) => element),
    text,
  ).toEqual(typed.steps.map(({ element }) => element.name));
}

describe.each(["casts", "xpath"])("with %s expressions", (syntax) => {
  test.each(["prompt", "direct", "screen", "form"])(
    "in %s mode, through changed answers, going back, rows and resuming",
    (mode) => {
      const random = new Random(Number(process.env.CASTS_FUZZ_SEED ?? 1981));
      const all = [];
      let [specs, rowsLost] = [0, 0];
      for (let run = 0; run < 16 * Number(process.env.CASTS_FUZZ ?? 1); run++) {
        const text = randomLogicSpec(random, syntax);
        const { spec } = check(text);
        if (!spec?.transactions.all[0].logic) continue;
        specs++;
        const dialogue = new Dialogue(spec, mode);
        const events = [...dialogue.start("T", TODAY)];
        let { sheet } = present(dialogue, events);
        let clientSheet = sheet && asSent(sheet);
        for (let inputs = 0; inputs < 30 && dialogue.progress.transaction; inputs++) {
          // A copy shares the evaluator, and leaves it somewhere else.
          if (random.chance(0.2)) new Dialogue(spec, mode, dialogue.progress).take(randomInput(dialogue, random));
          const input = randomInput(dialogue, random);
          const resumed = new Dialogue(random.chance(0.05) ? specOf(text) : spec, mode, asSent(events));
          const taken = dialogue.take(input);
          expect(taken, text).toEqual(resumed.take(input));
          events.push(...taken);
          if (!dialogue.progress.transaction) break;
          expectSameAsAfresh(dialogue, text);
          if (!sheet) continue;
          const [before, { sheet: after }] = [sheet, present(dialogue, taken)];
          clientSheet = withChanges(clientSheet, asSent(changesBetween(before, (sheet = after))));
          expect(clientSheet, text).toEqual(asSent(after));
          rowsLost += Number(dialogue.progress.draft.touched && after.fields.length < before.fields.length);
        }
        all.push(...events);
      }
      const count = (wanted, matches = () => true) =>
        all.filter((event) => event.type === wanted && matches(event)).length;
      expect(specs).toBeGreaterThan(6);
      expect(count("answer-accepted", ({ element }) => element.endsWith("(2)"))).toBeGreaterThan(0);
      expect(count("noted")).toBeGreaterThan(0);
      expect(hasSheet(mode) ? rowsLost : count("record-stored")).toBeGreaterThan(0);
    },
    600_000,
  );
});

/** Each question after the first of its ten applies only if that one is answered with 1. */
function longForm(count) {
  const names = Array.from({ length: count }, (_, n) => `F${n}`);
  const fields = names.map((element, n) => ({ element, when: n % 10 ? `\${F${n - (n % 10)}} = 1` : undefined }));
  const elements = Object.fromEntries(names.map((name) => [name, { type: "integer" }]));
  return specOf(JSON.stringify({ casts: 1, elements, transactions: { T: { fields } } }));
}

/** Counts how often any condition of the spec is worked out. */
function countingConditions(spec) {
  const counter = { count: 0 };
  for (const condition of [...spec.transactions.all[0].logic.fields.values()].flatMap(({ when }) => when)) {
    const { value } = condition;
    condition.value = (scope) => (counter.count++, value(scope));
  }
  return counter;
}

test.each(["prompt", "form"])("in %s mode a new session and an answer cost the same on a form of any size", (mode) => {
  const [short, long] = [20, 500].map((count) => {
    const spec = longForm(count);
    const counter = countingConditions(spec);
    const answered = () => {
      const dialogue = new Dialogue(spec, mode);
      const before = present(dialogue, dialogue.start("T", TODAY));
      const after = present(dialogue, dialogue.take({ text: "1" }));
      return before.sheet && changesBetween(before.sheet, after.sheet);
    };
    answered();
    counter.count = 0;
    return { changes: answered(), conditions: counter.count };
  });
  expect(long).toEqual(short);
  expect(long.conditions).toBeGreaterThanOrEqual(9);
  if (mode === "form") expect(long.changes.fields).toEqual([{ keep: 1 }, ...Array(9).fill({ set: { hidden: false } })]);
});

test("records that begin from one blank have their own clock and their own draws", () => {
  const spec = specOf(`casts: 1
elements: { NAME: { length: 9 }, ID: { length: 40 }, BEGAN: { length: 40 } }
transactions:
  T:
    syntax: xpath
    fields:
      - { element: ID, compute: "coalesce(., uuid())" }
      - { element: BEGAN, compute: "once(format-date-time(now(), '%H:%M'))" }
      - NAME
`);
  const stored = (now) => {
    const dialogue = new Dialogue(spec, "prompt");
    dialogue.start("T", now);
    return ["A", "B"].map((text) => dialogue.take({ text }).find(({ type }) => type === "record-stored").values);
  };
  const records = ["09:15:00+03:00", "10:20:00+03:00", "11:25:00-05:00"].flatMap((time) => stored(`${TODAY}T${time}`));
  expect(records.map(({ BEGAN }) => BEGAN)).toEqual(["09:15", "09:15", "10:20", "10:20", "11:25", "11:25"]);
  expect(new Set(records.map(({ ID }) => ID)).size).toBe(6);
});

test("a field that reads itself finds only its earlier rows filled", () => {
  const valuesAfter = (syntax, fields, lines) => {
    const elements = { N: { type: "integer" }, TOTAL: { type: "integer" } };
    const spec = specOf(JSON.stringify({ casts: 1, elements, transactions: { T: { syntax, fields } } }));
    return scenario(spec, "prompt", "T", lines).ofType("record-stored")[0].values;
  };
  expect(valuesAfter("xpath", [{ element: "N", when: "${N} = ''" }], ["7"])).toEqual({ N: "7" });
  const group = { section: "S", when: "${N} != 7", fields: ["N", "TOTAL"] };
  expect(valuesAfter("xpath", [group], ["7", "8"])).toEqual({ N: "7", TOTAL: "8" });
  const rows = { section: "S", count: "3", fields: ["N", { element: "TOTAL", compute: "${N} + count(${TOTAL})" }] };
  expect(valuesAfter("casts", [rows], ["10", "20", "30"])).toMatchObject({
    "TOTAL(1)": "10",
    "TOTAL(2)": "21",
    "TOTAL(3)": "32",
  });
});

test("a path that passes over later rows does not keep their count from being worked out", () => {
  const spec = specOf(`casts: 1
elements: { N: { type: integer }, BEFORE: { type: integer }, ROWS: { type: integer }, M: { type: integer } }
transactions:
  T:
    syntax: xpath
    fields:
      - { section: FIRST, count: "2", fields: [N, { element: BEFORE, compute: "count(../preceding-sibling::*/N)" }] }
      - { element: ROWS, compute: "sum(\${BEFORE}) + 1" }
      - { section: SECOND, count: "\${ROWS}", fields: [M] }
`);
  const [record] = scenario(spec, "prompt", "T", ["5", "6", "7", "8"]).ofType("record-stored");
  expect(record.values).toMatchObject({ ROWS: "2", SECOND: "2", "M(1)": "7", "M(2)": "8" });
});
