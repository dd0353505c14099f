import { distance } from "fastest-levenshtein";

/** Names match without regard to case, or to how many spaces part their words. */
export function nameKey(name: string): string {
  return name.normalize("NFC").trim().replace(/\s+/g, " ").toUpperCase();
}

export function isName(text: string): boolean {
  return text.trim() !== "" && !/\p{Cc}/u.test(text);
}

/** Things in the order written, found by name. */
export class Names<T extends { readonly name: string }> {
  private readonly byKey: ReadonlyMap<string, T>;
  /** The names as written that have been found, since making a key is slow. */
  private readonly found = new Map<string, T>();

  constructor(readonly all: readonly T[]) {
    this.byKey = new Map(all.map((item) => [nameKey(item.name), item]));
  }

  get names(): string[] {
    return this.all.map(({ name }) => name);
  }

  find(name: string): T | undefined {
    const known = this.found.get(name);
    if (known) return known;
    const item = this.byKey.get(nameKey(name));
    if (item?.name === name) this.found.set(name, item);
    return item;
  }
}

export function nearest(word: string, known: readonly string[]): string | undefined {
  const sought = nameKey(word);
  const distances = known.map((candidate) => distance(sought, candidate.toUpperCase()));
  return known[distances.indexOf(distances.reduce((least, next) => Math.min(least, next), Infinity))];
}

/** The nearest known word, if it is near enough for the difference to be a typing error. */
export function likelyMeant(word: string, known: readonly string[]): string | undefined {
  const candidate = nearest(word, known);
  const allowedTypos = Math.max(2, word.length / 3);
  return candidate !== undefined &&
    distance(nameKey(word), nameKey(candidate)) <= Math.min(allowedTypos, word.length - 1)
    ? candidate
    : undefined;
}
