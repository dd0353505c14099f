import { plainCode } from "../../../common/text/typed-text.ts";
import { type ValidationFailure, failure, type PictureFailureCode } from "../failure.ts";
import type { NumericShape, Picture, Position } from "./picture.ts";
import { columnAt, type NormalizedAnswer } from "../normalize.ts";

const CODES: Record<Position["symbol"], PictureFailureCode> = {
  "9": "numeric",
  Z: "numeric",
  A: "alphabetic",
  X: "alphanumeric",
  S: "sign",
  ".": "decimal-point",
  literal: "literal",
};

// Marks count as letters: many scripts write their vowels with them. A joiner gets here only as part of a word.
const LETTER = /[\p{L}\p{M}\p{Join_Control}]/u;

export function isDigit(character: string): boolean {
  return character >= "0" && character <= "9";
}

/** Checks position by position, and gives the text at the picture's full length. */
export function fitPicture({ positions, numeric }: Picture, typed: NormalizedAnswer): string | ValidationFailure {
  let digitSeen = false;
  let text = "";
  for (const [index, position] of positions.entries()) {
    const character = typed.characters[index] ?? " ";
    const suppressed = character === " " && !digitSeen && isSuppressible(position, positions[index - 1]);
    if (!suppressed && !accepts(position, character)) {
      return failure(CODES[position.symbol], {
        column: columnAt(typed, index),
        cause:
          index >= typed.characters.length
            ? "short"
            : endsGroupEarly(positions, index, character)
              ? "missing-digit"
              : undefined,
        expected: position.character,
      });
    }
    digitSeen ||= position.symbol !== "literal" && isDigit(character);
    text += position.symbol === "literal" && !suppressed ? position.character : character;
  }
  // Lining up on the point can push decimals past the end.
  if (typed.characters.length > positions.length) {
    return failure("too-long", { column: columnAt(typed, positions.length), cause: "decimals" });
  }
  if (numeric && !digitSeen)
    return failure("numeric", { column: columnAt(typed, typed.characters.length), cause: "short" });
  return text;
}

/** As in `1/2/2026` or `5.5` for `99.9`: the right separator, after too few digits. */
function endsGroupEarly(positions: readonly Position[], index: number, character: string): boolean {
  const separator = positions.slice(index).find(({ symbol }) => symbol !== "9");
  return positions[index]?.symbol === "9" && separator?.character === character && !/[\p{L} ]/u.test(character);
}

function isSuppressible(position: Position, before: Position | undefined): boolean {
  return position.symbol === "Z" || (position.character === "," && before?.symbol === "Z");
}

function accepts(position: Position, character: string): boolean {
  switch (position.symbol) {
    case "9":
    case "Z":
      return isDigit(character);
    case "A":
      return character === " " || LETTER.test(character);
    case "X":
      return character === " " || isDigit(character) || LETTER.test(character);
    case "S":
      return "+- ".includes(character);
    default:
      return character === position.character || character === plainCode(position.character);
  }
}

/** Moves a short number right to its point, by filling a sign that was not typed and the leading `Z`s. */
export function lineUp({ positions }: Picture, numeric: NumericShape, typed: NormalizedAnswer): NormalizedAnswer {
  const characters = [...typed.characters];
  const columns = [...typed.columns];
  const typedPoint = numeric.point === undefined ? -1 : characters.indexOf(".");
  let missing = (numeric.point ?? positions.length) - (typedPoint < 0 ? characters.length : typedPoint);
  const fill = (index: number, most: number): void => {
    const count = Math.max(0, Math.min(most, missing));
    // A filled space takes no column of its own.
    columns.splice(index, 0, ...Array<number>(count).fill(columns[index - 1] ?? 0));
    characters.splice(index, 0, ...Array<string>(count).fill(" "));
    missing -= count;
  };

  for (const [index, position] of positions.slice(0, numeric.prefix).entries()) {
    if (accepts(position, characters[index] ?? "\0")) continue;
    if (position.symbol !== "S") return { characters, columns };
    fill(index, 1);
  }
  fill(numeric.prefix, numeric.suppressible);
  return { characters, columns };
}

/** The plain decimal that a fitted text stands for. */
export function numericValue(numeric: NumericShape, text: string): string {
  if (numeric.allNines) return text;
  const digits = text.replace(/\D/g, "").padStart(numeric.places + 1, "0");
  const split = digits.length - numeric.places;
  const sign = text.includes("-") && /[1-9]/.test(digits) ? "-" : "";
  const whole = digits.slice(0, split).replace(/^0+(?=\d)/, "");
  return numeric.places === 0 ? sign + whole : `${sign}${whole}.${digits.slice(split)}`;
}
