// A field and its value as a web form words them: by the question's text and the choice's label.
import { STAND_IN_ANSWER } from "../../spec/controls.ts";
import { hasPlaceholder, PLACEHOLDER } from "../../spec/logic/placeholders.ts";
import { shownValue } from "../../spec/logic/shown-value.ts";
import { elementName, type Field, isAsked, type Spec } from "../../spec/spec.ts";
import { betweenChoices, choicesWith } from "../../spec/validation/checks/choices.ts";
import { phrase } from "../../spec/wording/check-words.ts";
import { offeredChoice } from "../record/offered-choices.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";

/** A stored record has no evaluator to fill a text in. */
function filledIn(text: string, field: Field, evaluator: RecordEvaluator | undefined): string {
  return evaluator ? evaluator.fill(text, field) : hasPlaceholder(text) ? text.replace(PLACEHOLDER, "…") : text;
}

/** Nothing for a field that is not asked and has only its name. */
export function formCaption(field: Field, evaluator?: RecordEvaluator): string | undefined {
  const { element, label } = field;
  const hasOnlyName =
    element.prompt === element.name || element.prompt.replace(/ ?\(\d+\)$/, "") === elementName(field);
  const text = hasOnlyName ? label || (isAsked(field) ? element.prompt : "") : element.prompt;
  const [first = ""] = filledIn(text, field, evaluator).split("\n");
  return first.replace(/[\s:>]+$/, "") || undefined;
}

export function formValue({ wording }: Spec, field: Field, value: string, evaluator?: RecordEvaluator): string {
  const { element } = field;
  const { validator } = element;
  if (element.control === "stand-in" && value === STAND_IN_ANSWER) return "✓";
  if (!validator.choices || element.secret) return shownValue(element, value);
  const labelOf = (own: string): string => {
    const { label } = (evaluator && offeredChoice(evaluator, field, own)) ?? choicesWith(validator, own)[0] ?? {};
    return label === undefined ? shownValue(element, own) : evaluator ? label : filledIn(label, field, undefined);
  };
  const values = validator.multiple ? value.split(betweenChoices(validator)) : [value];
  return values.map(labelOf).join(`${phrase(wording, "comma")} `);
}
