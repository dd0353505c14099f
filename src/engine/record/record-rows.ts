// The rows that a record's repeating sections have.
import { numberOf } from "../../spec/expression/value.ts";
import { valuesOf } from "../../spec/logic/logic.ts";
import {
  addsRow,
  expandRows,
  type FormSection,
  nameInRows,
  pathOf,
  repeatsAround,
  type RowPath,
} from "../../spec/sections.ts";
import type { Field } from "../../spec/spec.ts";
import type { RecordEvaluator } from "./record-evaluator.ts";

const USUAL_MOST_ROWS = 1000;
/** Of one section over all of its rows and those around it, so that two large counts cannot multiply without end. */
const MOST_FIELDS_IN_ROWS = 50_000;

export interface SectionRows {
  /** Those that exist. A row that is removed keeps its number, so that no answer has to move. */
  readonly numbers: readonly number[];
  /** The highest number, counting the row that is on offer. */
  readonly last: number;
  /** False while more may be added, or the count is not known. */
  readonly areKnown: boolean;
  /** Set if the count asks for more rows than there may be. */
  readonly tooMany?: { readonly count: number; readonly most: number };
}

const NONE: SectionRows = { numbers: [], last: 0, areKnown: true };
export const NOT_YET: SectionRows = { ...NONE, areKnown: false };

const upTo = (last: number): number[] => Array.from({ length: last }, (_, index) => index + 1);

export function areSameRows(a: SectionRows, b: SectionRows): boolean {
  return (
    a.last === b.last &&
    a.areKnown === b.areKnown &&
    a.tooMany?.count === b.tooMany?.count &&
    a.numbers.length === b.numbers.length &&
    a.numbers.every((number, index) => number === b.numbers[index])
  );
}

/** Undefined while that cannot be told. */
export function includesRow({ numbers, areKnown }: SectionRows, number = 0): boolean | undefined {
  return numbers[number - 1] === number || numbers.includes(number) || (areKnown ? false : undefined);
}

export class RecordRows {
  constructor(private readonly evaluator: RecordEvaluator) {}

  /** `outer` begins with the rows of the sections around it. */
  of(section: FormSection, outer: RowPath): SectionRows {
    return this.evaluator.read(this.evaluator.cells.rowsOf(section, outer));
  }

  /** Whether the row of the innermost of these sections exists. Undefined while that cannot be told. */
  has(sections: readonly FormSection[], path: RowPath): boolean | undefined {
    const section = sections.at(-1);
    return section ? this.evaluator.read(this.evaluator.cells.hasRow(section, path)) : true;
  }

  /** Whether a row may be added or removed at this number. */
  private offers(section: FormSection, path: RowPath): boolean | undefined {
    const { last, areKnown } = this.of(section, path);
    const number = path.at(-1) ?? 0;
    return number > (section.rows?.fewest ?? 0) && (number <= last || (areKnown ? false : undefined));
  }

  /** Whether the record has the row that the step is in or, for "Add a row?", offers it. */
  holds(step: Field): boolean | undefined {
    return step.opens ? this.offers(step.opens, pathOf(step)) : this.has(repeatsAround(step), pathOf(step));
  }

  /** A row's number once the gaps are closed. It reads no condition, so that a condition may read it. */
  position(section: FormSection, path: RowPath): number {
    const [outer, number] = [path.slice(0, -1), path.at(-1) ?? 1];
    return section.rows?.opener
      ? 1 + upTo(number - 1).filter((own) => this.isAdded(section, outer, own)).length
      : number;
  }

  /** The same path with no gaps, as a stored record has it. */
  closedUp(sections: readonly FormSection[], path: RowPath): RowPath {
    return sections.slice(0, path.length).map((section, depth) => this.position(section, path.slice(0, depth + 1)));
  }

  /** The transaction's steps, with a repeating section's once for each of its rows. */
  steps(): Field[] {
    const { evaluator } = this;
    return expandRows(
      evaluator.activity.steps,
      (section, outer) => upTo(this.of(section, outer).last),
      (template, path) => {
        const step = evaluator.fieldAt(template, path);
        return this.holds(step) ? step : undefined;
      },
    );
  }

  /** Whether the record that is being changed has this row. */
  wasStored(section: FormSection, path: RowPath): boolean {
    const { evaluator } = this;
    if (evaluator.activity.action !== "change") return false;
    return (path.at(-1) ?? 0) <= Number(valuesOf(evaluator.stored)(nameInRows(section.name, path.slice(0, -1))));
  }

  /** For the section's cell. Everything else asks `of`. */
  workOut(section: FormSection, outer: RowPath): SectionRows {
    const exists = this.has(section.repeating.slice(0, -1), outer);
    if (!exists) return exists === false ? NONE : NOT_YET;
    const rows = section.rows?.opener ? this.added(section, outer) : this.counted(section, outer);
    // In ODK a count makes its rows even where they do not apply, and count() and sum() then meet them, blank.
    if (this.evaluator.activity.syntax === "xpath" && !section.rows?.opener && !rows.tooMany) return rows;
    // A condition may hold in some rows and not in others. If it holds in none, the section has no rows.
    const { when = [] } = this.evaluator.activity.table.sections.get(section.name) ?? {};
    const applies =
      when.length === 0 ||
      upTo(Math.max(1, rows.last)).some((number) => this.evaluator.holds(when, [...outer, number]) !== false);
    return applies || (rows.last === 0 && !rows.areKnown) ? rows : NONE;
  }

  private counted(section: FormSection, outer: RowPath): SectionRows {
    const { evaluator } = this;
    const { count: formula } = evaluator.activity.table.sections.get(section.name) ?? {};
    if (!formula || !evaluator.isReady(formula, outer)) return NOT_YET;
    const count = Math.max(
      0,
      numberOf(formula.value(evaluator.scopeAt(outer)))
        ?.floor()
        .valueOf() ?? 0,
    );
    const most = this.mostRows(section, outer);
    return count > most ? { ...NONE, tooMany: { count, most } } : { numbers: upTo(count), last: count, areKnown: true };
  }

  private added(section: FormSection, outer: RowPath): SectionRows {
    const most = this.mostRows(section, outer);
    const isAnswered = (number: number): boolean =>
      this.evaluator.hasAnswer(nameInRows(section.name, [...outer, number]));
    const numbers: number[] = [];
    for (let number = 1; numbers.length < most; number++) {
      if (this.isAdded(section, outer, number)) numbers.push(number);
      else if (!isAnswered(number)) break;
    }
    const last = (numbers.at(-1) ?? 0) + Number(numbers.length < most);
    const isOpen = (number: number): boolean =>
      number > (section.rows?.fewest ?? 0) && !this.evaluator.assumesEmpty && !isAnswered(number);
    return { numbers, last, areKnown: !upTo(last).some(isOpen) };
  }

  private isAdded(section: FormSection, outer: RowPath, number: number): boolean {
    const { opener, fewest = 0 } = section.rows ?? {};
    if (!opener || number <= fewest) return true;
    const path = [...outer, number];
    const answer = this.evaluator.answerTo(this.evaluator.fieldAt(opener, path));
    return answer?.fill === "typed" || answer?.fill === "cleared"
      ? answer.value === addsRow(opener)
      : this.wasStored(section, path);
  }

  private mostRows(section: FormSection, outer: RowPath): number {
    const around = section.repeating.slice(0, -1).reduce((rows, own) => rows * this.of(own, outer).numbers.length, 1);
    const room = Math.floor(MOST_FIELDS_IN_ROWS / Math.max(1, around * stepsInRow(section)));
    return Math.min(section.rows?.most ?? USUAL_MOST_ROWS, room);
  }
}

function stepsInRow({ items }: FormSection): number {
  return items.reduce((count, item) => count + ("items" in item && !item.rows ? stepsInRow(item) : 1), 0);
}
