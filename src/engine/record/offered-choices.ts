// The choices that a field offers in this record: its element's values or a lookup's records, less those filtered out,
// or else earlier answers.
import { hasPlaceholder, hasPlaceholderInLabels } from "../../spec/logic/placeholders.ts";
import { filterChoices } from "../../spec/logic/filter-choices.ts";
import { shownBy } from "../../spec/expression/value.ts";
import { valuesOf } from "../../spec/logic/logic.ts";
import { pathOf, writtenName } from "../../spec/sections.ts";
import type { Field } from "../../spec/spec.ts";
import { choicesWith } from "../../spec/validation/checks/choices.ts";
import { fitValue } from "../../spec/validation/fit-value.ts";
import type { Choice } from "../../spec/validation/validator.ts";
import type { RecordEvaluator } from "./record-evaluator.ts";

/** A lookup with more records than this is not offered as a list. */
const MOST_LISTED = 1000;

/** The field's filter lets everything through until the rest of what it reads is known. */
function filterOf(evaluator: RecordEvaluator, step: Field): ((value: string, choice?: Choice) => boolean) | undefined {
  const { filter } = evaluator.logicOf(step);
  const others = filter?.needs.filter((need) => need !== writtenName(step)) ?? [];
  if (!filter || !(filter.syntax || evaluator.knows(others, pathOf(step)))) return undefined;
  return (value, choice) => filter.value(evaluator.supposing(step, value, choice)) === true;
}

/** The choice with this value that the field offers. Codes may repeat, as long as a filter tells them apart. */
export function offeredChoice(evaluator: RecordEvaluator, step: Field, value: string): Choice | undefined {
  const passes = filterOf(evaluator, step);
  const choice = choicesWith(step.element.validator, value).find((own) => passes?.(value, own) ?? true);
  return choice && withLabelFilled(evaluator, step, choice);
}

export function offers(evaluator: RecordEvaluator, step: Field, value: string): boolean {
  const earlier = earlierAnswers(evaluator, step);
  if (earlier) return earlier.some((choice) => choice.value === value);
  const passes = filterOf(evaluator, step);
  if (!passes) return true;
  const choices = choicesWith(step.element.validator, value);
  return choices.length === 0 ? passes(value) : choices.some((choice) => passes(value, choice));
}

export function offeredChoices(evaluator: RecordEvaluator, step: Field): readonly Choice[] | undefined {
  const all = step.element.validator.choices ?? earlierAnswers(evaluator, step) ?? listedRecords(evaluator, step);
  const passes = filterOf(evaluator, step);
  const offered =
    passes && all ? filterChoices(evaluator.logicOf(step).filter, all, (choice) => passes(choice.value, choice)) : all;
  return hasPlaceholderInLabels(all) ? offered?.map((choice) => withLabelFilled(evaluator, step, choice)) : offered;
}

/** In an XLSForm, a choice's label may hold an earlier answer. */
function withLabelFilled(evaluator: RecordEvaluator, step: Field, choice: Choice): Choice {
  const { label } = choice;
  return evaluator.activity.syntax === "xpath" && label && hasPlaceholder(label)
    ? { ...choice, label: evaluator.fill(label, step) }
    : choice;
}

/** Each once, in the order of their rows. */
function earlierAnswers(evaluator: RecordEvaluator, step: Field): Choice[] | undefined {
  const answers = evaluator.logicOf(step).among?.answers(evaluator.scopeAt(pathOf(step)));
  if (!answers) return undefined;
  const choices = new Map<string, Choice>();
  for (const answer of answers) {
    const result = fitValue(step.element.validator, answer);
    if (result.ok) choices.set(result.value, { code: result.text.trim(), value: result.value });
  }
  return [...choices.values()];
}

function listedRecords(evaluator: RecordEvaluator, step: Field): Choice[] | undefined {
  const { element } = step;
  const { list, filter } = evaluator.logicOf(step);
  const link = evaluator.activity.table.links.get(element.name);
  const keyField = link?.to.key[link.parts.indexOf(element.name)];
  if (!link || !keyField || !(list ?? filter) || link.to.starting.size > MOST_LISTED) return undefined;
  const { tableStore } = evaluator.scope;
  const values = new Set(Array.from(tableStore.rows(link.to), ([, row]) => valuesOf(row)(keyField.element.name)));
  return [...values].flatMap((value) => {
    const scope = evaluator.supposing(step, value);
    const result = fitValue(element.validator, value);
    if (!result.ok || !tableStore.find(link.to, link.to.idOf(scope.valueOf, link.parts) ?? "")) return [];
    return [{ code: result.text.trim(), value: result.value, label: list && (shownBy(list, scope) || undefined) }];
  });
}
