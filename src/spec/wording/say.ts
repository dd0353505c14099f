import type { Element, Spec } from "../spec.ts";
import { asTyped, describeChoices, describeShape, listChoices } from "../validation/describe.ts";
import type { ValidationFailure } from "../validation/failure.ts";
import { failureMessage } from "../validation/messages.ts";
import { wholeRanges } from "../validation/validator.ts";
import { alternatives, phrase } from "./check-words.ts";
import { CONTROL_WORDS, type ControlWording } from "./control-words.ts";
import { FORM_VARIANTS, FORM_WORDS } from "./form-words.ts";
import { filled, type Placeholders } from "./template.ts";
import { DIALOGUE_WORDS, type ELEMENT_WORDS, type Wording } from "./wording.ts";

const SAID = { ...DIALOGUE_WORDS, ...FORM_WORDS };
const MOST_LISTED = 20;

export type DialogueCode = keyof typeof SAID;
export type SpecWording = Pick<Spec, "messages" | "wording" | "ownWording" | "language" | "markup">;

/** The classic style has our own words in capitals, and the designer's as they were written. */
export function say({ messages, wording, ownWording }: SpecWording, code: DialogueCode, values?: Placeholders): string {
  const template = wording[code] ?? SAID[code];
  const isOurs = (): boolean => !(code in ownWording || code.replace(/^form-/, "") in ownWording);
  return filled(messages === "classic" && isOurs() ? template.toUpperCase() : template, values);
}

/** The code that a web form says in place of this one. */
export function inForm(code: DialogueCode, isForm = true): DialogueCode {
  const variant = `form-${code}`;
  return isForm && variant in FORM_VARIANTS ? (variant as DialogueCode) : code;
}

/** "A, B or C". */
export function listWithOr({ wording }: SpecWording, items: readonly string[], most = MOST_LISTED): string {
  return alternatives(wording, items.slice(0, most), items.length);
}

/** "2 MARKET records". A web form leaves out the table's name. */
export function recordCount(spec: SpecWording, table: string, count: number, isForm: boolean): string {
  return say(spec, inForm(count === 1 ? "one-of" : "count-of", isForm), { table, count });
}

/** The spec's own words about an element, if it has any for this code. */
export function reworded(
  { wording }: SpecWording,
  code: keyof typeof ELEMENT_WORDS,
  element: Element,
  expected?: string,
): string | undefined {
  const template = wording[code];
  if (!template) return undefined;
  const { validator } = element;
  const { date, picture, length } = validator;
  const ranges = wholeRanges(validator);
  return filled(template, {
    element: element.name,
    length,
    picture: date?.source ?? picture?.positions.map(({ character }) => character).join(""),
    // In another language, the sentence around it says how many to choose.
    values: ((wording.or ?? "or") === "or" ? describeChoices : listChoices)(validator, wording),
    min: ranges?.[0]?.min?.shown,
    max: ranges?.at(-1)?.max?.shown,
    default: shownDefault(element),
    expected,
  });
}

export function refusalMessage(spec: SpecWording, element: Element, fault: ValidationFailure): string {
  const { messages, wording } = spec;
  return (
    reworded(spec, fault.code, element, fault.expected) ?? failureMessage(messages, element.validator, fault, wording)
  );
}

/** What to type, for an element with a picture or type and no choices. */
export function shapeHint(spec: SpecWording, element: Element): string | undefined {
  const { validator } = element;
  if (validator.choices || !(validator.picture ?? (validator.type && validator.type !== "text"))) return undefined;
  const { wording } = spec;
  return reworded(spec, "accepts", element) ?? phrase(wording, "enter", { what: describeShape(validator, wording) });
}

export function shownDefault({ validator, secret }: Element): string | undefined {
  return validator.default && !secret ? asTyped(validator, validator.default) : undefined;
}

const controlWordings = new WeakMap<Wording, ControlWording | undefined>();

/** What a client must be told: the buttons and hints that are not in English. It is one object for each language. */
export function controlWording({ wording }: SpecWording): ControlWording | undefined {
  if (!controlWordings.has(wording)) {
    const words = Object.entries(wording).filter(([code]) => code in CONTROL_WORDS);
    controlWordings.set(wording, words.length > 0 ? Object.fromEntries(words) : undefined);
  }
  return controlWordings.get(wording);
}
