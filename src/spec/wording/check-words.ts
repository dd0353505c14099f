// The sentences and phrases from which refusals and help are put together, according to an element's checks.
import { filled, type Placeholders } from "./template.ts";

export const CHECK_WORDS = {
  enter: "Enter {what}.",
  "must-be": "It must be {what}.",
  "may-be-blank": "You may leave it blank.",

  // These follow "Enter".
  "a-text": "any text",
  "a-length": "up to {count, plural, one {# character} other {# characters}}",
  "a-letters": "{count, plural, =1 {a letter} other {up to # letters}}",
  "a-letters-or-digits": "{count, plural, =1 {a letter or digit} other {up to # letters or digits}}",
  "a-shape": "an answer shaped like {example}",
  "a-digits": "{count, plural, one {# digit} other {# digits}}",
  "a-digits-between": "{fewest} to {count, plural, one {# digit} other {# digits}}",
  "a-whole-number": "a whole number",
  "a-short-whole-number": "a whole number of up to {count, plural, one {# digit} other {# digits}}",
  "a-number": "a number",
  "a-number-such-as": "a number such as {example}",
  "a-number-like": "a number written like {example}",
  "a-number-with-places":
    "a number such as {example}, with up to {count, plural, one {# decimal place} other {# decimal places}}",
  "a-number-with-exact-places":
    "a number with exactly {count, plural, one {# decimal place} other {# decimal places}}, like {example}",
  "a-number-with-no-point":
    "a number like {example}, with no point: its last {count, plural, one {# digit} other {# digits}} count as decimals",
  "a-year": "a year",
  "a-year-like": "a year of 4 digits, like {example}",
  "a-date": "a date",
  "a-date-like": "a date as {format}, like {example}",
  "a-time": "a time",
  "a-time-like": "a time on the 24-hour clock{seconds}, like {example}",
  "a-date-and-time": "a date and time{seconds}, like {example}",
  "an-email": "an email address, like name@example.org",
  "a-url": "an address, like https://example.org",
  "an-answer": "an answer",
  "one-or-more": "one or more of {values}",
  "with-seconds": "with seconds",
  "without-seconds": "without seconds",
  /** For the day, the month and the year, as in DD/MM/YYYY. */
  "date-letters": "DMY",

  // These follow "a number", "a date" and the like.
  between: "from {min} to {max}",
  "at-least": "of at least {min}",
  "at-most": "of at most {max}",
  "on-or-after": "on or after {min}",
  "on-or-before": "on or before {max}",
  "no-earlier": "no earlier than {min}",
  "no-later": "no later than {max}",
  today: "today",
  now: "now",

  comma: ",",
  "and-more": "{count} more",
  blank: "blank",
  nothing: "nothing",

  "is-blank": "This cannot be left blank.",
  "is-too-long": "That is too long.",
  "is-too-short": "That is too short.",
  "is-too-large":
    "That is too large. Enter no more than {count, plural, one {# digit} other {# digits}} before the decimals.",
  "has-decimals": "Enter a whole number, with no decimals.",
  "has-too-many-places": "Enter no more than {count, plural, one {# decimal place} other {# decimal places}}.",
  "has-grouping": "Leave out any mark between the thousands.",
  "has-symbols": "Leave out punctuation and symbols.",
  "lacks-digit": "A digit is missing; put a zero in front if need be.",
  "needs-digit": "Only a digit can go here.",
  "needs-letter": "Only a letter or a space can go here.",
  "needs-sign": "Only + or - can go here.",
  "needs-point": "A point (.) goes here.",
  "needs-space": "A space goes here.",
  "needs-literal": '"{expected}" goes here.',
  "needs-constant": "Enter {expected} in this place, or leave it blank.",
  "is-negative": "Enter a number of zero or more, with no minus sign.",
  "is-not-a-number": "That does not read as a number.",
  "is-out-of-line": "Line the number up on the right of its columns.",
  "no-such-date": "There is no such date.",
  "no-such-day": "Enter a day from 01 to {max} for that month.",
  "no-such-month": "There is no such month.",
  "no-such-year": "There is no such year.",
  "unclear-date": "Its day and month could be either way round. Write it as in 2024-03-27.",
  "unclear-comma": "Its comma could mark either decimals or thousands. Write it with a point, or with no mark.",
  "fails-pattern": "That is not in the form asked for. Check how it is written and enter it again.",
  "fails-check-digit": "A character is wrong, or two are swapped. Check each one and enter it again.",

  // Under a prompt, in place of a web form's control.
  "line-ranking": "List them in order, starting with the first.",
  "line-scale": "From {min} to {max}",
  "line-stand-in": "Nothing is collected here in this trial. Enter {answer} to mark it as done.",
  "line-matrix-heading": "This heads the next questions. Leave it blank.",
} as const;

export type CheckCode = keyof typeof CHECK_WORDS;
export type CheckWording = Partial<Record<CheckCode | "or", string>>;

export function phrase(wording: CheckWording, code: CheckCode, values?: Placeholders): string {
  return filled(wording[code] ?? CHECK_WORDS[code], values);
}

/** "A, B or C"; a long list ends with how many more there are. */
export function alternatives(wording: CheckWording, items: readonly string[], total = items.length): string {
  const shown = total > items.length ? [...items, phrase(wording, "and-more", { count: total - items.length })] : items;
  if (shown.length < 2) return shown.join("");
  return `${shown.slice(0, -1).join(`${phrase(wording, "comma")} `)} ${wording.or ?? "or"} ${shown.at(-1)}`;
}
