// Finding an answer among an element's choices. A list may be very long, so each search has an index.
import { addTo } from "../../../common/sequences.ts";
import { isAscii, plainCode, seenText } from "../../../common/text/typed-text.ts";
import type { Choice, Validator } from "../validator.ts";

export const BETWEEN_CHOICES = ",";

const simplified = (text: string): string => plainCode(text).normalize("NFC").trim().toUpperCase();

/** Works something out once for each list of choices. */
export function oncePerList<T>(make: (choices: readonly Choice[]) => T): (choices: readonly Choice[]) => T {
  const made = new WeakMap<readonly Choice[], T>();
  return (choices) => {
    if (!made.has(choices)) made.set(choices, make(choices));
    return made.get(choices) as T;
  };
}

function indexBy(key: (choice: Choice) => string): (choices: readonly Choice[]) => ReadonlyMap<string, Choice[]> {
  return oncePerList((choices) => {
    const index = new Map<string, Choice[]>();
    for (const choice of choices) addTo(index, key(choice), choice);
    return index;
  });
}

const withoutLastZeros = (decimal: string): string => (decimal.includes(".") ? decimal.replace(/\.?0+$/, "") : decimal);

const byValue = indexBy(({ value }) => value);
const byDecimal = indexBy(({ value }) => withoutLastZeros(value));
const byCode = indexBy(({ code }) => code);
const bySimpleCode = indexBy(({ code }) => simplified(code));
const bySimpleLabel = indexBy(({ label = "" }) => simplified(label));
const sortedTexts = oncePerList((choices) =>
  [...bySimpleCode(choices).keys(), ...bySimpleLabel(choices).keys()].sort(),
);

/** The choices that have this value. In a list, several may. */
export function choicesWith(validator: Validator, value: string): readonly Choice[] {
  const { choices, multiple = validator } = validator;
  if (!choices) return [];
  return (
    (multiple.type === "decimal" ? byDecimal(choices).get(withoutLastZeros(value)) : byValue(choices).get(value)) ?? []
  );
}

/** The codes that hold a no-break space, a digit of another script or the like, by how they look. */
const oddCodes = oncePerList((choices) => {
  const index = new Map<string, string[]>();
  for (const { code } of choices) if (plainCode(code) !== code) addTo(index, plainCode(code).trim(), code);
  return index;
});

/** The listed code that the answer looks like, if that code is oddly written. It is stored as the list writes it. */
export function listedSpelling({ choices, case: wanted }: Validator, answer: string): string | undefined {
  const odd = choices && oddCodes(choices);
  if (!choices || !odd?.size) return undefined;
  const typed = answer.normalize("NFC").trim();
  const cased = wanted === "upper" ? typed.toUpperCase() : wanted ? typed.toLowerCase() : typed;
  const plain = plainCode(cased).trim();
  const alike = odd.get(plain) ?? [];
  if (alike.includes(cased)) return cased;
  return alike.find((code) => code === seenText(cased)) ?? (byCode(choices).has(plain) ? undefined : alike[0]);
}

/** The code of the one choice whose code or label starts with `answer`. A whole code or label wins over a longer one. */
export function completeChoice(choices: readonly Choice[], answer: string): string | undefined {
  const start = simplified(answer);
  if (start === "") return undefined;
  if (byCode(choices).has(answer.trim())) return answer.trim();
  const ofCode = bySimpleCode(choices).get(start);
  const [first, ...others] = ofCode ?? bySimpleLabel(choices).get(start) ?? startingWith(choices, start);
  if (!first || others.some(({ code }) => code !== first.code)) return undefined;
  // A code that stands under another label too would not say which of them was meant.
  const isShared =
    !ofCode &&
    byCode(choices)
      .get(first.code)
      ?.some(({ label }) => label !== first.label);
  return isShared ? undefined : first.code;
}

/** Stops once it has found two codes. */
function startingWith(choices: readonly Choice[], start: string): Choice[] {
  const texts = sortedTexts(choices);
  let [low, high] = [0, texts.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if ((texts[middle] ?? "") < start) low = middle + 1;
    else high = middle;
  }
  let found: Choice[] = [];
  for (let text; (text = texts[low])?.startsWith(start) && found.every(({ code }) => code === found[0]?.code); low++)
    found = found.concat(bySimpleCode(choices).get(text) ?? [], bySimpleLabel(choices).get(text) ?? []);
  return found;
}

const punctuationOf = oncePerList((choices) => ({
  hasSpaces: choices.some(({ code }) => /\s/.test(code)),
  mostMarks: choices.reduce((most, { code }) => Math.max(most, code.match(/[,;]/g)?.length ?? 0), 0),
}));

/**
 * Splits an answer of several choices at its separator, at commas and semicolons, and at spaces too unless a code
 * holds one. A code that holds a comma or semicolon is kept whole.
 */
export function splitChoices(validator: Pick<Validator, "choices" | "separator">, typed: string): string[] {
  const { choices = [] } = validator;
  const { hasSpaces, mostMarks } = punctuationOf(choices);
  const { separator } = validator;
  // The commas of other scripts part codes too, unless a code may hold one.
  const answer = isAscii(typed) || oddCodes(choices).size > 0 ? typed : withPlainMarks(typed, separator);
  if (!hasSpaces && mostMarks === 0 && (separator === undefined || /^[\s,;]$/.test(separator)))
    return answer.match(/[^\s,;]+/g) ?? [];
  const runs = answer.split(separator ?? /$^/).flatMap((run) => (hasSpaces ? run : run.split(/\s/)));
  const parts: string[] = [];
  for (const run of runs) {
    // Texts and the marks between them, by turns.
    const pieces = run.split(/([,;])/);
    for (let from = 0, to; from < pieces.length; from = to + 2) {
      const joined = (last: number): string => pieces.slice(from, last + 1).join("");
      to = Math.min(from + 2 * mostMarks, pieces.length - 1);
      while (to > from && !bySimpleCode(choices).has(simplified(joined(to)))) to -= 2;
      parts.push(joined(to));
    }
  }
  return parts.filter((part) => seenText(part).trim() !== "");
}

function withPlainMarks(typed: string, separator: string | undefined): string {
  if (separator === undefined) return plainCode(typed);
  return typed
    .split(separator)
    .map((run) => plainCode(run))
    .join(separator);
}

const placesOf = oncePerList((choices) => new Map([...byValue(choices).keys()].map((value, place) => [value, place])));

/** Each value once, in the order in which the element lists them. */
export function inListedOrder(single: Validator, values: readonly string[]): string[] {
  const places = placesOf(single.choices ?? []);
  const listed = new Set(values.map((value) => choicesWith(single, value)[0]?.value ?? value));
  return [...listed].sort((a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0));
}

/** What stands between the codes of a stored answer of several choices. */
export function betweenChoices({ separator }: Validator): string {
  return separator ?? BETWEEN_CHOICES;
}
