// Adding, naming and removing a spec's languages, and setting one translation.
import { Refusal } from "../../common/refusal.ts";
import { TRANSLATED_KEYS } from "../format/translation-format.ts";
import { isLanguageTag, languageName, USUAL_LANGUAGE } from "../languages/languages.ts";
import { labelsIn } from "../languages/form-texts.ts";
import { pairsOf, type TextOwner, textOwnersIn } from "../languages/translatable.ts";
import { nameKey } from "../names.ts";
import type { Spec } from "../spec.ts";
import type { ChangeOf } from "./change.ts";
import { type Data, dataAt, dataText, itemsOf, type Mapping, toWire } from "./data.ts";
import { KEY_ORDER } from "./key-order.ts";
import { insertPair, withValue } from "./set-data.ts";

const ORDERS: Partial<Record<string, readonly string[]>> = KEY_ORDER;

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Each tag with any name that the file gives it. The spec's own language is the first. */
function languagesIn(root: Mapping, draft: Spec): [tag: string, name: string][] {
  const listed = labelsIn(root.get("languages"));
  // An included file may say what the language is.
  const own = dataText(root.get("language")) || (draft.language ?? listed[0]?.[0] ?? USUAL_LANGUAGE);
  return [listed.find(([tag]) => isSame(tag, own)) ?? [own, ""], ...listed.filter(([tag]) => !isSame(tag, own))];
}

function writeLanguages(root: Mapping, languages: readonly [tag: string, name: string][]): void {
  const [[own] = [USUAL_LANGUAGE]] = languages;
  const isNamed = languages.some(([, name]) => name !== "");
  const list = isNamed
    ? new Map(languages.map(([tag, name]) => [tag, name || languageName(tag)]))
    : languages.map(([tag]) => tag);
  withValue(root, ["language"], own, KEY_ORDER.spec);
  withValue(root, ["languages"], isNamed || languages.length > 1 ? list : undefined, KEY_ORDER.spec);
}

/** Whatever has `translations`, lists included. */
function translatedParts(root: Mapping): Mapping[] {
  return [...textOwnersIn(root).map(({ written }) => written), ...listsIn(root)].filter(
    (part): part is Mapping => part instanceof Map && part.has("translations"),
  );
}

function listsIn(root: Mapping): Mapping[] {
  return pairsOf(root.get("lists")).flatMap(([, list]) => (list instanceof Map ? [list as Mapping] : []));
}

/** @throws Refusal */
export function setLanguage(
  root: Mapping,
  draft: Spec,
  { language, to = language, name }: ChangeOf<"set-language">,
): void {
  if (!isLanguageTag(to))
    throw new Refusal("bad-language", `"${to}" is not a language tag. Write one such as sw, nb or pt-BR.`);
  const languages = languagesIn(root, draft);
  const index = languages.findIndex(([tag]) => isSame(tag, language));
  const [from = to, oldName = ""] = languages[index] ?? [];
  if (languages.some(([tag], other) => other !== index && isSame(tag, to)))
    throw new Refusal("language-exists", `The spec already has the language ${to}.`);
  const wasUsual = oldName === languageName(from);
  languages[index < 0 ? languages.length : index] = [to, name?.trim() ?? (wasUsual ? "" : oldName)];
  writeLanguages(root, languages);
  for (const part of from === to || index === 0 ? [] : translatedParts(root)) {
    const translations = part.get("translations");
    if (!(translations instanceof Map) || !translations.has(from)) continue;
    const [place, texts] = [[...translations.keys()].indexOf(from), translations.get(from) ?? null];
    translations.delete(from);
    insertPair(translations, place, to, texts);
  }
}

/** Its translations go with it. @throws Refusal */
export function removeLanguage(root: Mapping, draft: Spec, language: string): void {
  const languages = languagesIn(root, draft);
  const tag = otherLanguage(languages, language);
  writeLanguages(
    root,
    languages.filter(([other]) => other !== tag),
  );
  const columns = listsIn(root).map((list) => [list, dataText(dataAt(list, ["translations", tag, "label"]))] as const);
  for (const part of translatedParts(root)) withValue(part, ["translations", tag], undefined);
  const logic = toWire([root.get("transactions"), root.get("listings")]);
  for (const [list, column] of columns) {
    // An expression may read the column.
    const isRead = mentions(logic, column);
    if (column !== "" && !isRead && !columnsInUse(list).includes(nameKey(column))) removeColumn(list, column);
  }
}

function mentions(text: string, name: string): boolean {
  const escaped = name.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  // As a key it is that of some language's translations.
  return new RegExp(`(?<![\\w-]|\\[")${escaped}(?![\\w-])`, "i").test(text);
}

function otherLanguage(languages: readonly (readonly [string, string])[], wanted: string): string {
  const index = languages.findIndex(([tag]) => isSame(tag, wanted));
  const [tag] = languages[index] ?? [];
  if (tag === undefined) throw new Refusal("unknown-language", `The spec has no language "${wanted}".`);
  if (index === 0) throw new Refusal("bad-language", `${tag} is the language that the spec itself is written in.`);
  return tag;
}

function columnsInUse(list: Mapping, butFor?: string): string[] {
  const translated = pairsOf(list.get("translations")).flatMap(([tag]) =>
    tag === butFor ? [] : [dataAt(list, ["translations", tag, "label"])],
  );
  return [list.get("code") ?? "name", list.get("label") ?? "label", ...translated].map((name) =>
    nameKey(dataText(name)),
  );
}

function columnIndex(list: Mapping, column: string): number {
  const names = itemsOf(list.get("columns")).map(dataText);
  return names.includes(column) ? names.indexOf(column) : names.map(nameKey).indexOf(nameKey(column));
}

function removeColumn(list: Mapping, column: string): void {
  const index = columnIndex(list, column);
  if (index < 0) return;
  for (const cells of [list.get("columns"), ...itemsOf(list.get("rows"))])
    if (Array.isArray(cells)) cells.splice(index, 1);
}

/** Sets translations, of which one edit may bring hundreds. It serves until something else changes the spec. */
export class Translator {
  private readonly owners: Map<string, TextOwner>;
  private readonly languages: [tag: string, name: string][];

  constructor(
    private readonly root: Mapping,
    draft: Spec,
  ) {
    this.owners = new Map(textOwnersIn(root).map((owner) => [JSON.stringify(owner.path), owner]));
    this.languages = languagesIn(root, draft);
  }

  /** @throws Refusal */
  apply({ language, path, key, code, value }: ChangeOf<"translate">): void {
    const tag = otherLanguage(this.languages, language);
    const text = value?.trimEnd() || undefined;
    const part = dataAt(this.root, path);
    if (path[0] === "lists" && path.length === 2 && part instanceof Map) return setCell(part, tag, Number(code), text);
    const kind = this.owners.get(JSON.stringify(path))?.kind;
    if (!kind || typeof part === "string" || !(TRANSLATED_KEYS[kind].includes(key) || key === "wording"))
      throw new Refusal("unknown-item", `There is no ${key} to translate at ${path.join(" / ")}.`);
    const at = ["translations", tag, key, ...(code === undefined ? [] : [code])];
    const changed = withValue(part, at, text, ORDERS[kind]) ?? null;
    // An element may have had no keys at all.
    if (changed !== part) (dataAt(this.root, path.slice(0, -1)) as Mapping).set(String(path.at(-1)), changed);
  }
}

/** A list gets a column for the language with its first translation. @throws Refusal */
function setCell(list: Mapping, tag: string, row: number, text: string | undefined): void {
  const [columns, cells] = [list.get("columns"), itemsOf(list.get("rows")).filter((own) => Array.isArray(own))[row]];
  if (!Array.isArray(columns) || !cells)
    throw new Refusal(
      "unknown-item",
      "That list has no such row of its own. One that is in a file is translated there.",
    );
  const named = dataText(dataAt(list, ["translations", tag, "label"]));
  let index = named ? columnIndex(list, named) : -1;
  if (index < 0 && text === undefined) return;
  // A column that serves another language too is copied, so that only this one changes.
  if (index < 0 || columnsInUse(list, tag).includes(nameKey(named))) {
    let column = `label_${tag}`;
    while (columnIndex(list, column) >= 0) column += "_";
    for (const other of index < 0 ? [] : itemsOf(list.get("rows")))
      if (Array.isArray(other)) putCell(other, columns.length, other[index] ?? "");
    index = columns.push(column) - 1;
    withValue(list, ["translations", tag, "label"], column);
  }
  putCell(cells, index, text ?? "");
}

function putCell(cells: Data[], index: number, value: Data): void {
  while (cells.length < index) cells.push("");
  cells[index] = value;
}
