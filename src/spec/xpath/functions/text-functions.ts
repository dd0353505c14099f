import { itemsOf, toBoolean, toNumber, toText } from "../xpath-values.ts";
import { base64Text, digestOf, DIGESTS } from "./digest.ts";
import { orOfContext, overItems, taking, textsOf, type XFunction } from "./function-kit.ts";

/** A list of codes is text parted by spaces. */
const BETWEEN_CODES = /[ \t\r\n]+/;
const codesIn = (list: string): string[] => list.split(BETWEEN_CODES).filter(Boolean);

function isSelected(list: string, wanted: string): boolean {
  const code = wanted.trim();
  if (code === "") return list.trim() === "";
  // Most lists hold one code or none, and need not be split.
  return list.includes(code) && (list === code ? !BETWEEN_CODES.test(code) : codesIn(list).includes(code));
}

/** Counts from 0, and from the end where negative. */
function substr(text: string, start: number, end = text.length): string {
  return Number.isNaN(start + end) ? "" : text.slice(Math.trunc(start), Math.trunc(end));
}

/** Counts from 1. */
function substring(text: string, start: number, length = Infinity): string {
  const [from, to] = [Math.round(start) - 1, Math.round(start) - 1 + Math.round(length)];
  return Number.isNaN(to) ? "" : text.slice(Math.max(0, from), Math.max(0, to));
}

function translate(text: string, from: string, to: string): string {
  const [old, replacements] = [[...from], [...to]];
  return [...text].map((own) => (old.includes(own) ? (replacements[old.indexOf(own)] ?? "") : own)).join("");
}

/** A limit of -1 is none. */
const isBetween = (count: number, fewest: number, most: number): boolean =>
  (fewest < 0 || count >= fewest) && (most < 0 || count <= most);

export const TEXT_FUNCTIONS: Record<string, XFunction> = {
  string: orOfContext(taking(["text"], (text) => text)),
  "string-length": orOfContext(taking(["text"], (text) => text.length)),
  "normalize-space": orOfContext(taking(["text"], (text) => codesIn(text).join(" "))),
  concat: overItems(0, (items, offset) => items.map((item) => toText(item, offset)).join("")),
  join: {
    fewest: 1,
    most: Infinity,
    apply: ({ offset }, [glue = "", ...rest]) =>
      rest.flatMap((value) => textsOf(value, offset)).join(toText(glue, offset)),
  },
  contains: taking(["text", "text"], (text, part) => text.includes(part)),
  "starts-with": taking(["text", "text"], (text, start) => text.startsWith(start)),
  "ends-with": taking(["text", "text"], (text, end) => text.endsWith(end)),
  substr: taking(["text", "number", "number"], substr, 1),
  substring: taking(["text", "number", "number"], substring, 1),
  "substring-before": taking(["text", "text"], (text, mark) => text.slice(0, Math.max(0, text.indexOf(mark)))),
  "substring-after": taking(["text", "text"], (text, mark) =>
    text.includes(mark) ? text.slice(text.indexOf(mark) + mark.length) : "",
  ),
  translate: taking(["text", "text", "text"], translate),
  coalesce: taking(["text", "text"], (first, second) => first || second),
  digest: taking(
    ["text", "text", "text"],
    (text, algorithm, encoding = "base64") => (DIGESTS.includes(algorithm) ? digestOf(text, algorithm, encoding) : ""),
    1,
  ),
  "base64-decode": taking(["text"], base64Text),

  // A blank is found in a blank list, as in both of ODK's engines.
  selected: taking(["text", "text"], isSelected),
  "selected-at": taking(["text", "number"], (list, index) => codesIn(list)[Math.trunc(index)] ?? ""),
  "count-selected": taking(["text"], (list) => codesIn(list).length),

  true: taking([], () => true),
  false: taking([], () => false),
  not: taking(["boolean"], (truth) => !truth),
  boolean: taking(["boolean"], (truth) => truth),
  "boolean-from-string": taking(["text"], (text) => text === "1" || text === "true"),
  checklist: overItems(2, ([fewest = 0, most = 0, ...items], offset) =>
    isBetween(items.filter(toBoolean).length, toNumber(fewest, offset), toNumber(most, offset)),
  ),
  "weighted-checklist": {
    fewest: 2,
    most: Infinity,
    apply({ offset }, [fewest = 0, most = 0, ...pairs]) {
      const [items = [], weights = []] = [0, 1].map((side) =>
        pairs.filter((_, index) => index % 2 === side).flatMap(itemsOf),
      );
      const score = items.reduce<number>(
        (sum, item, index) => sum + (toBoolean(item) ? toNumber(weights[index] ?? 0, offset) : 0),
        0,
      );
      return isBetween(score, toNumber(fewest, offset), toNumber(most, offset));
    },
  },

  // SurveyCTO's own.
  empty: taking(["text"], (text) => text === ""),
  lower: taking(["text"], (text) => text.toLowerCase()),
  upper: taking(["text"], (text) => text.toUpperCase()),
  linebreak: taking([], () => "\n"),
  "count-items": taking(["text", "text"], (mark, list) => (list === "" ? 0 : list.split(mark).length)),
  "item-at": taking(["text", "text", "number"], (mark, list, index) => list.split(mark)[Math.trunc(index)] ?? ""),
  "item-index": taking(["text", "text", "text"], (mark, list, item) => list.split(mark).indexOf(item)),
  "item-present": taking(["text", "text", "text"], (mark, list, item) => list.split(mark).includes(item)),
  "de-duplicate": taking(["text", "text"], (mark, list) => [...new Set(list.split(mark))].join(mark)),
};
