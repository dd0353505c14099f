// A date that is typed in a box for each part, and the answer that those make in the element's own format.
import { plainCode } from "../../common/text/typed-text.ts";
import { parseDateFormat, writeDate } from "../../spec/validation/checks/date.ts";

const TOKEN = /Y+|M+|D+/gi;
const NAMES = { D: "day", M: "month", Y: "year" } as const;

export function partsOfDate(format: string): { name: "day" | "month" | "year"; length: number }[] {
  return (format.toUpperCase().match(TOKEN) ?? []).map((token) => ({
    name: NAMES[token.charAt(0) as keyof typeof NAMES],
    length: token.length,
  }));
}

/** A day or month gets its leading zero. A year is never guessed at, and what is missing stays so, to be refused. */
export function joinDate(format: string, typed: readonly string[]): string {
  const texts = typed.map((text) => plainCode(text).trim());
  if (texts.every((text) => text === "")) return "";
  return format.replace(TOKEN, (token) => {
    const text = texts.shift() ?? "";
    if (/^Y/i.test(token) || !/^\d\d?$/.test(text)) return text;
    return token.length === 3 ? (monthName(text) ?? text) : text.padStart(2, "0");
  });
}

function monthName(number: string): string | undefined {
  const isMonth = Number(number) >= 1 && Number(number) <= 12;
  return isMonth ? writeDate(parseDateFormat("MMM YYYY"), `2000-${number.padStart(2, "0")}`)?.slice(0, 3) : undefined;
}

/** The parts of an answer that came from elsewhere: a default, a replay, or keys that were typed ahead. */
export function splitDate(format: string, text: string): string[] {
  const parts = partsOfDate(format);
  const hasMarks = /[^YMD]/i.test(format) && /[^\p{L}\p{N}]/u.test(text);
  if (hasMarks) return text.split(/[^\p{L}\p{N}]/u);
  let start = 0;
  return parts.map(({ length }, index) =>
    text.slice(start, index === parts.length - 1 ? undefined : (start += length)),
  );
}
