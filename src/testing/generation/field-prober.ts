// Turns a path through a record into cases that try each field's checks on the way.
import { elementName, type Field, type Transaction } from "../../spec/spec.ts";
import { textToType } from "../../spec/validation/fit-value.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { countsRows, USUAL_ROWS } from "../../study/documents/row-counts.ts";
import { sampleAnswer } from "../../study/documents/sample-answer.ts";
import { scaleOf } from "../../study/documents/scale.ts";
import { Random } from "../../study/random.ts";
import { SLIPS, slipsOf } from "../../study/simulation/slips.ts";
import type { Effort } from "./effort.ts";
import { withoutRow } from "./goals.ts";
import { type Probe, probesOf } from "./probes.ts";
import type { Walk } from "./walk.ts";

const MOST_RANDOM_TRIES = 20;
/** On each side of a good answer. */
const MOST_THRESHOLDS = 3;
/** How far from a good answer a threshold is looked for, since each digit more takes three further answers. */
const FARTHEST_THRESHOLD = 10n ** 40n;
/** Of each kind, to find a well-formed answer near a good one. */
const MOST_SLIPS = 1000;

export class FieldProber {
  private readonly probed = new Set<string>();
  /** How many fields have been probed, in all transactions. */
  fields = 0;

  /** `isSpent` says that no more probes are wanted on a walk. */
  constructor(
    private readonly effort: Effort,
    private readonly isSpent: (walk: Walk) => boolean,
  ) {}

  /** The walks that hold the probes, each with the field that it is about; the first is the whole record. */
  async addProbes(
    activity: Transaction,
    start: Walk,
    path: Walk,
    onField: () => void,
  ): Promise<{ walk: Walk; about?: string }[]> {
    const ended: { walk: Walk; about?: string }[] = [];
    let walk = start;
    for (const { from, input } of path.moves(start)) {
      if (this.isSpent(walk)) break;
      onField();
      await this.effort.pause();
      const { field } = from;
      // The two hold the same answers, but going over to `from` would take the engine back through all the probes.
      const at = walk.asksFor(field) && !walk.hasLeft(start) ? walk : from;
      for (const { type, why } of field ? this.probes(activity, at, field, input.type ?? "") : []) {
        if (this.isSpent(walk)) break;
        await this.effort.pause();
        const tried = walk.answer(type, why);
        // An answer that was accepted is taken back, so that the next can be tried.
        const back = tried.asksFor(field) || tried.hasLeft(walk) ? tried : tried.after({ type: "<" });
        const isWarned = tried.refusals.some(({ code }) => code === "warning");
        if (back.asksFor(field) && !back.hasLeft(walk) && !isWarned) walk = back;
        else ended.push({ walk: from.answer(type, why), about: `${field?.element.name}, ${why}` });
      }
      walk = walk.after(input);
    }
    return [{ walk }, ...ended];
  }

  /** Adds the probes of a field for which no accepted answer was found. */
  refusalsAt(activity: Transaction, walk: Walk): Walk {
    const { field } = walk;
    const probes = field ? this.probes(activity, walk, field, "") : [];
    return probes.reduce((own, { type, why }) => (own.asksFor(field) ? own.answer(type, why) : own), walk);
  }

  private isFirst(key: string): boolean {
    return !this.probed.has(key) && Boolean(this.probed.add(key));
  }

  /** An element's own checks are probed once; lookups and rules are probed in each transaction. */
  private probes(activity: Transaction, at: Walk, field: Field, good: string): Probe[] {
    const { name, validator } = field.element;
    const random = new Random(1);
    const isKey = activity.table.key.some(({ element }) => element.name === name);
    if (field.opens || !this.isFirst(`${activity.name}\n${withoutRow(name)}`)) return [];
    this.fields++;
    if (field.secondTypingOf) return [{ type: differing(field, good, random), why: "not the same twice" }];
    const own = this.isFirst(elementName(field)) ? probesOf(validator, good || sampleAnswer(validator, random)) : [];
    if (!(activity.action === "add" || activity.action === "list" || isKey)) return own;
    return [
      ...(good === "" ? [] : [{ type: "", why: "empty" }]),
      ...own,
      ...(activity.logic
        ? [...unknownKeys(at, field, good, random), ...thresholds(at, field, good, countsRows(activity, field))]
        : []),
    ];
  }
}

function differing({ element: { validator } }: Field, good: string, random: Random): string {
  const others = [
    ...slipsOf("substitution", good)
      .slice(0, MOST_SLIPS)
      .map((slip) => slip()),
    ...Array.from({ length: MOST_RANDOM_TRIES }, () => sampleAnswer(validator, random) ?? good),
  ];
  return others.find((text) => text !== good && validateAnswer(validator, text).ok) ?? "";
}

/** A well-formed answer that no stored record has. */
function unknownKeys(at: Walk, { element: { validator, name } }: Field, good: string, random: Random): Probe[] {
  const activity = at.position.spec.activities.find(at.position.progress.transaction ?? "");
  if (!activity?.table.links.has(name) && (activity?.action === "add" || !activity?.table.key.length)) return [];
  const near = SLIPS.flatMap((kind) => slipsOf(kind, good).slice(-MOST_SLIPS).reverse())
    .map((slip) => slip())
    .filter((text) => validateAnswer(validator, text).ok);
  const far = Array.from({ length: MOST_RANDOM_TRIES }, () => sampleAnswer(validator, random) ?? good);
  const type = [...near.slice(0, MOST_RANDOM_TRIES), ...far].find((text) =>
    at.answer(text).refusals.some(({ code }) => code === "unknown"),
  );
  return type === undefined ? [] : [{ type, why: "no such record" }];
}

/** Bisects, on each side of a good answer, to the two neighbouring values at which a rule or condition flips. */
function thresholds(at: Walk, { element: { validator } }: Field, good: string, isCount: boolean): Probe[] {
  const scale = validator.choices || validator.checkDigit ? undefined : scaleOf(validator);
  const entry = validateAnswer(validator, good);
  const start = entry.ok ? scale?.stepOf(entry.value) : undefined;
  if (!scale || start === undefined) return [];
  const typed = (step: bigint): string => textToType(validator, scale.valueAt(step)) ?? "";
  const outcome = (step: bigint): string => {
    const walk = at.answer(typed(step));
    return walk.refusals.map(({ code, rule }) => rule ?? code).join() || (walk.last?.outcome.next ?? "");
  };
  const range = validator.ranges?.length === 1 ? validator.ranges[0] : undefined;
  const ends = [range?.min, range?.max].map(
    (bound, side) => (bound && scale.stepOf(bound.value)) ?? scale.ends?.[side] ?? start + (side ? 9000n : -9000n),
  );
  const towards = (end: bigint, from: bigint, left: number): Probe[] => {
    const usual = outcome(from);
    if (left === 0 || ["unknown", "duplicate", usual].includes(outcome(end))) return [];
    let [inside, outside] = [from, end];
    for (
      let middle = (inside + outside) / 2n;
      middle !== inside && middle !== outside;
      middle = (inside + outside) / 2n
    )
      if (outcome(middle) === usual) inside = middle;
      else outside = middle;
    // A condition may change on the way to the value at which a check refuses.
    const isRefused = at.answer(typed(outside)).refusals.length > 0;
    return [
      ...(inside === from ? [] : [{ type: typed(inside), why: "the last before something changes" }]),
      { type: typed(outside), why: "the first after something changes" },
      ...(isRefused ? [] : towards(end, outside, left - 1)),
    ];
  };
  // Each try of a large count would build all of its rows.
  const [least, most] = [start - FARTHEST_THRESHOLD, start + (isCount ? BigInt(USUAL_ROWS) : FARTHEST_THRESHOLD)];
  return ends.flatMap((end) => towards(end > most ? most : end < least ? least : end, start, MOST_THRESHOLDS));
}
