// A document's value, as the participant will give it.
import type { DialoguePosition } from "../../engine/progress.ts";
import { controlOf } from "../../spec/controls.ts";
import { languageOf } from "../../spec/languages/in-language.ts";
import { isRightToLeft } from "../../spec/languages/languages.ts";
import type { Element } from "../../spec/spec.ts";
import { betweenChoices, choicesWith } from "../../spec/validation/checks/choices.ts";
import type { DateFormat } from "../../spec/validation/checks/date.ts";
import { validateAnswer } from "../../spec/validation/validate-answer.ts";
import type { Choice, FieldValue, Validator } from "../../spec/validation/validator.ts";
import { controlWord } from "../../spec/wording/control-words.ts";
import { controlWording } from "../../spec/wording/say.ts";

/** It makes the parts of a date run the way that their boxes do. */
const RIGHT_TO_LEFT_MARK = "\u200f";

/** `typed` is a right answer. What goes into a box stays as the `cell` has it, since respelling it is part of the task. */
export function wordedValue(
  { spec, mode }: DialoguePosition,
  element: Element,
  offered: readonly Choice[] | undefined,
  typed: string,
  cell: string,
): string {
  const { validator } = element;
  const answer = validateAnswer(validator, typed);
  if (!answer.ok || answer.fill !== "typed") return cell;
  const control = mode === "form" ? controlOf({ ...element, validator: { ...validator, choices: offered } }) : "box";
  if (offered) return wordedChoices(validator, offered, answer, control === "box" ? { typed, cell } : undefined);
  const { date } = validator;
  const language = languageOf(spec);
  if (control === "stand-in") return `✓ ${controlWord(controlWording(spec), "stand-in")}`;
  if (control === "slider" || control === "scale")
    return String(Number(answer.value)).replace(".", validator.free ?? ".");
  if (control === "date-parts" && date)
    return (isRightToLeft(language) ? RIGHT_TO_LEFT_MARK : "") + partsOf(date, answer);
  // A picker writes a day in the browser's own order, which nobody here can know.
  if (control === "picker") return date ? dayInWords(answer.value, language) : answer.value.replace("T", " ");
  // The month was named because the variants read its number differently.
  const isSpeltOut = date?.parts.day && date.parts.year && /^\d\d [A-Z]{3} \d{4}$/.test(cell) && cell !== typed;
  return isSpeltOut && !/^en\b/i.test(language) ? dayInWords(answer.value, language) : cell;
}

/** By their labels alone or, where a `code` must be typed, after it. */
function wordedChoices(
  validator: Validator,
  offered: readonly Choice[],
  { value }: FieldValue,
  code?: { typed: string; cell: string },
): string {
  const values = validator.multiple ? value.split(betweenChoices(validator)) : [value];
  const chosen = values.map((own) => choicesWith({ ...validator, choices: offered }, own)[0]);
  const labels = chosen.map((choice, index) =>
    (choice?.label ?? choice?.code ?? values[index] ?? "").replace(/\s*\n\s*/g, " "),
  );
  if (!code) return labels.map((label, index) => (validator.ranked ? `${index + 1}. ${label}` : label)).join("\n");
  if (chosen.every((choice) => (choice?.label ?? choice?.code) === choice?.code)) return code.cell;
  return `${code.typed} (${labels.join("; ")})`;
}

/** In the order of their boxes. */
function partsOf({ parts }: DateFormat, { text }: FieldValue): string {
  const spans = Object.values(parts).sort(([a], [b]) => a - b);
  return spans.map(([start, end]) => text.slice(start, end)).join(" / ");
}

function dayInWords(iso: string, language: string): string {
  const day = new Date(`${iso}T00:00Z`);
  if (Number.isNaN(day.getTime())) return iso;
  const style = { dateStyle: "long", timeZone: "UTC", calendar: "gregory", numberingSystem: "latn" } as const;
  try {
    return new Intl.DateTimeFormat([language, "en"], style).format(day);
  } catch {
    // A spec may have a tag that `Intl` refuses.
    return iso;
  }
}
