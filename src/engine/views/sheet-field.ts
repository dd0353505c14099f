// One field of a sheet.
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { printable } from "../../common/text/words.ts";
import { type FieldLayout, type PlacedText, SCREEN } from "../../spec/layout/layout.ts";
import { writtenName } from "../../spec/sections.ts";
import { type Element, elementName, type Field, isAsked } from "../../spec/spec.ts";
import { oncePerList } from "../../spec/validation/checks/choices.ts";
import { isDigitPosition } from "../../spec/validation/picture/picture.ts";
import type { Validator } from "../../spec/validation/validator.ts";
import { say, shapeHint, shownDefault } from "../../spec/wording/say.ts";
import { maskIfSecret, pictureOf } from "../fields.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { CLEAR } from "../validation/validate-field.ts";
import type { MachineSetup } from "../validation/validate-record.ts";
import { defaultHelp } from "./help.ts";
import type { SheetField } from "./sheet.ts";

const textEnds = new WeakMap<PlacedText, number>();

/** Fills in a text's values, and cuts it before the next field on its row. */
export function filled(text: PlacedText, evaluator: RecordEvaluator | undefined, step?: Field): PlacedText {
  if (!evaluator || !hasPlaceholder(text.text)) return text;
  let end = textEnds.get(text);
  if (end === undefined) {
    end = SCREEN.cols + 1;
    for (const { box } of evaluator.activity.layout.fields.values())
      if (box.page === text.page && box.row === text.row && box.col > text.col) end = Math.min(end, box.col - 1);
    textEnds.set(text, end);
  }
  return { ...text, text: [...printable(evaluator.fill(text.text, step))].slice(0, end - text.col).join("") };
}

/** As it is while it applies. `element` is the step's as `resolvedElement` gives it, for the answers so far. */
export function sheetField(
  { spec }: MachineSetup,
  step: Field,
  element: Element,
  { box, label, autoskip, ownLabel }: FieldLayout,
  evaluator?: RecordEvaluator,
): SheetField {
  const { name, validator, secret } = element;
  const hasOnlyName = step.element.prompt.replace(/ ?\(\d+\)$/, "") === elementName(step);
  const prompt = hasOnlyName && ownLabel ? (evaluator?.fill(ownLabel, step) ?? ownLabel) : element.prompt;
  const [question = name, ...more] = (step.secondTypingOf ? say(spec, "again", { prompt }) : prompt).split("\n");
  // A form lists the choices itself, so a prompt's list of them, or a description, would only repeat it.
  const keeps = evaluator?.keepsOld(step) ?? false;
  const hints = [
    ...(validator.choices ? [] : more),
    element.hint ?? element.help?.split("\n")[0] ?? shapeHint(spec, element),
    // The old value is in the field already.
    keeps ? undefined : defaultHelp(spec, element, false),
  ];
  const dynamic = evaluator ? dynamicParts(step, element, evaluator) : {};
  // Key by key: joining two objects takes several times as long, and a form has hundreds of these.
  return {
    box,
    label: label && filled(label, evaluator, step),
    autoskip,
    element: name,
    question,
    hint: hints.filter(Boolean).join("\n"),
    length: validator.length,
    secret,
    optional: dynamic.optional ?? (!validator.required && (keeps || !validator.default)),
    fixed: dynamic.fixed ?? (element.constant ? pictureOf(element) : undefined),
    default: keeps ? undefined : shownDefault(element),
    picture: validator.picture && !validator.free ? pictureOf(element) : undefined,
    inputMode: inputModeOf(validator),
    choices: secret ? undefined : validator.choices && shownChoices(validator.choices),
    multiple: validator.multiple && true,
    separator: validator.multiple && validator.separator,
    hidden: dynamic.hidden,
    isNote: dynamic.isNote,
    drives: dynamic.drives,
    isKey: dynamic.isKey,
    old: dynamic.old,
    clear: dynamic.clear,
  };
}

/** The same field while it does not apply. */
export function hiddenField(field: SheetField): SheetField {
  return { ...field, hidden: true, old: undefined, clear: undefined };
}

/** Fields with the same list share it. */
const shownChoices = oncePerList((choices) => choices.map(({ code, label }) => ({ code, label })));

/** The parts that a field has only in a transaction with logic. */
function dynamicParts(step: Field, resolved: Element, evaluator: RecordEvaluator): Partial<SheetField> {
  const { element, role } = step;
  const { logic, table } = evaluator.activity;
  if (role === "note")
    return {
      hidden: !evaluator.canFill(element.prompt, step),
      isNote: true,
      fixed: resolved.prompt,
    };
  if (!isAsked(step) || evaluator.isReadOnly(step)) {
    // Only these read their state. Otherwise opening a section would draw up each of its fields anew.
    const { entry } = evaluator.stateOf(element.name);
    return { hidden: false, fixed: entry ? maskIfSecret(element, entry).text : "" };
  }
  const keeps = evaluator.keepsOld(step);
  return {
    hidden: false,
    drives: element.secret ? undefined : logic?.drivers.get(writtenName(step)),
    // "No" already says that there is no further row.
    optional: (step.opens ?? evaluator.isRequiredNow(step)) ? false : undefined,
    isKey: table.key.some((part) => part.element.name === element.name),
    old: keeps ? (shownDefault(resolved) ?? "") : undefined,
    clear: keeps ? CLEAR : undefined,
  };
}

/** A keypad only where it has every key that an answer needs: phones give it no minus, `$` or `/`. */
function inputModeOf({ picture, free }: Validator): SheetField["inputMode"] {
  const numeric = picture?.numeric;
  if (!numeric || numeric.signed) return "text";
  if (free) return numeric.places > 0 ? "decimal" : "numeric";
  if (picture.positions.every(isDigitPosition)) return "numeric";
  return picture.positions.every((position) => isDigitPosition(position) || position.symbol === ".")
    ? "decimal"
    : "text";
}
