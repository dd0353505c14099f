import { askedFields, isEnterable } from "../../engine/fields.ts";
import type { Formula, Rule } from "../../spec/logic/logic.ts";
import { repeatsAround } from "../../spec/sections.ts";
import type { Field, Spec, Transaction } from "../../spec/spec.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { acceptedAnswers } from "../../study/documents/scale.ts";
import type { Effort } from "./effort.ts";
import { allGoals, type Goal, goalKey, mayBeAsked, withoutRow } from "./goals.ts";
import { Solver } from "./solve.ts";

const MOST_TRIED = 100_000;

/** A field that no case got to or past. */
export interface Obstacle {
  readonly transaction: string;
  readonly element: string;
  readonly verdict: "never reached" | "never satisfied" | "not decided";
  readonly reason: string;
}

export interface Coverage {
  readonly states: { readonly covered: number; readonly total: number };
  readonly checks: { readonly covered: number; readonly total: number };
  readonly obstacles: readonly Obstacle[];
  /** The search ran out before it met these. */
  readonly undecided: readonly Goal[];
  /** Sentences that say which bounds, beyond the search's usual ones, were reached. */
  readonly cutShort: readonly string[];
}

export async function coverageOf(spec: Spec, met: ReadonlySet<string>, effort: Effort): Promise<Coverage> {
  const goals = allGoals(spec);
  const count = (kind: Goal["kind"]): Coverage["states"] => {
    const own = goals.filter((goal) => goal.kind === kind);
    return { covered: own.filter((goal) => met.has(goalKey(goal))).length, total: own.length };
  };
  const obstacles: Obstacle[] = [];
  for (const activity of spec.activities.all.filter(isEnterable))
    for (const obstacle of obstaclesIn(activity, met, effort)) {
      obstacles.push(obstacle);
      await effort.pause();
    }
  const keyOf = (place?: string, element?: string): string => JSON.stringify([place, element]);
  const explained = new Set(
    obstacles.flatMap(({ transaction, element, verdict }) => [
      keyOf(transaction, element),
      keyOf(undefined, element),
      ...(verdict === "never satisfied" ? [keyOf(transaction)] : []),
    ]),
  );
  return {
    states: count("state"),
    checks: count("check"),
    obstacles,
    undecided: goals.filter((goal) => !met.has(goalKey(goal)) && !explained.has(keyOf(goal.place, goal.element))),
    cutShort: [...effort.cutShort],
  };
}

function* obstaclesIn(activity: Transaction, met: ReadonlySet<string>, effort: Effort): Generator<Obstacle> {
  const { name: transaction, logic } = activity;
  const has = (name: string, element?: string): boolean =>
    met.has(goalKey({ kind: "state", place: transaction, element, name }));
  const firsts = askedFields(activity).filter(
    (field) => (field.repeats?.row ?? 1) === 1 && mayBeAsked(activity, field),
  );
  let blocker: string | undefined;
  const solver = new Solver(activity, effort);
  // The fields of a section follow each other, and most have only its conditions.
  let latest: { when: readonly Formula[]; isNever: boolean } = { when: [], isNever: false };
  const isNeverTrue = (when: readonly Formula[]): boolean => {
    if (when.length !== latest.when.length || when.some((formula, index) => formula !== latest.when[index])) {
      const allHold = (outcomes: unknown[]): boolean => outcomes.every((outcome) => outcome === true);
      latest = { when, isNever: when.length > 0 && solver.solve(when, allHold) === "never" };
    }
    return latest.isNever;
  };
  const obstacleAt = (field: Field): Obstacle[] => {
    const element = withoutRow(field.element.name);
    const when = logic?.fields.get(field.element.name)?.when ?? [];
    const found = (verdict: Obstacle["verdict"], reason: string): Obstacle[] => [
      { transaction, element, verdict, reason },
    ];
    if (has("accepted", element)) return [];
    if (has("asked", element)) {
      const proof = effort.isOverdue() ? undefined : whyNever(activity, field, solver);
      const isAlwaysAsked =
        when.length === 0 && !logic?.fields.get(field.element.name)?.readOnly && repeatsAround(field).length === 0;
      blocker ??= proof && isAlwaysAsked ? element : undefined;
      return proof
        ? found("never satisfied", proof)
        : found("not decided", "The search found no answer that it accepts.");
    }
    if (blocker) return found("never reached", `Nothing gets past ${blocker}.`);
    return isNeverTrue(when)
      ? found("never reached", `No answers make this true: ${when.map(({ source }) => source).join(" and ")}`)
      : found("not decided", "The search found no way to it.");
  };
  for (const field of firsts) yield* obstacleAt(field);
}

function whyNever(activity: Transaction, field: Field, solver: Solver): string | undefined {
  const { name, validator } = field.element;
  const mayBeEmpty = validateAnswer(validator, "").ok || activity.logic?.fields.get(name)?.default;
  if (!mayBeEmpty && acceptedAnswers(validator, MOST_TRIED)?.next().done)
    return "Every answer that fits it fails one of its other checks.";
  // A field's check lets a blank through, and a rule holds only in rows that exist, at a field that applies.
  const binds = ({ at = name, isFieldCheck, section }: Rule): boolean =>
    (isFieldCheck ? at === name && !mayBeEmpty : at === name || !activity.logic?.fields.get(at)?.when.length) &&
    (!section || repeatsAround(field).includes(section));
  const rules =
    activity.logic?.rules.filter(
      (rule) => rule.severity === "error" && rule.check.needs.includes(name) && rule.when.length === 0 && binds(rule),
    ) ?? [];
  const checks = rules.map(({ check }) => check);
  return rules.length > 0 && solver.solve(checks, (outcomes) => !outcomes.includes(false)) === "never"
    ? `No answers meet ${checks.map(({ source }) => source).join(" and ")}`
    : undefined;
}
