export const SLIPS = ["substitution", "transposition", "omission", "doubling"] as const;
export type Slip = (typeof SLIPS)[number];

/** Verhoeff's shares among slips in digits; the rest is split evenly. */
export const SLIP_SHARES: readonly (readonly [Slip, number])[] = [
  ["substitution", 0.79],
  ["transposition", 0.1],
  ["omission", 0.055],
  ["doubling", 0.055],
];

const CLASSES = ["0123456789", "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz"];

/**
 * Every way in which one slip of this kind can spoil the text. A character is only mistaken for one of its own class.
 * Each gives its text only when called, since a long answer has too many slips to write out.
 */
export function slipsOf(kind: Slip, text: string): (() => string)[] {
  const characters = [...text];
  const slips: (() => string)[] = [];
  let offset = 0;
  for (const [index, character] of characters.entries()) {
    const from = offset;
    offset += character.length;
    const add = (dropped: string, typed: string): unknown =>
      slips.push(() => text.slice(0, from) + typed + text.slice(from + dropped.length));
    const next = characters[index + 1];
    if (kind === "omission") add(character, "");
    else if (kind === "doubling") add("", character);
    else if (kind === "substitution") {
      for (const other of CLASSES.find((own) => own.includes(character)) ?? "")
        if (other !== character) add(character, other);
    } else if (next !== undefined && next !== character) add(character + next, next + character);
  }
  return slips;
}
