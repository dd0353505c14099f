// A seeded search for paths through a transaction.
import { addTo } from "../../common/sequences.ts";
import { askedFields } from "../../engine/fields.ts";
import { type Formula, valuesOf } from "../../spec/logic/logic.ts";
import { repeatsAround, writtenName } from "../../spec/sections.ts";
import type { Field, Transaction } from "../../spec/spec.ts";
import { textToType } from "../../spec/validation/fit-value.ts";
import { confirmationTexts } from "../../spec/wording/confirmation.ts";
import { plausibleAnswer, storedRecords } from "../../study/documents/generate-documents.ts";
import { countsRows, USUAL_ROWS } from "../../study/documents/row-counts.ts";
import { scaleOf } from "../../study/documents/scale.ts";
import type { Random } from "../../study/random.ts";
import type { Effort } from "./effort.ts";
import { Solver, type Values } from "./solve.ts";
import type { Walk } from "./walk.ts";

export const MOST_PATHS = 120;
const TRIES_A_FIELD = 12;
const MOST_ROWS_COPIED = 50;
/** How many times a path may meet each step, where sections repeat. */
const MOST_VISITS_IN_ROWS = 40;

export interface RecordPath {
  readonly walk: Walk;
  readonly finished: boolean;
  /** The refusals that were met on the way, each as a walk that ends in it. */
  readonly refused: readonly Walk[];
}

export class PathSearch {
  /** Values that make each condition and rule true, and false: as many as there can be paths to try them. */
  readonly hints: Values[] = [];
  private readonly boundaryAnswers = new Map<string, string[]>();
  /** By field: the conditions that read it. */
  private readonly readers = new Map<string, Formula[]>();
  /** To fields, on one path. */
  private readonly mostVisits: number;

  private constructor(
    private readonly activity: Transaction,
    private readonly random: Random,
    private readonly effort: Effort,
  ) {
    const { steps, rowFields } = activity;
    const fewestTimes = (step: Field): number =>
      repeatsAround(step).reduce((times, { rows }) => times * Math.max(1, rows?.fewest ?? 0), 1);
    const smallestRecord = steps.reduce((sum, step) => sum + fewestTimes(step), 0);
    this.mostVisits = Math.max(rowFields ? MOST_VISITS_IN_ROWS * steps.length : 0, 2 * smallestRecord) + 2;
  }

  static async of(activity: Transaction, random: Random, effort: Effort): Promise<PathSearch> {
    const search = new PathSearch(activity, random, effort);
    await search.findHints();
    return search;
  }

  private async findHints(): Promise<void> {
    const { activity, effort, hints } = this;
    const { logic } = activity;
    const all = [...(logic?.fields.values() ?? [])];
    // The fields of a section that have no condition of their own all give the same hints.
    const sections = new Set<Formula | undefined>();
    const isNew = (last: Formula | undefined): boolean =>
      !last?.section || (!sections.has(last) && Boolean(sections.add(last)));
    const whens = all
      .map(({ when }) => when)
      .filter((when) => when.some(({ opensRow }) => !opensRow) && isNew(when.at(-1)));
    const conditions = [
      ...whens,
      ...all.flatMap(({ when, required, readOnly }) =>
        [required, readOnly].flatMap((own) => (own ? [[...when, own]] : [])),
      ),
      ...(logic?.rules.map(({ when, check }) => [...when, check]) ?? []),
    ];
    for (const formula of conditions.flat())
      for (const name of new Set(formula.needs)) addTo(this.readers, name, formula);
    const solver = new Solver(activity, effort);
    for (const formulas of conditions)
      for (const last of [true, false]) {
        if (hints.length === MOST_PATHS) return;
        await effort.pause();
        const values = solver.solve(formulas, (outcomes) =>
          outcomes.every((outcome, index) => outcome === (index < outcomes.length - 1 || last)),
        );
        if (values instanceof Map) hints.push(values);
      }
  }

  /** The `number`th try at one record. The first is plain, the next follow the hints, and the rest mix in boundary answers. */
  async path(start: Walk, number: number): Promise<RecordPath> {
    const { activity, random, hints, effort } = this;
    const isPlain = number % (hints.length + 3) === 0;
    const wanted = isPlain
      ? undefined
      : (hints[(number % (hints.length + 3)) - 1] ?? (random.chance(0.3) ? this.storedRow(start) : undefined));
    const boundaryChance = isPlain || (wanted && number <= hints.length) ? 0 : random.pick([0.15, 0.4, 0.8]);
    const refused: Walk[] = [];
    const given = new Map<string, string>();
    let walk = start;
    for (let left = this.mostVisits; left > 0 && !walk.hasLeft(start); left--) {
      if (effort.isOverdue()) break;
      const { field } = walk;
      if (!field) {
        if (walk.position.progress.prompt?.asks !== "confirmation") return { walk, finished: true, refused };
        walk = walk.answer(confirmationTexts(walk.position.spec.wording).yes);
        continue;
      }
      const { name, validator } = field.element;
      const from = walk;
      for (let tries = 0; tries < TRIES_A_FIELD && walk === from; tries++) {
        await effort.pause();
        const hint = tries === 0 ? (wanted?.get(name) ?? wanted?.get(writtenName(field))) : undefined;
        const value = hint !== undefined && this.keepsRowsFew(field, hint) ? hint : undefined;
        const boundary = (): string | undefined =>
          random.chance(boundaryChance) ? random.pick(this.boundariesOf(field)) : undefined;
        const text = field.secondTypingOf
          ? given.get(field.secondTypingOf)
          : ((value === undefined ? undefined : textToType(validator, value)) ??
            boundary() ??
            plausibleAnswer(from.position, activity, field, random, tries));
        const next = from.answer(text ?? "");
        if (next.refusals.length > 0) refused.push(next);
        else walk = next;
        given.set(name, text ?? "");
      }
      // If every answer draws a warning, go on by overriding one.
      const warned =
        walk === from
          ? refused.findLast(
              (own) => own.last?.from === from && own.asksFor(field) && own.refusals[0]?.code === "warning",
            )
          : undefined;
      if (warned) walk = warned.after({ ...warned.last?.input, why: "overridden" });
      if (walk === from) break;
    }
    return { walk, finished: walk.hasLeft(start), refused };
  }

  private boundariesOf(field: Field): string[] {
    const name = writtenName(field);
    const answers =
      this.boundaryAnswers.get(name) ??
      boundaryAnswersOf(field, this.readers.get(name) ?? []).filter((text) => this.keepsRowsFew(field, text));
    this.boundaryAnswers.set(name, answers);
    return answers;
  }

  private keepsRowsFew(field: Field, text: string): boolean {
    return !countsRows(this.activity, field) || !(Number(text) > 2 * USUAL_ROWS);
  }

  /** The values of a stored record. Typing them again meets the duplicate checks. */
  private storedRow({ position }: Walk): Values | undefined {
    const { activity, random } = this;
    if (!activity.logic) return undefined;
    const rows = storedRecords(position.progress, activity.table).slice(0, MOST_ROWS_COPIED);
    const valueOf = valuesOf(random.pick(rows));
    return rows.length === 0
      ? undefined
      : new Map(askedFields(activity).map(({ element: { name } }) => [name, valueOf(name)]));
  }
}

/** The answers at which something may change: empty, the ends of a range, and what the conditions mention. */
function boundaryAnswersOf({ element: { validator } }: Field, conditions: readonly Formula[]): string[] {
  const scale = scaleOf(validator);
  const mentioned = conditions
    .flatMap(({ source }) => [...source.replace(/\$\{[^}]*\}/g, "").matchAll(/'([^']*)'|"([^"]*)"|(\d+(?:\.\d+)?)/g)])
    .map(([, single, double, number]) => single ?? double ?? number ?? "");
  const bounds = validator.ranges?.flatMap(({ min, max }) => [min?.value ?? [], max?.value ?? []].flat()) ?? [];
  const typed = (value: string): string | string[] => textToType(validator, value) ?? [];
  const around = (value: string): string[] => {
    const step = scale?.stepOf(value);
    return scale && step !== undefined ? [step - 1n, step, step + 1n].map((own) => scale.valueAt(own)) : [value];
  };
  const ends = scale?.ends?.map((step) => scale.valueAt(step)) ?? (validator.date ? ["2000-01-01", "2049-12-31"] : []);
  const texts = new Map([...new Set(mentioned)].map((value) => [value, around(value).flatMap(typed)]));
  return ["", ...mentioned.flatMap((value) => texts.get(value) ?? []), ...[...bounds, ...ends].flatMap(typed)];
}
