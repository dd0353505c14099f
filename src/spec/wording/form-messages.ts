// What a web form says about one element. It fits the control: what is selected is never told how to be typed.
import { searchKey } from "../../common/text/typed-text.ts";
import { controlOf, numberBounds } from "../controls.ts";
import type { Element } from "../spec.ts";
import { isNumberType } from "../validation/checks/answer-type-names.ts";
import type { DateFormat } from "../validation/checks/date.ts";
import { describeChoices, describeShape, describeValidator, exampleOf, hasOnly } from "../validation/describe.ts";
import type { ValidationFailure } from "../validation/failure.ts";
import { failureMessage } from "../validation/messages.ts";
import type { Choice, Validator } from "../validation/validator.ts";
import { phrase } from "./check-words.ts";
import { controlWord } from "./control-words.ts";
import { FORM_WORDS } from "./form-words.ts";
import { refusalMessage, reworded, type SpecWording } from "./say.ts";
import { filled, type Placeholders } from "./template.ts";
import type { Wording } from "./wording.ts";

function formWord(wording: Wording, code: keyof typeof FORM_WORDS, values?: Placeholders): string {
  return filled(wording[code] ?? FORM_WORDS[code], values);
}

/** As `refusalMessage`. The designer's own wording and the classic texts stay, since a study may be comparing them. */
export function formRefusal(spec: SpecWording, element: Element, fault: ValidationFailure): string {
  const { messages, wording } = spec;
  if (messages === "classic" || wording[fault.code]) return refusalMessage(spec, element, fault);
  const { validator } = element;
  const { code, cause, expected } = fault;
  const plain = (): string => failureMessage("plain", validator, fault, wording);
  const instruction = howToAnswer(wording, element);
  if (instruction === undefined) return typingRefusal(wording, validator, fault) ?? plain();
  if (validator.choices)
    return code === "values" && controlOf(element) === "search" ? formWord(wording, "select-from-list") : instruction;
  if (code === "range" || code === "pattern" || code === "check-digit") return plain();
  if (controlOf(element) !== "date-parts") return instruction;
  if (cause === "day") return formWord(wording, "enter-day", { max: expected });
  if (cause === "month") return formWord(wording, "enter-month");
  const [start = 0, end = 0] = validator.date?.parts.year ?? [];
  const isInYear = fault.column !== undefined && fault.column > start + 1 && fault.column <= end;
  return (cause === "year" || isInYear) && end - start === 4 ? enterYear(wording) : instruction;
}

/** Nothing for a box that is typed in. */
function howToAnswer(wording: Wording, element: Element): string | undefined {
  const { choices, multiple, date, type } = element.validator;
  const control = controlOf(element);
  if (control === "box" || control === "long-text") return undefined;
  if (control === "ranking") return formWord(wording, "select-in-order");
  if (multiple) return formWord(wording, choices?.length === 1 ? "select-box" : "select-several");
  if (choices) return formWord(wording, areYesAndNo(wording, choices) ? "select-yes-or-no" : "select-option");
  if (control === "stand-in") return formWord(wording, "mark-done");
  if (control === "slider") return formWord(wording, "move-slider");
  if (control === "date-parts" && date) return enterParts(wording, date);
  if (control === "picker")
    return formWord(wording, date ? "select-date" : type === "time" ? "select-time" : "select-date-and-time");
  const [min, max] = numberBounds(element.validator) ?? [];
  return min === undefined ? formWord(wording, "select-option") : formWord(wording, "select-number", { min, max });
}

function areYesAndNo(wording: Wording, choices: readonly Choice[]): boolean {
  if (choices.length !== 2) return false;
  const shown = choices.map(({ code, label }) => searchKey(label ?? code));
  return (["yes", "no"] as const).every((answer) =>
    [answer, controlWord(wording, answer)].some((word) => shown.includes(searchKey(word))),
  );
}

function enterParts(wording: Wording, { parts: { day, month, year } }: DateFormat): string {
  if (!month) return enterYear(wording);
  return formWord(wording, !day ? "enter-month-year" : year ? "enter-day-month-year" : "enter-day-month");
}

function enterYear(wording: Wording): string {
  return phrase(wording, "enter", { what: phrase(wording, "a-year-like", { example: 2024 }) });
}

/** A form has no caret to say where "here" is, so it says only what to enter. Nothing if the usual message serves. */
function typingRefusal(wording: Wording, validator: Validator, { code, cause }: ValidationFailure): string | undefined {
  const { choices, picture, free } = validator;
  const enter = (): string => phrase(wording, "enter", { what: whatToType(wording, validator) });
  if (choices) return enter();
  switch (code) {
    case "alphabetic":
      return hasOnly(picture, "A") ? formWord(wording, "only-letters") : enter();
    case "alphanumeric":
      return hasOnly(picture, "X") ? phrase(wording, "has-symbols") : enter();
    case "sign":
      return free ? undefined : enter();
    case "numeric":
    case "number":
      return cause === undefined || cause === "short" ? enter() : undefined;
    case "required":
    case "decimal-point":
    case "literal":
      return enter();
    default:
      return undefined;
  }
}

function whatToType(wording: Wording, validator: Validator): string {
  if (validator.choices) return describeChoices(validator, wording);
  return isAnyText(validator) ? phrase(wording, "an-answer") : describeShape(validator, wording);
}

function isAnyText({ picture, type = "text" }: Validator): boolean {
  return picture ? hasOnly(picture, "A") || hasOnly(picture, "X") : type === "text";
}

/** The built-in hint under a question. There is none where the control speaks for itself, or no format matters. */
export function formHint(spec: SpecWording, element: Element): string | undefined {
  const { wording } = spec;
  const { validator } = element;
  const { choices, type, picture, places, free } = validator;
  if (controlOf(element) !== "box" || (choices && element.secret)) return undefined;
  const own = (picture ?? (type && type !== "text")) && !choices ? reworded(spec, "accepts", element) : undefined;
  if (own) return own;
  const example = choices ? undefined : exampleOf(validator);
  if (example) return formWord(wording, "for-example", { example });
  const isAnyNumber = isNumberType(type) && !places && (type === "integer" || free === ".");
  if (!choices && (isAnyText(validator) || isAnyNumber || type === "email" || type === "url")) return undefined;
  return phrase(wording, "enter", { what: whatToType(wording, validator) });
}

/** Help for an element whose designer wrote none. */
export function formHelp(spec: SpecWording, element: Element): string {
  const { wording } = spec;
  const { validator } = element;
  const instruction = howToAnswer(wording, element);
  const showsItsRange = ["slider", "scale"].includes(controlOf(element));
  const unranged = showsItsRange ? { ...validator, ranges: undefined } : validator;
  return reworded(spec, "accepts", element) ?? describeValidator(unranged, wording, instruction);
}
