import { isAscii } from "../../common/text/typed-text.ts";
import { isNumberType } from "./checks/answer-type-names.ts";
import { writeDate } from "./checks/date.ts";
import { isDecimal } from "./checks/range.ts";
import { asTyped } from "./describe.ts";
import { failure } from "./failure.ts";
import { isCoded } from "./normalize.ts";
import { validateAnswer, type ValidationResult } from "./validate-answer.ts";
import { asWritten, type Validator } from "./validator.ts";

/** Validates a value that was stored or computed rather than typed: a number as a plain decimal, a date as ISO. */
export function fitValue(validator: Validator, value: string): ValidationResult {
  const valueValidator: Validator = {
    ...validator,
    required: false,
    default: undefined,
    ignore: undefined,
    prefix: false,
    places: undefined,
  };
  if (value === "") return validateAnswer(valueValidator, "");
  if (validator.type === "datetime" || validator.type === "time")
    return validateAnswer(valueValidator, timeFor(validator, value));
  if (isNumberType(validator.type)) {
    const [whole, decimals = ""] = value.split(".");
    const { places, free = "." } = validator;
    if (!places || !isDecimal(value)) return validateAnswer(valueValidator, value.replace(".", free));
    return validateAnswer(
      { ...valueValidator, places },
      whole + free + decimals.replace(/0+$/, "").padEnd(places, "0"),
    );
  }
  if (!validator.date) {
    const keepsText = !isAscii(value) && !isCoded(validator);
    const pointed: Validator = { ...valueValidator, free: validator.picture?.numeric && "." };
    return validateAnswer(keepsText ? asWritten(pointed) : pointed, value);
  }
  // 2000 is a leap year, so every day with no year of its own is found in it.
  const result = validateAnswer(
    valueValidator,
    writeDate(validator.date, value.replace(/^-/, "2000").replace(/T.*/, "")) ?? value,
  );
  // Two digits of a year may read back as another century.
  return result.ok && validator.date.parts.year && !value.startsWith(result.value)
    ? failure("date", { cause: "year" })
    : result;
}

/** An instant or time with the parts that the element takes and has room for. One that holds a time of day takes that of an instant. */
function timeFor({ type, seconds, length, longest = length }: Validator, value: string): string {
  const time =
    type === "time"
      ? value.replace(/^\d{4}-\d\d-\d\dT([\d:.]+).*/, "$1")
      : value.replace(/^\d{4}-\d\d-\d\d$/, "$&T00:00");
  const [, toMinutes, ownSeconds = ":00"] = /^(.*?\d:\d\d)(:\d\d)?/.exec(time) ?? [];
  if (toMinutes === undefined || (seconds === undefined && time.length <= longest)) return time;
  return toMinutes + ((seconds ?? (toMinutes + ownSeconds).length <= longest) ? ownSeconds : "");
}

/** How a value is typed, whether or not the element allows it. Undefined if it does not fit the picture. */
export function textToType(validator: Validator, value: string): string | undefined {
  const result = fitValue(
    { ...validator, ranges: undefined, choices: undefined, pattern: undefined, checkDigit: undefined },
    value,
  );
  return result.ok ? asTyped(validator, result) : undefined;
}
