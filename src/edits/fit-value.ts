import { checkAnswer, type Verdict } from "./check-answer.ts";
import { writeDate } from "./date.ts";
import type { Edit } from "./edit.ts";
import { fault } from "./fault.ts";

/** Sets a value in its element: a number as a plain decimal and a date as ISO, as a record's `values` hold them. */
export function fitValue(edit: Edit, value: string): Verdict {
  const bare: Edit = { ...edit, required: false, default: undefined, ignore: undefined, prefix: false };
  if (value === "") return checkAnswer(bare, "");
  if (!edit.date) return checkAnswer({ ...bare, free: edit.picture?.numeric && "." }, value);
  // 2000 is a leap year, so every day with no year of its own is found in it.
  const verdict = checkAnswer(bare, writeDate(edit.date, value.replace(/^-/, "2000")) ?? value);
  // Two digits of a year may read back as another century.
  return verdict.ok && edit.date.parts.year && !value.startsWith(verdict.value)
    ? fault("date", { cause: "year" })
    : verdict;
}
