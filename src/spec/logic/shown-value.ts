import type { Element } from "../spec.ts";
import { writeDate } from "../validation/checks/date.ts";

/** A stored value as people write it: a date in its element's own form. */
export function shownValue({ validator }: Element, value: string): string {
  if (validator.free === ",") return value.replace(".", ",");
  const { dayFormat } = validator;
  if (dayFormat) return value.replace(/^(.*)T/, (_, day: string) => `${writeDate(dayFormat, day) ?? day} `);
  return (validator.date && writeDate(validator.date, value.replace(/^-/, "2000"))) ?? value;
}
