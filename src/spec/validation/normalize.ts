import { isAscii, plainCharacter, seenCharacters } from "../../common/text/typed-text.ts";
import type { Validator } from "./validator.ts";

/** An answer's code points, each with the column in which it was typed. */
export interface NormalizedAnswer {
  readonly characters: readonly string[];
  readonly columns: readonly number[];
}

/** Past the end, columns count on as if spaces had been typed. */
export function columnAt({ columns }: NormalizedAnswer, index: number): number {
  return columns[index] ?? (columns.at(-1) ?? 0) + index - columns.length + 1;
}

/** Whether its answers are numbers, dates or codes, in which a digit is the same in any script. Free text is not. */
export function isCoded({ picture, type, choices, checkDigit, ranges, softRanges }: Validator): boolean {
  if (picture ?? choices ?? checkDigit) return true;
  return (type !== undefined && type !== "text" && type !== "url") || (ranges ?? softRanges)?.[0]?.by === "number";
}

/**
 * Drops what cannot be seen, reads a code's digits as ASCII, trims, drops the ignored characters and applies the case.
 * With `inPlace`, leading spaces are kept.
 */
export function normalize(validator: Validator, answer: string, inPlace: boolean): NormalizedAnswer {
  // Dropping a character from a number that stands in its columns would shift its digits.
  const ignored = inPlace && validator.picture?.numeric && !validator.free ? [] : [...(validator.ignore ?? "")];
  const characters: string[] = [];
  const columns: number[] = [];
  let column = 0;
  let leading = true;
  const typed = answer.normalize("NFC");
  const seen = validator.verbatim || isAscii(typed) ? undefined : plainCharacters(validator, typed);
  for (const written of typed) {
    const character = seen?.[column] ?? written;
    column += 1;
    if (character === "") continue;
    const indent: boolean = leading && isBlank(character);
    if (indent ? !inPlace : ignored.includes(character) || ignored.includes(written)) continue;
    leading = indent;
    characters.push(character);
    columns.push(column);
  }
  while (characters.length > 0 && isBlank(characters.at(-1) ?? "")) {
    characters.pop();
    columns.pop();
  }
  return validator.case ? recase({ characters, columns }, validator.case) : { characters, columns };
}

function plainCharacters(validator: Validator, typed: string): string[] {
  const seen = seenCharacters(typed);
  return isCoded(validator) ? seen.map((character) => plainCharacter(character, validator.free)) : seen;
}

function isBlank(character: string): boolean {
  return character.trim() === "";
}

function recase(typed: NormalizedAnswer, to: "upper" | "lower"): NormalizedAnswer {
  const convert = (text: string): string[] => [
    ...(to === "upper" ? text.toUpperCase() : text.toLowerCase()).normalize("NFC"),
  ];
  const characters = convert(typed.characters.join(""));
  if (characters.length === typed.characters.length) return { characters, columns: typed.columns };
  // ß becomes SS: both letters were typed in one column.
  const columns = typed.characters.flatMap((character, index) => convert(character).map(() => columnAt(typed, index)));
  return { characters, columns };
}
