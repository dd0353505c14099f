// One field's state, from its answer and from the rest of the record.
import { padded } from "../../common/text/words.ts";
import { shownBy } from "../../spec/expression/value.ts";
import { fitFormula } from "../../spec/logic/fit-formula.ts";
import { valuesOf } from "../../spec/logic/logic.ts";
import { pathOf } from "../../spec/sections.ts";
import type { Element, Field } from "../../spec/spec.ts";
import { fitValue } from "../../spec/validation/fit-value.ts";
import type { FillKind } from "../../spec/validation/validate-answer.ts";
import type { FieldValue } from "../../spec/validation/validator.ts";
import { nextSerial, type Serial } from "./counters.ts";
import type { RecordEvaluator } from "./record-evaluator.ts";

/** An answer that its element's own checks accept. */
export interface ParsedAnswer extends FieldValue {
  readonly fill: FillKind;
}

export type FieldState =
  /** `waiting`: it may yet apply, or is computed from something that is not known yet. */
  | { readonly is: "waiting" | "unanswered"; readonly entry?: undefined }
  | { readonly is: "known" | "skipped"; readonly entry: ParsedAnswer; readonly serial?: Serial }
  | { readonly is: "unknown-key"; readonly entry: ParsedAnswer }
  /** `missing`: it is required, and its default is blank. `misfit`: its computed `value` fails its checks. */
  | { readonly is: "missing" | "misfit"; readonly entry?: undefined; readonly value: string };

export const WAITING: FieldState = { is: "waiting" };
const UNANSWERED: FieldState = { is: "unanswered" };

export function isSettled({ is }: FieldState): boolean {
  return is === "known" || is === "skipped";
}

export function isSameAnswer(a: ParsedAnswer | null | undefined, b: ParsedAnswer | null | undefined): boolean {
  return a && b ? a.value === b.value && a.text === b.text && a.fill === b.fill : a === b;
}

export function isSameState(a: FieldState, b: FieldState): boolean {
  return a.is === b.is && isSameAnswer(a.entry, b.entry) && ("value" in a && a.value) === ("value" in b && b.value);
}

export function workOutApplies(evaluator: RecordEvaluator, step: Field): boolean | undefined {
  const { element, secondTypingOf, repeats } = step;
  const first = secondTypingOf && evaluator.field(secondTypingOf);
  if (first) return evaluator.applies(first);
  const awaitsRecord = evaluator.activity.action === "change" && !evaluator.isKey(element.name) && !evaluator.stored;
  const inRow = awaitsRecord ? undefined : evaluator.rows.holds(step);
  if (!inRow) return inRow;
  const { when } = evaluator.logicOf(step);
  if (!repeats) return evaluator.holds(when, pathOf(step), step);
  // Emptying one row of a group must not take the rows after it along.
  const isBegun = (): boolean =>
    Boolean(evaluator.answerTo(step)?.value) ||
    (evaluator.keepsOld(step) && valuesOf(evaluator.stored)(element.name) !== "");
  return evaluator.holds(when.filter(({ opensRow }) => !(opensRow && isBegun())));
}

export function workOutState(evaluator: RecordEvaluator, step: Field): FieldState {
  const { element } = step;
  const { table, action } = evaluator.activity;
  const applies = evaluator.applies(step);
  if (!applies) return applies === false ? skippedState(element) : WAITING;
  const state = ownState(evaluator, step);
  const link = table.links.get(element.name);
  const findsItsOwn = action !== "add" && evaluator.isKey(element.name);
  if (!link || findsItsOwn || state.is !== "known" || state.entry.value === "") return state;
  if (!evaluator.knows(link.parts.filter((part) => part !== element.name))) return WAITING;
  const { valueOf, tableStore } = evaluator.supposing(step, state.entry.value);
  const id = link.to.idOf(valueOf, link.parts) ?? "";
  // A row of a file may name itself, as the head of a firm is her own manager. A database takes that too.
  const isItself = (): boolean => evaluator.isBatch && link.to === table && id === table.idOf(valueOf);
  return tableStore.find(link.to, id) || isItself() ? state : { is: "unknown-key", entry: state.entry };
}

function ownState(evaluator: RecordEvaluator, step: Field): FieldState {
  const { element, role } = step;
  if (role === "computed") return computedState(evaluator, step);
  if (role === "again") return secondTyping(evaluator, step);
  const answer = role === "asked" ? evaluator.answerTo(step) : undefined;
  // A field that has become read-only keeps what was typed in it before.
  if (answer?.fill === "typed" || answer?.fill === "cleared") return { is: "known", entry: answer };
  const isLocked = role === "asked" ? evaluator.isReadOnly(step) : true;
  if (isLocked === undefined) return WAITING;
  if (!isLocked && !answer) return UNANSWERED;
  const fallback = evaluator.defaultOf(step);
  if (fallback) return { is: "known", entry: { text: fallback.text, value: fallback.value, fill: "default" } };
  if (fallback === undefined) return WAITING;
  // A starting record has no secrets, and must not have to be given one to be changed.
  const mayBeBlank = isLocked || !element.validator.required || (element.secret && evaluator.keepsOld(step));
  return mayBeBlank ? { is: "known", entry: blankIn(element) } : { is: "missing", value: "" };
}

function computedState(evaluator: RecordEvaluator, step: Field): FieldState {
  const { element } = step;
  const { compute, counter } = evaluator.logicOf(step);
  const formula = compute ?? counter;
  const scope = evaluator.scopeAt(pathOf(step), step);
  if (!formula || !evaluator.isReady(formula, pathOf(step), step)) return WAITING;
  // A change keeps a computed value whose inputs it does not touch, even if a looked-up price has changed since.
  const old = evaluator.leavesAlone([formula], pathOf(step)) ? valuesOf(evaluator.stored)(element.name) : "";
  if (old !== "") return { is: "known", entry: { ...fieldValueOf(element, old), fill: "default" } };
  const { table } = evaluator.activity;
  const next =
    counter && nextSerial(table, element, shownBy(counter, scope), evaluator.serials, evaluator.answerTo(step)?.value);
  const { verdict, value } = next
    ? { verdict: fitValue(element.validator, next.value), value: next.value }
    : fitFormula(element, formula, scope);
  const isBlankKey = value === "" && evaluator.isKey(element.name);
  return verdict.ok && !isBlankKey ? { is: "known", entry: verdict, serial: next?.serial } : { is: "misfit", value };
}

/** A default, a blank or an unchanged value need not be typed a second time. */
function secondTyping(evaluator: RecordEvaluator, step: Field): FieldState {
  const { element, secondTypingOf: again = "" } = step;
  const first = evaluator.stateOf(again);
  if (first.is !== "known") return WAITING;
  const isOld =
    evaluator.activity.action === "change" &&
    !element.secret &&
    first.entry.value === valuesOf(evaluator.stored)(again);
  if (first.entry.fill !== "typed" || isOld) return skippedState(element);
  const answer = evaluator.answerTo(step);
  return answer ? { is: "known", entry: answer } : UNANSWERED;
}

/** By length. Most fields of a long form are blank in any one record, and they can all share these. */
const skippedStates = new Map<number, FieldState & { readonly entry: ParsedAnswer }>();

function skippedState({ validator: { length } }: Element): FieldState & { readonly entry: ParsedAnswer } {
  let state = skippedStates.get(length);
  if (!state)
    skippedStates.set(
      length,
      (state = { is: "skipped", entry: { text: " ".repeat(length), value: "", fill: "blank" } }),
    );
  return state;
}

export function blankIn(element: Element): ParsedAnswer {
  return skippedState(element).entry;
}

/** A stored value as it stands in its field. */
export function fieldValueOf({ validator }: Element, value: string): FieldValue {
  const result = fitValue(validator, value);
  return result.ok ? result : { text: padded(value, validator.length), value };
}
