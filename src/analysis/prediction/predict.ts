import { type IsOverdue, type Pause, timeLimit } from "../../common/long-work.ts";
import { addTo } from "../../common/sequences.ts";
import type { Steps } from "../../common/steps.ts";
import { counted, lengthOf, listed } from "../../common/text/words.ts";
import { askedFields } from "../../engine/fields.ts";
import { type Mode, MODES } from "../../engine/modes.ts";
import { type FormSection, repeatsAround } from "../../spec/sections.ts";
import type { Field, Spec, Transaction } from "../../spec/spec.ts";
import { oncePerList } from "../../spec/validation/checks/choices.ts";
import type { Choice, Validator } from "../../spec/validation/validator.ts";
import { SLIPS } from "../../study/simulation/slips.ts";
import { type Caught, FEWEST_SLIPS, overall, ownRates, populationOf } from "./catching.ts";
import { type Gain, gainsFor } from "./gains.ts";
import { SampleRecords } from "./in-records.ts";
import {
  fieldOperators,
  type Operators,
  operatorsText,
  recordOperators,
  repeatOperators,
  secondsFor,
  sumOperators,
} from "./klm.ts";

/** Of processor time, for a whole spec. */
export const MOST_SECONDS = 30;
const STEPS_A_PAUSE = 10;
const MOST_WEAKEST = 3;
/** A field that catches this share of slips needs no mending. */
const STRONG = 0.9;

export interface ElementPrediction {
  readonly transaction: string;
  readonly element: string;
  /** With its second typing, if it has one. */
  readonly seconds: number;
  readonly operators: string;
  readonly secondsByMode: Record<Mode, number>;
  readonly caught: Caught;
  readonly overall: number | null;
  readonly method: "exact" | "seeded" | "typed twice";
}

export interface Prediction {
  readonly transaction: string;
  readonly elements: readonly ElementPrediction[];
  readonly record: Record<Mode, { readonly seconds: number; readonly operators: string }>;
  readonly weakest: readonly { readonly element: string; readonly overall: number; readonly gains: readonly Gain[] }[];
  /** Sentences that say which figures rest on less than the usual tries. */
  readonly cutShort: readonly string[];
}

interface Measured {
  readonly answers: readonly string[];
  readonly caught: Caught;
  readonly whole?: boolean;
}

function byMode<T>(figure: (mode: Mode) => T): Record<Mode, T> {
  return Object.fromEntries(MODES.map((mode) => [mode, figure(mode)])) as Record<Mode, T>;
}

/** In a record whose repeating sections each have their fewest rows, or one. */
function timesAsked(field: Field): number {
  const rowsOf = (section: FormSection): number => {
    const { fewest = 0, most = Infinity } = section.rows ?? {};
    const rows = Math.max(1, fewest);
    // The offer is taken for each row beyond the fewest, and then declined.
    return section === field.opens ? rows - fewest + Number(rows < most) : rows;
  };
  return repeatsAround(field).reduce((times, section) => times * rowsOf(section), 1);
}

function stepsToPredict(activity: Transaction): Field[] {
  return askedFields(activity).filter(({ repeats }) => !repeats || repeats.row <= Math.max(1, repeats.fewest));
}

/** The `total` that `predict` gives its `Pause`. */
export function countPredicted(activity: Transaction): number {
  return stepsToPredict(activity).filter(({ secondTypingOf: again }) => !again).length;
}

/** Gives the same text for validators that take the same answers. */
function validatorKeys(): (validator: Validator) => string {
  const lists = new Map<string, number>();
  // A list may be long and be shared by many elements. Its other columns do not affect an answer.
  const numberOf = oncePerList((choices) => {
    const text = JSON.stringify(choices, ["code", "value", "label"]);
    if (!lists.has(text)) lists.set(text, lists.size);
    return lists.get(text);
  });
  return (validator) =>
    JSON.stringify(validator, (name, value: unknown) =>
      name === "list" ? undefined : name === "choices" && value ? numberOf(value as Choice[]) : value,
    );
}

/** Once it `isOverdue`, each further field gets only a few slips, against its own checks. */
export async function predict(
  spec: Spec,
  activity: Transaction,
  mode: Mode,
  secondsAKey: number,
  pause?: Pause,
  isOverdue: IsOverdue = timeLimit(MOST_SECONDS),
): Promise<Prediction> {
  const steps = stepsToPredict(activity);
  const fields = steps.filter(({ secondTypingOf: again }) => !again);
  const secondTypings = new Map<string, Field[]>();
  for (const step of steps) if (step.secondTypingOf) addTo(secondTypings, step.secondTypingOf, step);
  const found: { field: Field; operators: Record<Mode, Operators>; prediction: ElementPrediction }[] = [];
  const inTime = async <T>(work: Steps<T>): Promise<T | undefined> => {
    for (let count = 1; !isOverdue(); count++) {
      const step = work.next();
      if (step.done) return step.value;
      if (count % STEPS_A_PAUSE === 0) await pause?.(found.length, fields.length);
    }
    return undefined;
  };

  const records = new SampleRecords(spec, activity);
  await inTime(records.make());
  const alike = new Map<string, Measured>();
  const keyOf = validatorKeys();
  const alone = (validator: Validator): Measured => {
    const key = keyOf(validator);
    const known = alike.get(key);
    if (known) return known;
    const population = populationOf(validator);
    const measured = isOverdue()
      ? { answers: population.answers, caught: ownRates(validator, { ...population, whole: false }, FEWEST_SLIPS) }
      : { ...population, caught: ownRates(validator, population) };
    alike.set(key, measured);
    return measured;
  };

  const unsampled: string[] = [];
  const hurried: string[] = [];
  for (const field of fields) {
    await pause?.(found.length, fields.length);
    const { name, validator } = field.element;
    const inRecords = records.guards(field) ? await inTime(records.measure(field)) : undefined;
    const { answers, whole, caught: checked }: Measured = inRecords ?? alone(validator);
    if (!inRecords && isOverdue()) hurried.push(name);
    else if (!inRecords && records.guards(field)) unsampled.push(name);
    const characters =
      answers.length === 0
        ? validator.length
        : answers.reduce((sum, answer) => sum + lengthOf(answer), 0) / answers.length;
    const typings = [field, ...(secondTypings.get(name) ?? [])];
    const operators = byMode((own) =>
      sumOperators(typings.map((step) => fieldOperators(activity, step, own, characters))),
    );
    const twice = typings.length > 1 && mode !== "batch";
    const caught = twice
      ? (Object.fromEntries(SLIPS.map((kind) => [kind, checked[kind] === null ? null : 1])) as Caught)
      : checked;
    const prediction: ElementPrediction = {
      transaction: activity.name,
      element: name,
      seconds: secondsFor(operators[mode], secondsAKey),
      operators: operatorsText(operators[mode]),
      secondsByMode: byMode((own) => secondsFor(operators[own], secondsAKey)),
      caught,
      overall: overall(caught),
      method: twice ? "typed twice" : whole ? "exact" : "seeded",
    };
    found.push({ field, operators, prediction });
  }
  // Numbers are listed before text, since a later reader cannot tell that a number is wrong.
  const isNumber = ({ element }: Field): number => Number(Boolean(element.validator.picture?.numeric));
  const weakness = ({ field, prediction }: (typeof found)[number]): number =>
    (prediction.overall ?? 1) - isNumber(field);
  return {
    transaction: activity.name,
    elements: found.map(({ prediction }) => prediction),
    record: byMode((own) => {
      const operators = sumOperators([
        ...found.map(({ field, operators: once }) => repeatOperators(once[own], timesAsked(field))),
        recordOperators(activity, own),
      ]);
      return { seconds: secondsFor(operators, secondsAKey), operators: operatorsText(operators) };
    }),
    weakest: found
      .filter(
        ({ prediction, field }) =>
          (prediction.overall ?? 1) < STRONG && (field.repeats?.row ?? 1) === 1 && !field.opens,
      )
      .sort((a, b) => weakness(a) - weakness(b))
      .slice(0, MOST_WEAKEST)
      .map(({ field, prediction: { element, overall: now, seconds } }) => ({
        element,
        overall: now ?? 0,
        gains: gainsFor(field.element.validator, seconds, secondsAKey).filter(({ caught }) => caught > (now ?? 0)),
      })),
    cutShort: cutShortNotes(unsampled, hurried),
  };
}

function cutShortNotes(unsampled: readonly string[], hurried: readonly string[]): string[] {
  const note = (names: readonly string[], say: (count: string) => string): string[] =>
    names.length === 0 ? [] : [`${say(counted(names.length, "field"))}: ${listed(names, "and")}.`];
  return [
    ...note(
      unsampled,
      (count) => `Rules and lookups are not counted for ${count}, which no made-up record had an answer to`,
    ),
    ...note(
      hurried,
      (count) =>
        `The ${MOST_SECONDS} seconds allowed ran out, so the shares are rough, and leave out rules and lookups, for ${count}`,
    ),
  ];
}
