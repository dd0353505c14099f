// Source documents, read or made up, and the record that each must give in every variant.
import { readTable } from "../../common/tables/table.ts";
import { listed } from "../../common/text/words.ts";
import { Dialogue } from "../../engine/dialogue.ts";
import type { DialogueEvent } from "../../engine/events.ts";
import { askedFields, findAsked, findStep } from "../../engine/fields.ts";
import type { SourceDocument } from "../../engine/study-plan.ts";
import { cellText, headingKey, readCell, type Spelling, spellingOf } from "../../spec/logic/table-cells.ts";
import { likelyMeant } from "../../spec/names.ts";
import { addsRow, expandRows, nameInRows, pathOf, repeatsAround, writtenName } from "../../spec/sections.ts";
import type { Field, Spec, Transaction } from "../../spec/spec.ts";
import { parseDateFormat, writeDate } from "../../spec/validation/checks/date.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { fitValue } from "../../spec/validation/fit-value.ts";
import { failureMessage } from "../../spec/validation/messages.ts";
import { nearestGiven } from "./control-values.ts";
import { DocumentFields } from "./document-fields.ts";
import { askedInRows, DocumentRows } from "./document-rows.ts";
import { type Answers, REFERENCE_DATE } from "./generate-documents.ts";

const PLAIN_DATE = parseDateFormat("DD MMM YYYY");

export interface DocumentCell {
  readonly heading: string;
  /** The name of the field that it is for, with its row, or else its heading. */
  readonly name: string;
  readonly text: string;
  readonly spelling: Spelling;
}

/** A document as it is written, before any variant has read it. */
export interface WrittenDocument {
  readonly cells: readonly DocumentCell[];
  readonly line?: number;
}

export type ReportProblem = (line: number | undefined, code: string, message: string, fix: string) => void;

/** Those of a repeating section are there once, with no row. */
function fieldsToFill(activity: Transaction): Field[] {
  return askedFields(activity).filter(({ secondTypingOf: again, opens }) => !again && !opens);
}

export function fromAnswers(activity: Transaction, answers: Answers): WrittenDocument {
  const fields = DocumentFields.of(activity);
  const answerTo = ({ element }: Field): string => answers.get(element.name) ?? "";
  const cell = (field: Field, text: string): DocumentCell => ({
    heading: fields.heading(field),
    name: field.element.name,
    text,
    spelling: { byCommas: true, telling: [], mark: field.element.validator.free },
  });
  const asked = [...answers.keys()].flatMap((name) => findStep(activity, name) ?? []);
  const rows = new DocumentRows(
    activity,
    asked.filter((step) => !step.opens || answerTo(step) === addsRow(step)).map((step) => [step, answerTo(step)]),
  );
  const cells = expandRows(askedFields(activity), (section, outer) => rows.of(section, outer)).flatMap((step) => {
    if (!step.opens) return step.secondTypingOf ? [] : [cell(step, answerTo(step))];
    // A row may be all blank, so the document says before the first how many there are.
    const outer = pathOf(step).slice(0, -1);
    const count = pathOf(step).at(-1) === 1 ? fields.named(nameInRows(step.opens.name, outer)) : undefined;
    return count ? [cell(count, String(rows.of(step.opens, outer).length))] : [];
  });
  return { cells };
}

/** `activities` are the task's transaction in each variant. */
export function fromFile(text: string, activities: readonly Transaction[], report: ReportProblem): WrittenDocument[] {
  // A column is headed by its field's name, or else by what the participant sees it called.
  const finders = activities.map((activity) => DocumentFields.of(activity));
  const fieldOf = (heading: string): Field | undefined =>
    [...finders.map((own) => own.named(heading)), ...finders.map((own) => own.captioned(heading)).reverse()].find(
      Boolean,
    );
  const { rows, broken, delimiter } = readTable(text, (cell) => fieldOf(cell.trim()) !== undefined);
  const [header, ...records] = rows;
  if (broken)
    report(
      broken.line,
      "bad-source",
      `This is not well-formed CSV: ${broken.cause}.`,
      'Write a quotation mark inside a cell as "".',
    );
  if (!header || records.length === 0) {
    report(
      header?.line ?? 1,
      "bad-source",
      "The file holds no document.",
      "Put the fields' names in the first row, and a document in each row after it.",
    );
    return [];
  }
  const given = header.cells.map((cell) => fieldOf(cell.trim())?.element.name ?? headingKey(cell));
  const isGiven = (activity: Transaction): ((field: Field) => boolean) => {
    const names = new Set(given.flatMap((name) => DocumentFields.of(activity).named(name) ?? []).map(writtenName));
    return ({ element }) => names.has(element.name);
  };
  const isNeeded = ({ logic, action, table }: Transaction, { element: { name, validator } }: Field): boolean =>
    validator.required &&
    !validator.default &&
    !logic?.fields.get(name)?.default &&
    !logic?.fields.get(name)?.when.length &&
    !logic?.fields.get(name)?.readOnly &&
    table.field(name) !== undefined &&
    (action !== "change" || table.key.some((part) => part.element.name === name));
  // An optional field needs no column, but a heading that is nearly its name is a typing error.
  const unknownHeadings = header.cells.filter((cell) => !fieldOf(cell.trim()));
  const missing = new Set(
    activities.flatMap((activity) => {
      const hasColumn = isGiven(activity);
      return fieldsToFill(activity)
        .filter(
          (field) =>
            !hasColumn(field) && (isNeeded(activity, field) || likelyMeant(field.element.name, unknownHeadings)),
        )
        .map((field) =>
          nameInRows(
            field.element.name,
            repeatsAround(field).map(() => 1),
          ),
        );
    }),
  );
  const twice = header.cells.find((_, index) => given[index] && given.indexOf(given[index]) < index);
  if (missing.size > 0)
    report(
      header.line,
      "missing-column",
      `There is no column for ${listed([...missing], "or")}.`,
      "Add it, with the field's name as its heading.",
    );
  if (twice) report(header.line, "duplicate-name", `The column ${twice} is given twice.`, "Remove one of the two.");
  if (missing.size > 0 || twice) return [];
  const spellings = header.cells.map((_, index) => spellingOf(records, index, delimiter));
  return records.flatMap(({ line, cells }) => {
    if (cells.some((cell, index) => cell.trim() !== "" && !given[index])) {
      report(
        line,
        "bad-source",
        "This document has a cell under no heading.",
        `Put quotation marks around a cell that holds "${delimiter}".`,
      );
      return [];
    }
    return [
      {
        line,
        cells: spellings.map((spelling, index) => ({
          heading: header.cells[index]?.trim() ?? "",
          name: given[index] ?? "",
          text: cellText(cells[index]),
          spelling,
        })),
      },
    ];
  });
}

/** Enters a variant's documents into its real dialogue, in order, to learn what each must store. */
export class DryRun {
  private readonly dialogue: Dialogue;

  constructor(
    spec: Spec,
    private readonly variant: string,
    private readonly isWebForm: boolean,
  ) {
    this.dialogue = new Dialogue(spec, "block");
    this.dialogue.start(undefined, REFERENCE_DATE);
  }

  /** `all` is the transaction in every variant. The first that can read a cell gives its value, so that all agree. */
  enter(
    activity: Transaction,
    all: readonly Transaction[],
    written: WrittenDocument,
    report: ReportProblem,
  ): Pick<SourceDocument, "answers" | "expected"> {
    const { dialogue } = this;
    dialogue.send({ type: "assign", text: activity.name });
    const filled = written.cells.flatMap((cell) => {
      const field = cell.text === "" ? undefined : DocumentFields.of(activity).named(cell.name);
      return field ? [{ field, cell }] : [];
    });
    const cells = new Map(filled.map(({ field, cell }) => [field.element.name, cell]));
    const rows = new DocumentRows(
      activity,
      filled.map(({ field, cell }) => [field, cell.text]),
    );
    const texts = new Map<string, string>();
    const answerTo = (step: Field): string => {
      if (step.opens) return rows.answerTo(step, step.opens);
      const { name } = step.element;
      const text = texts.get(name) ?? typedFor(step, cells.get(step.secondTypingOf ?? name), all);
      texts.set(name, text);
      return text;
    };
    const steps = activity.rowFields ? askedInRows(dialogue, activity, answerTo) : askedFields(activity);
    // All are sent again, since an answer is dropped if its field does not apply until a later row is filled.
    const typed = steps.map((step) => ({ element: step.element.name, text: answerTo(step) }));
    const answers = Object.fromEntries(
      typed.filter((_, index) => !steps[index]?.secondTypingOf).map(({ element, text }) => [element, text]),
    );
    const stray = filled.find(
      ({ field }) => field.row && field.role === "asked" && !Object.hasOwn(answers, field.element.name),
    );
    if (stray)
      report(
        written.line,
        "bad-source",
        `${stray.field.element.name} is in a row that this record does not have in variant ${this.variant}.`,
        "Leave it blank, or mend the answer that gives the number of rows.",
      );
    const { round } = dialogue.progress;
    const events: DialogueEvent[] = [...dialogue.take({ answers: typed, store: true })];
    const isOnlyWarned = (latest: readonly DialogueEvent[]): boolean =>
      latest.some((event) => event.type === "answer-refused") &&
      latest.every((event) => event.type !== "answer-refused" || event.code === "warning");
    for (
      let latest: readonly DialogueEvent[] = events;
      dialogue.progress.round === round && isOnlyWarned(latest);
      events.push(...latest)
    )
      latest = dialogue.take({ answers: typed, store: true });
    if (dialogue.progress.prompt?.asks === "confirmation") events.push(...dialogue.take({ command: "yes" }));

    for (const event of events) {
      // What a rule about the date allows depends on the day that someone takes part.
      if (event.type !== "answer-refused" || event.code === "warning" || dependsOnToday(activity, event.rule)) continue;
      const { text = "", spelling } = cells.get(event.element ?? "") ?? {};
      const validator = findAsked(activity, event.element ?? "")?.element.validator;
      const read = validator && spelling && readCell(validator, text, spelling);
      report(
        written.line,
        "bad-source",
        `${event.element} cannot be ${text ? `"${text}"` : "blank"} in variant ${this.variant}.`,
        validator && read?.ok === false && read.cause === "ambiguous"
          ? failureMessage("plain", validator, read)
          : event.message,
      );
    }
    const accepted = new Map(
      events.flatMap((event) =>
        event.type === "answer-accepted"
          ? [[event.element, event] as const]
          : event.type === "answer-refused" && event.held
            ? [[event.element, event.held] as const]
            : [],
      ),
    );
    for (const { element } of this.isWebForm ? steps : []) {
      const { value = "", fill } = accepted.get(element.name) ?? {};
      const nearest = fill === "typed" ? nearestGiven(element, value) : value;
      if (nearest !== value)
        report(
          written.line,
          "bad-source",
          `${element.name} cannot be "${value}" in variant ${this.variant}, whose ${element.control} does not offer it.`,
          nearest === "" ? "Leave it blank." : `The nearest that it offers is "${nearest}".`,
        );
    }
    // A secret is not stored, and a computed default or an unchanged value follows the session; none can be scored.
    const followsSession = (step: Field): boolean => {
      const { default: fallback, readOnly } = activity.logic?.fields.get(writtenName(step)) ?? {};
      return (
        answers[step.element.name] === "" && (activity.action === "change" || (fallback ?? readOnly) !== undefined)
      );
    };
    const scored = steps.filter(
      (step) => !(step.secondTypingOf ?? step.opens) && !step.element.secret && !followsSession(step),
    );
    return {
      answers,
      expected: Object.fromEntries(scored.map(({ element: { name } }) => [name, accepted.get(name)?.value ?? ""])),
    };
  }
}

function dependsOnToday({ logic }: Transaction, rule: string | undefined): boolean {
  return (
    logic?.rules.some(({ name, check }) => name === rule && (check.readsClock || /\btoday\b/i.test(check.source))) ??
    false
  );
}

function readersOf(name: string, all: readonly Transaction[]): Field[] {
  return all
    .flatMap((activity) => DocumentFields.of(activity).named(name) ?? [])
    .filter(({ role }) => role === "asked");
}

function valueIn({ name, text, spelling }: DocumentCell, all: readonly Transaction[]): string | undefined {
  const reads =
    text === "" ? [] : readersOf(name, all).map(({ element }) => readCell(element.validator, text, spelling));
  return reads.find((read) => read.ok)?.value;
}

/**
 * A cell as participants see it. It is as written, but with the month named if the variants would read a date
 * differently. A date or decimal that is written as a computer stores it takes the spelling on which the variants agree.
 */
export function asShown(cell: DocumentCell, all: readonly Transaction[]): string {
  const readers = readersOf(cell.name, all);
  const isStored = ({ element: { validator } }: Field): boolean =>
    validator.date ? /^\d{4}-\d\d-\d\d$/.test(cell.text) : validator.free === "," && /^-?\d+\.\d+$/.test(cell.text);
  const [agreed, another] = new Set(readers.every(isStored) ? readers.map((field) => typedFor(field, cell, all)) : []);
  if (agreed && !another) return agreed;
  const orders = readers.flatMap(({ element: { validator } }) => {
    const { day, month } = validator.date?.parts ?? {};
    return day && month ? [day[0] < month[0]] : [];
  });
  const { order } = cell.spelling;
  const isAmbiguous =
    new Set([...orders, ...(order ? [order === "day-first"] : [])]).size > 1 && !/^\d{4}-|\p{L}/u.test(cell.text);
  return (isAmbiguous && writeDate(PLAIN_DATE, valueIn(cell, all) ?? "")) || cell.text;
}

function typedFor(
  { element: { validator } }: Field,
  cell: DocumentCell | undefined,
  all: readonly Transaction[],
): string {
  const value = cell && valueIn(cell, all);
  const result = value === undefined ? undefined : fitValue(validator, value);
  return result?.ok ? asTyped(validator, result) : (cell?.text ?? "");
}
