// Answers drawn from what a field's own check mentions, for a check that an ordinary sample seldom meets.
import { addTo } from "../../common/sequences.ts";
import type { RecordEvaluator } from "../../engine/record/record-evaluator.ts";
import type { Rule } from "../../spec/logic/logic.ts";
import { pathOf, writtenName } from "../../spec/sections.ts";
import type { Field, Transaction } from "../../spec/spec.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { textToType } from "../../spec/validation/fit-value.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import { asRequired } from "../../spec/validation/validator.ts";
import type { Random } from "../random.ts";
import { samplePattern } from "./sample-pattern.ts";
import { scaleOf } from "./scale.ts";

const LITERAL = /'([^']*)'|"([^"]*)"|(?<![\w.])(-?\d+(?:\.\d+)?)/g;
const LONGEST_TEXT = 200;

/** Undefined if the field has no check, or the element refuses what was drawn. The check itself may still refuse it. */
export function answerNearCheck(evaluator: RecordEvaluator, step: Field, random: Random): string | undefined {
  const { validator } = step.element;
  const name = writtenName(step);
  const checks = fieldChecksOf(evaluator.activity).get(name);
  if (!checks?.length || validator.choices) return undefined;
  const { check } = random.pick(checks);
  const { valueOf, tableStore } = evaluator.scopeAt(pathOf(step));
  const literals = [...check.source.replace(/\$\{[^}]*\}/g, "").matchAll(LITERAL)].map(
    ([, single, double, number]) => single ?? double ?? number ?? "",
  );
  const others = check.needs.filter((need) => need !== name).map(valueOf);
  const inRows = (check.rowNeeds?.length ? evaluator.steps : [])
    .filter((other) => check.rowNeeds?.includes(writtenName(other)) && !other.opens)
    .map(({ element }) => evaluator.stateOf(element.name).entry?.value ?? "");
  const mentioned = [...literals, ...others, ...inRows, ...(validator.date ? [tableStore.today] : [])].filter(Boolean);
  if (mentioned.length === 0) return undefined;
  const text = /\b(?:regex|string-length|length)\s*\(/.test(check.source)
    ? shapedBy(random.pick(mentioned), random)
    : textToType(validator, between(step, random.pick(mentioned), random.pick(mentioned), random));
  const result = validateAnswer(asRequired(validator), text ?? "");
  return result.ok ? asTyped(validator, result) : undefined;
}

const fieldChecks = new WeakMap<Transaction, Map<string, Rule[]>>();

/** By field. */
function fieldChecksOf(activity: Transaction): ReadonlyMap<string, readonly Rule[]> {
  let checks = fieldChecks.get(activity);
  if (checks) return checks;
  fieldChecks.set(activity, (checks = new Map<string, Rule[]>()));
  for (const rule of activity.logic?.rules ?? [])
    if (rule.at !== undefined && (rule.isFieldCheck ?? activity.syntax === "xpath")) addTo(checks, rule.at, rule);
  return checks;
}

/** A number is taken for a length, and anything else for a pattern. */
function shapedBy(literal: string, random: Random): string {
  if (!/^\d+$/.test(literal)) return samplePattern(literal, random, random.chance(0.5));
  const length = Math.min(LONGEST_TEXT, Number(literal) + random.whole(-1, 1));
  return samplePattern(`[1-9]{${Math.max(1, length)}}`, random);
}

/** A value from just under the lower to just over the higher. */
function between({ element }: Field, one: string, other: string, random: Random): string {
  const scale = scaleOf(element.validator);
  const [from, to] = [scale?.stepOf(one), scale?.stepOf(other)];
  if (!scale || from === undefined || to === undefined) return one;
  const span = Number(to - from);
  const offset = Number.isFinite(span) ? Math.round(span * random.fraction()) : 0;
  return scale.valueAt(from + BigInt(offset + random.whole(-1, 1)));
}
