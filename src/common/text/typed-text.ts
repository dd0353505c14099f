// Text as keyboards of other scripts, and pastes from documents, give it: the same to the eye, but not to a comparison.

const NOT_ASCII = /[^\0-\x7f]/;
const ODD_SPACES = /[\u00a0\u2000-\u200a\u202f\u205f]/g;
const UNSEEN = /\p{Default_Ignorable_Code_Point}/u;
/** A letter or mark of a script in which a joiner changes how a word is written. */
const SHAPED = /(?![\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Han}\u0300-\u036f\p{DI}])[\p{L}\p{M}]/u;
const EMOJI = /[\p{Extended_Pictographic}\p{Emoji_Modifier}]/u;
const DIGIT = /\p{Nd}/u;
const [NON_JOINER, JOINER, KEYCAP] = ["\u200c", "\u200d", "\u20e3"];
const [ARABIC_DECIMAL, ARABIC_THOUSANDS] = ["\u066b", "\u066c"];
const FULL_WIDTH_OFFSET = 0xfee0;
const SIGNS: Record<string, string | undefined> = { "،": ",", "、": ",", "؛": ";", "。": ".", "\u3000": " " };

export function isAscii(text: string): boolean {
  return !NOT_ASCII.test(text);
}

/** No-break and thin spaces as ordinary ones. */
export function withPlainSpaces(text: string): string {
  return text.replace(ODD_SPACES, " ");
}

/** One entry for each code point: "" for one that cannot be seen, unless it belongs to a word or an emoji. */
export function seenCharacters(text: string): string[] {
  const characters = [...withPlainSpaces(text)];
  if (!UNSEEN.test(text)) return characters;
  let before = "";
  return characters.map((character, index) =>
    UNSEEN.test(character) && !belongs(before, character, characters[index + 1] ?? "") ? "" : (before = character),
  );
}

function belongs(before: string, unseen: string, after: string): boolean {
  if (unseen === JOINER)
    return SHAPED.test(before) || ((EMOJI.test(before) || before === "\ufe0f") && EMOJI.test(after));
  if (unseen === NON_JOINER) return SHAPED.test(before) && (/\p{M}/u.test(before) || SHAPED.test(after));
  if (/\p{sc=Mongolian}/u.test(unseen)) return /\p{sc=Mongolian}/u.test(before);
  if (/\p{Variation_Selector}/u.test(unseen))
    return after === KEYCAP || EMOJI.test(before) || /\p{Ideographic}/u.test(before) || SHAPED.test(before);
  // Tags spell the flag of a region, such as Wales.
  return /[\u{e0020}-\u{e007f}]/u.test(unseen) && /[\u{1f3f4}\u{e0020}-\u{e007e}]/u.test(before);
}

/** Free text as it looks. Its digits and signs stay in their own script. */
export function seenText(text: string): string {
  return isAscii(text) ? text : seenCharacters(text).join("");
}

/** A digit of any script, a minus or a full-width form as in ASCII. `point` is the decimal mark that is expected. */
export function plainCharacter(character: string, point = "."): string {
  const code = character.codePointAt(0) ?? 0;
  if (code < 0x80) return character;
  if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - FULL_WIDTH_OFFSET);
  if (character === ARABIC_DECIMAL) return point;
  if (character === ARABIC_THOUSANDS) return point === "." ? "," : ".";
  if (/[\u2010-\u2013\u2212\ufe63]/.test(character)) return "-";
  return DIGIT.test(character) ? digitAt(code) : (SIGNS[character] ?? character);
}

/** Unicode keeps each script's digits in a run from 0 to 9, and some runs follow one another. */
function digitAt(code: number): string {
  let first = code;
  while (DIGIT.test(String.fromCodePoint(first - 1))) first--;
  return String((code - first) % 10);
}

/** A number, date or code as it looks, with its digits and signs as in ASCII. */
export function plainCode(text: string, point?: string): string {
  if (isAscii(text)) return text;
  return seenCharacters(text)
    .map((character) => plainCharacter(character, point))
    .join("");
}

/** Unlike a point or a comma, these marks say which of them is the decimal one. */
export function hasArabicNumberMark(text: string): boolean {
  return text.includes(ARABIC_DECIMAL) || text.includes(ARABIC_THOUSANDS);
}

/** For finding a word however it is typed: in capitals, and with no accents. */
export function searchKey(text: string): string {
  return plainCode(text).normalize("NFD").replace(/\p{M}/gu, "").toUpperCase();
}
