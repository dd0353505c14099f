import { type IsOverdue, timeLimit } from "../../common/long-work.ts";
import { atOnce, type Steps } from "../../common/steps.ts";
import { Dialogue } from "../../engine/dialogue.ts";
import type { DialogueEvent } from "../../engine/events.ts";
import { findStep } from "../../engine/fields.ts";
import { answerLine } from "../../engine/input.ts";
import type { DialoguePosition, DialogueProgress } from "../../engine/progress.ts";
import { sessionTables } from "../../engine/tables/table-store.ts";
import { validateRecord } from "../../engine/validation/validate-record.ts";
import { type StoredRecord, valuesOf } from "../../spec/logic/logic.ts";
import type { Table } from "../../spec/logic/table.ts";
import { addsRow, type FormSection, nameInRows, pathOf, repeatsAround } from "../../spec/sections.ts";
import type { Field, Spec, Transaction } from "../../spec/spec.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { fitValue, textToType } from "../../spec/validation/fit-value.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { confirmationTexts } from "../../spec/wording/confirmation.ts";
import { Random } from "../random.ts";
import { answerNearCheck } from "./checked-answer.ts";
import { nearestGiven } from "./control-values.ts";
import { DocumentFields } from "./document-fields.ts";
import { countsRows, smallCounts, USUAL_ROWS } from "./row-counts.ts";
import { sampleAnswer } from "./sample-answer.ts";

const MOST_REFUSALS_A_FIELD = 25;
const MOST_ATTEMPTS = 40;
/** No further attempt at a record is begun after so many inputs, or a large form that has none would take minutes. */
const MOST_INPUTS = 50_000;
/** Of processor time. A total over thousands of rows makes every answer slow, which no count can foresee. */
const MOST_SECONDS_A_RECORD = 30;

/** Studies have no date of their own until someone starts, and their documents must not depend on one. */
export const REFERENCE_DATE = "2026-01-01";

/** By field, in the order asked. */
export type Answers = ReadonlyMap<string, string>;

/** Makes up records by answering the real dialogue, so that they meet its conditions, lookups and rules. */
export class RecordMaker {
  readonly dialogue: Dialogue;
  /** Why the last record could not be made, as the start of a sentence. */
  failure = "";
  private readonly random: Random;

  /** `webForms` are the specs of the variants whose controls must be able to give each answer. */
  constructor(
    spec: Spec,
    seed: number,
    private readonly webForms: readonly Spec[] = [],
  ) {
    this.random = new Random(seed);
    this.dialogue = new Dialogue(spec, "prompt");
    this.dialogue.start(undefined, REFERENCE_DATE);
  }

  /** Enters one record, which later ones then see. Undefined if no acceptable one was found. */
  make(activity: Transaction): Answers | undefined {
    return atOnce(this.making(activity));
  }

  /** The same, with a step for each answer. */
  *making(activity: Transaction, isOverdue: IsOverdue = timeLimit(MOST_SECONDS_A_RECORD)): Steps<Answers | undefined> {
    const { dialogue } = this;
    const lastInput = dialogue.progress.inputs + MOST_INPUTS;
    for (let start = 0; start < MOST_ATTEMPTS && dialogue.progress.inputs < lastInput; start++) {
      dialogue.send({ type: "assign", text: activity.name });
      const answers = yield* this.attempt(activity, isOverdue);
      if (answers) return answers;
      if (!isOverdue()) continue;
      this.failure = `One record took more than ${MOST_SECONDS_A_RECORD} seconds to make up`;
      break;
    }
    return undefined;
  }

  private *attempt(activity: Transaction, isOverdue: IsOverdue): Steps<Answers | undefined> {
    const { dialogue } = this;
    const answers = new Map<string, string>();
    const refusals = new Map<string, number>();
    for (const { round } = dialogue.progress; dialogue.progress.round === round;) {
      yield;
      if (isOverdue()) return undefined;
      const step = findStep(activity, dialogue.progress.prompt?.element ?? "");
      if (!step && dialogue.progress.prompt?.asks !== "confirmation") return undefined;
      const name = step?.element.name ?? "";
      const text = step
        ? step.secondTypingOf
          ? answers.get(step.secondTypingOf)
          : this.givable(activity, step, plausibleAnswer(dialogue, activity, step, this.random, refusals.get(name)))
        : confirmationTexts(dialogue.spec.wording).yes;
      this.failure = `No answer was found that ${name} accepts`;
      if (text === undefined || (refusals.get(name) ?? 0) > MOST_REFUSALS_A_FIELD) return undefined;
      // Entering a warned-of answer again would override the warning, and a document should not need that.
      if (refusals.has(name) && text === answers.get(name) && !step?.secondTypingOf) {
        refusals.set(name, (refusals.get(name) ?? 0) + 1);
        continue;
      }
      if (step && !step.secondTypingOf) answers.set(name, text);
      const events = dialogue.take({ text: answerLine(text) });
      for (const event of events) if (event.type === "record-stored") dropLostRows(activity, answers, event.values);
      for (const event of events.filter(isRefusal))
        refusals.set(event.element ?? "", (refusals.get(event.element ?? "") ?? 0) + 1);
    }
    return answers;
  }

  private givable({ name }: Transaction, { element }: Field, text: string | undefined): string | undefined {
    const asked = this.webForms.flatMap(({ activities }) => {
      const own = activities.find(name);
      const field = own && DocumentFields.of(own).named(element.name);
      return field?.element.control ? [field.element] : [];
    });
    const answer = asked.length > 0 && text ? validateAnswer(element.validator, text) : undefined;
    if (!answer?.ok) return text;
    const value = asked.reduce((nearest, own) => nearestGiven(own, nearest), answer.value);
    return value === answer.value ? text : textToType(element.validator, value);
  }
}

/** An answer that the element accepts and, for a key or a lookup, that a stored record has. `refused` counts earlier tries. */
export function plausibleAnswer(
  { spec, progress }: DialoguePosition,
  activity: Transaction,
  step: Field,
  random: Random,
  refused = 0,
): string | undefined {
  const { validator, name } = step.element;
  if (step.opens) {
    // Each further row is less likely. Only a rule that wants more takes a record beyond the usual number.
    const chance = refused > 0 ? 0.5 : 0.9 * (1 - ((pathOf(step).at(-1) ?? 1) - 1) / USUAL_ROWS);
    return random.chance(chance) ? addsRow(step) : validator.choices?.[1]?.code;
  }
  const counts = countsRows(activity, step) && refused <= USUAL_ROWS ? smallCounts(validator) : [];
  if (counts.length > 0) return random.pick(counts);
  if (!activity.logic) return !validator.required && random.chance(0.15) ? "" : sampleAnswer(validator, random);
  if (!validator.required && activity.action === "add" && random.chance(step.repeats ? 0.5 : 0.3)) return "";
  const { evaluator } = validateRecord({ spec, mode: "prompt", activity }, progress);
  const link = activity.table.links.get(name);
  const ownKey =
    activity.action === "add" ? undefined : activity.table.key.find(({ element }) => element.name === name);
  const [table, key] = ownKey ? [activity.table, ownKey] : [link?.to, link?.to.key[link.parts.indexOf(name)]];
  if (!table || !key) {
    const choices = evaluator.choicesOf(step);
    if (choices?.length === 0 && activity.syntax === "xpath") return validator.required ? undefined : "";
    const near = refused % 4 === 0 ? undefined : answerNearCheck(evaluator, step, random);
    return near ?? sampleAnswer(choices === validator.choices ? validator : { ...validator, choices }, random);
  }
  const rows = storedRecords(progress, table);
  const result = rows.length > 0 ? fitValue(validator, valuesOf(random.pick(rows))(key.element.name)) : undefined;
  return result?.ok ? asTyped(validator, result) : validator.required ? undefined : "";
}

const latestRecords = new WeakMap<Table, { writes: DialogueProgress["writes"]; rows: readonly StoredRecord[] }>();

/** A table may be large, so it is listed again only when something has been stored. */
export function storedRecords({ writes, today }: DialogueProgress, table: Table): readonly StoredRecord[] {
  const latest = latestRecords.get(table);
  if (latest?.writes === writes) return latest.rows;
  const rows = Array.from(sessionTables(writes, today).rows(table), ([, row]) => row);
  latestRecords.set(table, { writes, rows });
  return rows;
}

/** A count that was given again may have taken rows away. */
function dropLostRows(activity: Transaction, answers: Map<string, string>, stored: StoredRecord): void {
  for (const name of activity.rowFields ? [...answers.keys()] : []) {
    const step = findStep(activity, name);
    const path = pathOf(step);
    const isLost = ({ name: section }: FormSection, depth: number): boolean =>
      (path[depth] ?? 0) - Number(step?.opens !== undefined && depth === path.length - 1) >
      Number(valuesOf(stored)(nameInRows(section, path.slice(0, depth))));
    if (repeatsAround(step).some(isLost)) answers.delete(name);
  }
}

function isRefusal(event: DialogueEvent): event is DialogueEvent & { type: "answer-refused" } {
  return event.type === "answer-refused";
}
