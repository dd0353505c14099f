import type { Validator } from "../../spec/validation/validator.ts";
import { LONGEST_ELEMENT, parsePicture } from "../../spec/validation/picture/picture.ts";
import { scaleOf } from "../../study/documents/scale.ts";
import { overall, ownRates, populationOf } from "./catching.ts";

/** What a change to the spec would catch, and what it would add to the field's time. */
export interface Gain {
  readonly change: string;
  readonly caught: number;
  readonly seconds: number;
}

export function gainsFor(validator: Validator, seconds: number, secondsAKey: number): Gain[] {
  const tried = (change: string, changed: Validator, added: number): Gain => ({
    change,
    caught: overall(ownRates(changed, populationOf(changed))) ?? 0,
    seconds: added,
  });
  const shape = validator.date || validator.choices ? undefined : validator.picture?.numeric;
  const gains: Gain[] = [];
  if (
    shape?.allNines &&
    !validator.checkDigit &&
    !validator.ranges &&
    !validator.pattern &&
    validator.length < LONGEST_ELEMENT
  ) {
    const format = `9(${validator.length + 1})`;
    const code: Validator = {
      required: true,
      length: validator.length + 1,
      picture: parsePicture(format),
      checkDigit: "damm",
    };
    gains.push(tried(`format: ${format}, checkDigit: damm`, code, secondsAKey));
  }
  const scale =
    shape && !validator.checkDigit && (!shape.allNines || validator.ranges) ? scaleOf(validator) : undefined;
  const [{ min, max } = { min: undefined, max: undefined }, another] = validator.ranges ?? [];
  if (scale?.ends && !another) {
    const from = (min && scale.stepOf(min.value)) ?? 0n;
    const fifth = String((((max && scale.stepOf(max.value)) ?? scale.ends[1]) - from + 1n) / 5n);
    const to = from + BigInt(fifth.replace(/(?<=\d)\d/g, "0")) - (from === 1n ? 1n : 0n);
    const value = scale.valueAt(to);
    if (to > from)
      gains.push(
        tried(
          `range: { max: ${value} }, if no true value is more`,
          { ...validator, ranges: [{ by: "number", min, max: { value, shown: value } }] },
          0,
        ),
      );
  }
  return [...gains, { change: "verify: true", caught: 1, seconds }];
}
