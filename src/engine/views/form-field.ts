// What a web form needs of a field beyond what a screen does: its control, its styled texts, its page and its headings.
import { type Control, controlOf, numberBounds, scalePoints } from "../../spec/controls.ts";
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import type { Element, Field } from "../../spec/spec.ts";
import { choicesWith, betweenChoices, oncePerList } from "../../spec/validation/checks/choices.ts";
import { isNumberType } from "../../spec/validation/checks/answer-type-names.ts";
import { asTyped } from "../../spec/validation/describe.ts";
import { fitValue } from "../../spec/validation/fit-value.ts";
import type { Choice, Validator } from "../../spec/validation/validator.ts";
import { formHint } from "../../spec/wording/form-messages.ts";
import { say } from "../../spec/wording/say.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import type { MachineSetup } from "../validation/validate-record.ts";
import { headingsOver, offerParts } from "./form-headings.ts";
import { pageKey } from "./form-pages.ts";
import { filledText, richText, type TextContext } from "./form-text.ts";
import { defaultHelp } from "./help.ts";
import type { SheetChoice, SheetField } from "./sheet.ts";

/** `field` is the same step as a screen has it, made from the same `element`. */
export function formField(
  { spec, activity }: MachineSetup,
  step: Field,
  element: Element,
  field: SheetField,
  evaluator?: RecordEvaluator,
): SheetField {
  const context = { spec, step, evaluator };
  const control = controlOf(element);
  const { fixed, isNote } = field;
  // Its row's heading has the number, so its own text goes without.
  const written = step.row?.template.element ?? step.element;
  const prompt = questionOf(written, field, step);
  const hint = written.hint ?? written.help?.split("\n")[0];
  const markedHint =
    written.marked?.hint ?? (written.hint === undefined && hint === written.help ? written.marked?.help : undefined);
  const isAsked = fixed === undefined;
  return {
    ...field,
    question: filledText(context, step.secondTypingOf ? say(spec, "again", { prompt }) : prompt),
    richQuestion: step.secondTypingOf ? undefined : richText(context, prompt, written.marked?.prompt),
    hint: hint === undefined ? (isAsked && formHint(spec, element)) || "" : filledText(context, hint),
    richHint: hint === undefined ? undefined : richText(context, hint, markedHint),
    hasHelp: (isAsked && written.help !== undefined && written.help !== hint) || undefined,
    defaultHelp: field.default === undefined ? undefined : defaultHelp(spec, element, false),
    fixed: isAsked || isNote ? fixed : labelled(element.validator, fixed),
    page:
      isAsked || step.role !== "asked" || activity.form !== "page-per-question"
        ? pageKey(activity, step)
        : sharedPage(activity, step),
    headings: evaluator && headingsOver({ ...context, evaluator }),
    ...(isAsked && controlParts(context, element, control)),
    ...(step.opens && evaluator && offerParts({ ...context, evaluator }, step.opens)),
  };
}

/** A question that has become read-only gives up a page that was its alone. */
function sharedPage(activity: MachineSetup["activity"], step: Field): string | undefined {
  const key = pageKey(activity, step);
  return key === step.element.name ? undefined : key;
}

function questionOf(element: Element, { question }: SheetField, step: Field): string {
  // The field's label may stand in for a prompt that is only its name.
  return element.prompt === element.name && !step.row && !step.secondTypingOf ? question : withoutListedCodes(element);
}

/** A form lists the choices itself, so further lines of the prompt that list their codes would only repeat it. */
export function withoutListedCodes({ prompt, validator: { choices } }: Element): string {
  const [first = "", ...more] = prompt.split("\n");
  if (!choices || more.length === 0) return prompt;
  const words = new Set(more.join(" ").split(/[^\p{L}\p{N}_-]+/u));
  return choices.length > 1 && choices.every(({ code }) => words.has(code)) ? first : prompt;
}

function labelled(validator: Validator, text: string): string {
  const values = validator.multiple ? text.trim().split(betweenChoices(validator)) : [text.trim()];
  const labels = values.map((value) => choicesWith(validator, value)[0]?.label);
  return labels.includes(undefined) ? text : labels.join(", ");
}

function controlParts(context: TextContext, element: Element, control: Control): Partial<SheetField> {
  const { validator, secret, step = "1", sliderLabels } = element;
  const { choices, date, type, seconds, free = ".", places } = validator;
  const [min = 0, max = 0] = (control === "slider" && numberBounds(validator)) || [];
  const points = control === "scale" ? scalePoints(validator) : undefined;
  return {
    control,
    ...keypadFor(validator),
    // An XLSForm's dates are ISO only as they are stored.
    dayFirst: (control === "date-parts" && context.evaluator?.activity.syntax === "xpath") || undefined,
    choices: secret
      ? undefined
      : (points?.flatMap((point) => pointOf(validator, point)) ?? (choices && shownChoices(context, choices))),
    slider: control === "slider" ? { min, max, step: Number(step), mark: free, places } : undefined,
    labels: sliderLabels === undefined ? undefined : filledText(context, sliderLabels).split("\n"),
    dateFormat: control === "picker" || control === "date-parts" ? date?.source : undefined,
    time: control === "picker" && !date ? { withDay: type === "datetime", withSeconds: seconds ?? false } : undefined,
  };
}

/** A number of any length gets a keypad, as in the real form. One with a picture has its own already. */
function keypadFor({ type, free = ".", ranges, infinite, bare }: Validator): Partial<SheetField> {
  if (!isNumberType(type) || infinite || bare === false) return {};
  const mayBeNegative = !ranges?.every(({ min }) => min && Number(min.value) >= 0);
  const signs = (mayBeNegative ? "-" : "") + (type === "decimal" ? free : "");
  return { inputMode: type === "decimal" ? "decimal" : "numeric", signs: signs || undefined };
}

function pointOf(validator: Validator, point: number): SheetChoice[] {
  const result = fitValue(validator, String(point));
  return result.ok ? [{ code: asTyped(validator, result), label: String(point) }] : [];
}

/** Fields with the same list share it, unless a label has a value to fill in. */
const sharedChoices = oncePerList((): { shown?: readonly SheetChoice[] } => ({}));

function shownChoices(context: TextContext, choices: readonly Choice[]): readonly SheetChoice[] {
  const shared = sharedChoices(choices);
  if (shared.shown) return shared.shown;
  const shown = choices.map(({ code, label, marked }) =>
    marked === undefined ? { code, label } : { code, label, rich: richText(context, marked, marked) },
  );
  if (!choices.some(({ marked }) => hasPlaceholder(marked))) shared.shown = shown;
  return shown;
}
