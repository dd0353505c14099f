// Which language an author means by a name such as "Francais" or "Swahili (sw)", or writes in without saying.
import { isLanguageTag } from "../../spec/languages/languages.ts";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];
/** The languages in which authors name other languages. */
const NAMED_IN = ["en", "fr", "es", "pt", "de", "ar", "ru"];
/** Names in common use that `Intl` does not give. */
// prettier-ignore
const OTHER_NAMES = new Map(Object.entries({
  farsi: "fa", dari: "fa-AF", pashtu: "ps", pushto: "ps", tagalog: "fil", chichewa: "ny", mandarin: "zh", myanmar: "my",
  kreyol: "ht", bahasa: "id", bahasaindonesia: "id", castellano: "es", oromiffa: "om", afaanoromo: "om", afaanoromoo: "om",
  sorani: "ckb", kurmanji: "ku", dholuo: "luo", ateso: "teo", lusoga: "xog", kirundi: "rn", عربي: "ar", عربى: "ar", دری: "fa-AF",
}));
/** Two-letter codes that narrow a language, and so do not contradict its name. */
const NARROWER = ["nb", "nn", "tw"];

/** Without case, accents, spaces or punctuation. */
export function plainName(name: string): string {
  return name
    .normalize("NFD")
    .replace(/[^\p{L}\p{N}]/gu, "")
    .toLowerCase();
}

function canonical(tag: string): string | undefined {
  try {
    return isLanguageTag(tag) ? Intl.getCanonicalLocales(tag)[0] : undefined;
  } catch {
    return undefined;
  }
}

const namesIn = (locale: string): Intl.DisplayNames =>
  new Intl.DisplayNames([locale], { type: "language", fallback: "none" });

/** Each stage of the search takes longer than the one before, so it is made only when a name needs it. */
function* namedTags(): Generator<Map<string, string>, undefined> {
  const short = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const english = namesIn("en");
  for (const all of [() => short, () => short.flatMap((start) => LETTERS.map((last) => start + last))]) {
    const tags = all().filter((tag) => english.of(tag) !== undefined && canonical(tag) === tag);
    const byName = (nameOf: (tag: string) => string | undefined): Map<string, string> =>
      new Map(tags.toReversed().map((tag) => [plainName(nameOf(tag) ?? tag), tag]));
    yield byName((tag) => english.of(tag));
    yield byName((tag) => (hasOwnName(tag) ? namesIn(tag).of(tag) : undefined));
    for (const names of NAMED_IN.slice(1).map(namesIn)) yield byName((tag) => names.of(tag));
  }
}

const stages = namedTags();
const indexes = [OTHER_NAMES];

function tagNamed(name: string): string | undefined {
  const key = plainName(name);
  for (let stage = 0; key !== ""; stage++) {
    const index = indexes[stage] ?? stages.next().value;
    if (!index) break;
    indexes[stage] = index;
    if (index.has(key)) return index.get(key);
  }
  return undefined;
}

/** Whether `Intl` knows what the language's own speakers call it. */
export function hasOwnName(tag: string): boolean {
  return Intl.DisplayNames.supportedLocalesOf(tag).length > 0;
}

/** The name without its code, and the tag if that can be told. */
export function readLanguageName(written: string): { name: string; tag?: string } {
  const [, before = written, inBrackets = ""] = /^(.*?)\s*\(\s*([^()]*?)\s*\)$/s.exec(written) ?? [];
  const isKnown = (tag: string | undefined): tag is string =>
    tag !== undefined && namesIn("en").of(tag.split("-")[0] ?? "") !== undefined;
  const [code, bare] = [inBrackets, before].map((text) => canonical(text.replaceAll("_", "-")));
  if (!inBrackets && isKnown(bare) && /^(?:[a-z]{2,3}|[A-Z]{2,3})(?:[-_]|$)/.test(before))
    return { name: before, tag: bare };
  const name = code ? before || inBrackets : written;
  if (isKnown(code) && (!/^[a-z]{2}$/i.test(inBrackets) || NARROWER.includes(code))) return { name, tag: code };
  // The name wins over a wrong code, as in "Spanish (sp)" and "English (UK)".
  const named = tagNamed(before) ?? (code ? undefined : tagNamed(inBrackets));
  if (code) return { name, tag: named && named.split("-")[0] !== code ? named : code };
  // As in "Simplified Chinese" and "French_DRC".
  const words = before.split(/[\s_-]+/);
  const [inWords, another] = new Set(named || words.length < 2 ? [] : words.flatMap((word) => tagNamed(word) ?? []));
  return { name, tag: named ?? (another ? undefined : inWords) };
}

/** The tags that are kept for private use, from `qaa` on. */
export function privateTag(index: number): string {
  return `q${LETTERS[Math.floor(index / LETTERS.length)]}${LETTERS[index % LETTERS.length]}`;
}

/** Words that are common in a form's questions, and rare in the neighbouring languages. */
const COMMON_WORDS = Object.entries({
  en: "the of is you your what how in to do does and are have was did",
  fr: "le les des du est vous votre vos quel quelle combien dans avez êtes et une au pour",
  es: "el los las usted cuál cuántos cuántas qué y hogar tiene sus cómo años hay fue",
  pt: "você qual quantos quantas não da dos das em uma seu sua tem são foi é",
  ar: "في هل ما هي هو على إلى كم التي الذي أو عدد اسم",
  fa: "از است شما را چه آیا این چند که برای",
  ur: "ہے کیا آپ کے کی میں ہیں کا سے",
  he: "של את מה האם על עם כמה שלך או",
}).map(([tag, words]) => [tag, new Set(words.split(" "))] as const);
const FEWEST_WORDS = 3;
const LEAST_SHARE = 0.08;
const LEAST_LEAD = 3;

/** Undefined unless the texts are plainly in one of the few languages that it knows. */
export function guessLanguage(texts: readonly string[]): string | undefined {
  const words =
    texts
      .join(" ")
      .replace(/<[^<>]*>|\$\{[^{}]*\}/g, " ")
      .toLowerCase()
      .match(/[\p{L}\p{M}]+/gu) ?? [];
  const [best, next] = COMMON_WORDS.map(([tag, common]) => {
    const found = words.filter((word) => common.has(word));
    return { tag, count: found.length, kinds: new Set(found).size };
  }).sort((a, b) => b.count - a.count);
  return best &&
    best.kinds >= FEWEST_WORDS &&
    best.count >= Math.max(words.length * LEAST_SHARE, (next?.count ?? 0) * LEAST_LEAD)
    ? best.tag
    : undefined;
}
