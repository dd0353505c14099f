// A text in each of a form's languages, and how a part of a draft holds it.

/** By the language's tag. The spec's own language is under `OWN`. */
export type Multilingual = ReadonlyMap<string, string>;

export const OWN = "";
export const NO_TEXT: Multilingual = new Map();

/** By the language's tag, and then by the key. Only `values` is a map, of labels by code. */
export type DraftTranslations = ReadonlyMap<string, ReadonlyMap<string, string | ReadonlyMap<string, string>>>;

export interface Translated {
  translations?: DraftTranslations;
}

export function textOf<Owner extends Translated>(owner: Owner, key: keyof Owner & string): Multilingual {
  const all = [[OWN, owner[key]], ...[...(owner.translations ?? [])].map(([tag, texts]) => [tag, texts.get(key)])];
  return new Map(all.filter((entry): entry is [string, string] => typeof entry[1] === "string"));
}

export function setText<Owner extends Translated>(owner: Owner, key: keyof Owner & string, text: Multilingual): void {
  Object.assign(owner, { [key]: text.get(OWN) });
  for (const tag of new Set([...text.keys(), ...(owner.translations?.keys() ?? [])]))
    if (tag !== OWN) setTranslation(owner, tag, key, text.get(tag));
}

/** It makes new maps, since several elements may begin as copies of one. */
export function setTranslation(
  owner: Translated,
  tag: string,
  key: string,
  text: string | ReadonlyMap<string, string> | undefined,
): void {
  const [all, texts] = [new Map(owner.translations), new Map(owner.translations?.get(tag))];
  if (text === undefined) texts.delete(key);
  else texts.set(key, text);
  if (texts.size === 0) all.delete(tag);
  else all.set(tag, texts);
  owner.translations = all.size > 0 ? all : undefined;
}

/** A text that the change leaves empty is dropped. */
export function changedText(text: Multilingual, change: (text: string) => string): Multilingual {
  return new Map([...text].map(([tag, own]) => [tag, change(own)] as const).filter(([, own]) => own !== ""));
}

/** One under another. A part that a language lacks is in the spec's own. */
export function joinedTexts(...parts: readonly Multilingual[]): Multilingual {
  const tags = new Set(parts.flatMap((part) => [...part.keys()]));
  return new Map(
    [...tags].map((tag) => [tag, parts.flatMap((part) => part.get(tag) ?? part.get(OWN) ?? []).join("\n")]),
  );
}
