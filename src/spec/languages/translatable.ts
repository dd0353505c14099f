// The parts of a spec that have texts, and so may have `translations`: the same keys again, for each language.
import type { ReadFile } from "../build/read-includes.ts";
import { TRANSLATED_KEYS, type TranslatedKind } from "../format/translation-format.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";

type Texts = Record<string, unknown>;

interface Translatable {
  readonly kind: TranslatedKind;
  /** As it was read. `translate` changes it. */
  readonly written: Texts & { readonly translations?: ReadonlyMap<string, Texts | undefined> };
  /** Found only when it is asked for, since that takes longer than the rest. */
  readonly node: () => YamlNode;
}

/** A part of a file that may have texts. One that is written short, as a field may be, is a string. */
export interface TextOwner {
  readonly kind: TranslatedKind;
  readonly path: readonly (string | number)[];
  readonly written: unknown;
}

/** What a mapping has under a key. The format's reader gives objects and `Map`s, and the editor only `Map`s. */
export function partAt(written: unknown, key: string): unknown {
  if (written instanceof Map) return written.get(key) ?? undefined;
  return written instanceof Object && Object.hasOwn(written, key) ? (written as Texts)[key] : undefined;
}

export function pairsOf(written: unknown): [key: string, value: unknown][] {
  if (written instanceof Map) return [...(written as Map<string, unknown>)];
  return written instanceof Object && !Array.isArray(written) ? Object.entries(written) : [];
}

/** In the order of the file's sections. Lists are left out: their translations name columns, and hold no texts. */
export function textOwnersIn(spec: unknown): TextOwner[] {
  const found: TextOwner[] = [{ kind: "spec", path: [], written: spec }];
  const add = (kind: TranslatedKind, written: unknown, path: TextOwner["path"]): void =>
    void (written !== undefined && found.push({ kind, path, written }));
  const addEach = (kind: TranslatedKind, items: unknown, path: TextOwner["path"]): void => {
    if (Array.isArray(items)) for (const [index, item] of items.entries()) add(kind, item, [...path, index]);
    else add(kind, items, path);
  };
  const addFields = (owner: unknown, path: TextOwner["path"]): void => {
    const items = partAt(owner, "fields");
    for (const [index, item] of Array.isArray(items) ? items.entries() : []) {
      const has = (key: string): boolean => partAt(item, key) !== undefined;
      if (!has("repeat"))
        add(has("section") ? "section" : has("note") ? "note" : "field", item, [...path, "fields", index]);
      addFields(item, [...path, "fields", index]);
    }
  };
  for (const [name, element] of pairsOf(partAt(spec, "elements"))) add("element", element ?? null, ["elements", name]);
  for (const [name, transaction] of pairsOf(partAt(spec, "transactions"))) {
    const path = ["transactions", name];
    add("transaction", transaction, path);
    addFields(transaction, path);
    addEach("rule", partAt(transaction, "rules"), [...path, "rules"]);
    addEach("screen text", partAt(partAt(transaction, "screen"), "text"), [...path, "screen", "text"]);
  }
  for (const [name, listing] of pairsOf(partAt(spec, "listings"))) {
    add("listing", listing, ["listings", name]);
    for (const key of ["columns", "by", "across"]) addEach("column", partAt(listing, key), ["listings", name, key]);
  }
  for (const [name, menu] of pairsOf(partAt(spec, "menus")))
    for (const [code, option] of pairsOf(menu)) add("option", option, ["menus", name, code]);
  return found;
}

export function nodeAt({ file }: ReadFile, path: TextOwner["path"]): YamlNode {
  return path.reduce<YamlNode>((parent, step) => parent.at(step), file.root);
}

/** The owners that are written in full, and so can have translations. */
export function translatablesIn(file: ReadFile): Translatable[] {
  return textOwnersIn(file.written).flatMap(({ kind, path, written }) =>
    written instanceof Object
      ? { kind, written: written as Translatable["written"], node: () => nodeAt(file, path) }
      : [],
  );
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
