// The controls with which a web form can ask for an answer, and the answers that each one suits.
import type { Validator } from "./validation/validator.ts";

/** Each with its name in the studio. */
export const CONTROL_LABELS = {
  box: "One box",
  "long-text": "Long text",
  radios: "Radio buttons",
  checkboxes: "Checkboxes",
  dropdown: "Drop-down",
  search: "Searchable list",
  scale: "Rating scale",
  matrix: "Row of a matrix",
  "matrix-heading": "Heading of a matrix",
  slider: "Slider",
  ranking: "Ranking",
  "date-parts": "Day, month and year",
  picker: "Date or time picker",
  "stand-in": "Button in place of a photo, recording or place",
} as const;

export type Control = keyof typeof CONTROL_LABELS;

export const CONTROLS = Object.keys(CONTROL_LABELS) as [Control, ...Control[]];

/** The answer that a `stand-in` gives. */
export const STAND_IN_ANSWER = "given";

/** With no control named, more choices than this are a list to search. */
export const MOST_RADIOS = 5;
const LONGEST_ON_ONE_LINE = 100;
const MOST_POINTS = 11;

/** The one range of a number, if it has both ends. */
export function numberBounds({ ranges, choices }: Validator): readonly [min: number, max: number] | undefined {
  const [range, another] = ranges ?? [];
  return range?.by === "number" && range.min && range.max && !another && !choices
    ? [Number(range.min.value), Number(range.max.value)]
    : undefined;
}

/** The whole numbers of a short range, as the points of a scale. */
export function scalePoints(validator: Validator): number[] | undefined {
  const [min = NaN, max = NaN] = numberBounds(validator) ?? [];
  return Number.isInteger(min) && Number.isInteger(max) && max - min < MOST_POINTS
    ? Array.from({ length: max - min + 1 }, (_, index) => min + index)
    : undefined;
}

/** What the element lacks for this control, in words that follow "needs". */
export function controlNeeds(control: Control, validator: Validator, secret = false): string | undefined {
  const { choices, multiple, ranked, date, type, required } = validator;
  const unless = (suits: unknown, wanted: string): string | undefined => (suits ? undefined : wanted);
  const symbols = validator.picture?.positions.map(({ symbol }) => symbol).join("") ?? "";
  const hasOneChoice = choices && !multiple;
  if (secret) return unless(control === "box", "an answer that is not secret");
  switch (control) {
    case "box":
      return undefined;
    case "long-text":
    case "stand-in":
      return unless(!choices && !date && !validator.picture && (type ?? "text") === "text", "plain text");
    case "radios":
    case "dropdown":
    case "search":
      // A lookup gives its field choices that the element does not have.
      return unless(!multiple || control === "search", "one value to be chosen, and not several");
    case "matrix":
      return unless(choices, "values");
    case "matrix-heading":
      return unless(choices && !required, 'values and "required: false", since it cannot be answered');
    case "checkboxes":
      return unless(multiple, 'values and "multiple: true"');
    case "ranking":
      return unless(multiple && ranked, 'values, "multiple: true" and "ranked: true"');
    case "scale":
      return unless(hasOneChoice || scalePoints(validator), `values, or a range of up to ${MOST_POINTS} whole numbers`);
    case "slider":
      return unless(
        numberBounds(validator) && (validator.free ?? /^Z*9$/.test(symbols)),
        'a range with both ends, and a number\'s "type" or "entry: free"',
      );
    case "date-parts":
      return unless(date, 'a "date"');
    case "picker":
      return unless(date ?? (type === "time" || type === "datetime"), 'a "date", "type: time" or "type: datetime"');
  }
}

/** The control that asks for the element: the one that it names or, with none, the one that its checks call for. */
export function controlOf({
  control,
  validator,
  secret,
}: {
  readonly control?: Control;
  readonly validator: Validator;
  readonly secret: boolean;
}): Control {
  const { choices, multiple, ranked, length, date } = validator;
  if (secret) return "box";
  // Browsers have no picker for a month or a year alone, and a picked year would lose its century in two digits.
  if (control === "picker" && date && !(date.parts.day && /YYYY/i.test(date.source))) return "date-parts";
  if (control && (choices ?? !["radios", "dropdown", "search"].includes(control))) return control;
  if (multiple) return ranked ? "ranking" : "checkboxes";
  if (choices) return choices.length <= MOST_RADIOS ? "radios" : "search";
  return length > LONGEST_ON_ONE_LINE ? "long-text" : "box";
}
