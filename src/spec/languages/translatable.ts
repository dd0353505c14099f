// The parts of a spec that have texts, and so may have `translations`: the same keys again, for each language.
import type { ReadFile } from "../build/read-includes.ts";
import type { WrittenItem } from "../build/place-fields.ts";
import { TRANSLATED_KEYS, type TranslatedKind } from "../format/translation-format.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";

type Texts = Record<string, unknown>;

export interface Translatable {
  readonly kind: TranslatedKind;
  /** As it was read. `translate` changes it. */
  readonly written: Texts & { readonly translations?: ReadonlyMap<string, Texts | undefined> };
  /** Found only when it is asked for, since that takes longer than the rest. */
  readonly node: () => YamlNode;
}

/** In the order of the file's sections. Lists are left out: their translations name columns, and hold no texts. */
export function translatablesIn({ file, written: spec }: ReadFile): Translatable[] {
  const found: Translatable[] = [];
  const add = (kind: TranslatedKind, written: unknown, path: readonly (string | number)[]): void => {
    const node = (): YamlNode => path.reduce<YamlNode>((parent, step) => parent.at(step), file.root);
    if (written instanceof Object) found.push({ kind, written: written as Translatable["written"], node });
  };
  const addEach = (kind: TranslatedKind, items: unknown, path: readonly (string | number)[]): void => {
    if (items instanceof Map || Array.isArray(items))
      for (const [key, item] of items.entries()) add(kind, item, [...path, key as string | number]);
    else add(kind, items, path);
  };
  const addItems = (items: readonly WrittenItem[] | undefined, path: readonly (string | number)[]): void => {
    for (const [index, item] of items?.entries() ?? []) {
      if (typeof item !== "object") continue;
      if (!("repeat" in item))
        add("section" in item ? "section" : "note" in item ? "note" : "field", item, [...path, index]);
      if ("fields" in item) addItems(item.fields, [...path, index, "fields"]);
    }
  };
  add("spec", spec, []);
  addEach("element", spec?.elements, ["elements"]);
  for (const [name, transaction] of spec?.transactions ?? []) {
    const path = ["transactions", name];
    add("transaction", transaction, path);
    addItems(transaction?.fields, [...path, "fields"]);
    addEach("rule", transaction?.rules, [...path, "rules"]);
    addEach("screen text", transaction?.screen?.text, [...path, "screen", "text"]);
  }
  for (const [name, listing] of spec?.listings ?? []) {
    add("listing", listing, ["listings", name]);
    for (const key of ["columns", "by", "across"] as const) addEach("column", listing?.[key], ["listings", name, key]);
  }
  for (const [name, menu] of spec?.menus ?? []) addEach("option", menu, ["menus", name]);
  return found;
}

/** Puts a language's texts in the place of the file's own. Whatever it lacks stays as it is. */
export function translate(file: ReadFile, language: string): void {
  for (const { kind, written } of translatablesIn(file)) {
    const texts = written.translations?.get(language);
    for (const key of texts ? TRANSLATED_KEYS[kind] : []) written[key] = merged(written[key], texts?.[key]);
  }
}

function merged(own: unknown, translated: unknown): unknown {
  if (translated === undefined || translated === "") return own;
  if (translated instanceof Map) {
    // Values written as a list have only their codes. A translation adds no value and no topic of its own.
    const texts = Array.isArray(own) ? own.map((code: unknown) => [code, undefined] as const) : own;
    if (texts === undefined) return own;
    return new Map(
      Array.from(texts as Iterable<readonly [unknown, unknown]>, ([key, text]) => [key, translated.get(key) || text]),
    );
  }
  // A label may be written with its place on the screen.
  return own instanceof Object && !Array.isArray(own) ? { ...own, text: translated } : translated;
}

/** Each translated text of an element, field, note, section or rule, to check what it names. */
export function translatedTexts(owner: YamlNode | undefined): YamlNode[] {
  if (!owner?.has("translations")) return [];
  const texts = owner
    .at("translations")
    .entries()
    .flatMap(([, language]) => language.entries());
  return texts.flatMap(([, node]) => (node.kind === "scalar" ? node : node.items()));
}
