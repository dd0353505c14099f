import { listed } from "../../common/text/words.ts";
import type { Element, Spec } from "../spec.ts";
import { asTyped, describeChoices } from "../validation/describe.ts";
import type { ValidationFailure } from "../validation/failure.ts";
import { failureMessage } from "../validation/messages.ts";
import { wholeRanges } from "../validation/validator.ts";
import { CONTROL_WORDS, type ControlWording, filled, type Placeholders } from "./control-words.ts";
import { DIALOGUE_WORDS, type ELEMENT_WORDS } from "./wording.ts";

export type DialogueCode = keyof typeof DIALOGUE_WORDS;
export type SpecWording = Pick<Spec, "messages" | "wording" | "language" | "markup">;

export function say({ messages, wording }: SpecWording, code: DialogueCode, values?: Placeholders): string {
  const builtIn = DIALOGUE_WORDS[code];
  return filled(wording[code] ?? (messages === "classic" ? builtIn.toUpperCase() : builtIn), values);
}

/** "A, B or C". */
export function listWithOr({ wording }: SpecWording, items: readonly string[], most?: number): string {
  return listed(items, wording.or ?? DIALOGUE_WORDS.or, most);
}

/** The spec's own words about an element, if it has any for this code. */
export function reworded(
  { wording }: SpecWording,
  code: keyof typeof ELEMENT_WORDS,
  element: Element,
  expected?: string,
): string | undefined {
  const { date, picture, length } = element.validator;
  const ranges = wholeRanges(element.validator);
  return (
    wording[code] &&
    filled(wording[code], {
      element: element.name,
      length,
      picture: date?.source ?? picture?.positions.map(({ character }) => character).join(""),
      values: describeChoices(element.validator, wording.or),
      min: ranges?.[0]?.min?.shown,
      max: ranges?.at(-1)?.max?.shown,
      default: shownDefault(element),
      expected,
    })
  );
}

export function refusalMessage(spec: SpecWording, element: Element, fault: ValidationFailure): string {
  return reworded(spec, fault.code, element, fault.expected) ?? failureMessage(spec.messages, element.validator, fault);
}

export function shownDefault({ validator, secret }: Element): string | undefined {
  return validator.default && !secret ? asTyped(validator, validator.default) : undefined;
}

/** What a client must be told of the spec's wording. */
export function controlWording({ wording }: SpecWording): ControlWording | undefined {
  const overrides = Object.entries(wording).filter(([code]) => code in CONTROL_WORDS);
  return overrides.length > 0 ? Object.fromEntries(overrides) : undefined;
}
