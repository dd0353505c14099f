// The texts that a participant sees, each with its translations, in the order of the form. The review, the studio and
// the design reports all read these, so they agree on what is untranslated.
import { TRANSLATED_KEYS } from "../format/translation-format.ts";
import { PLACEHOLDER } from "../logic/placeholders.ts";
import { withoutMarkup } from "../markup/parse-markup.ts";
import { nameKey } from "../names.ts";
import { type Element, elementName, isAsked, type Spec } from "../spec.ts";
import { type FormText, lacks, type TextItem } from "./text-item.ts";
import { pairsOf, partAt, type TextOwner, textOwnersIn } from "./translatable.ts";

/** A file as the format's reader or the editor gives it. The spec's own has no name, and comes last. */
type WrittenFile = readonly [from: string | undefined, written: unknown];

/** Keys that hold a text for each of several codes. */
const CODED_KEYS = ["values", "topics", "wording"];

export function textItemsOf(spec: Spec, files: readonly WrittenFile[]): TextItem[] {
  const tags = spec.languages.slice(1).map(({ tag }) => tag);
  const seen = seenElements(spec);
  const owners = files.flatMap(([from, written]) => textOwnersIn(written).map((owner) => ({ ...owner, from })));
  const elements = new Map(
    owners.filter(({ kind }) => kind === "element").map((owner) => [spec.elements.find(String(owner.path[1])), owner]),
  );
  const lists = new Map(
    files.flatMap(([from, written]) =>
      pairsOf(partAt(written, "lists")).map(([name, list]) => [nameKey(name), { name, list, from }] as const),
    ),
  );
  const items: TextItem[] = [];
  const add = (owner: (typeof owners)[number], isSeen: (key: string) => boolean, prompt?: string): void => {
    const texts = textsOf(owner, tags, prompt).flatMap((text) => counting(text, isSeen(text.key), spec.markup));
    if (texts.length > 0)
      items.push({ kind: owner.kind, name: nameOf(owner), path: owner.path, from: owner.from, texts });
  };
  const addElement = (element: Element | undefined): void => {
    const owner = elements.get(element);
    if (!element || !owner || !elements.delete(element)) return;
    const how = seen.get(element.name);
    add(owner, (key) => how === "asked" || (how === "shown" && key === "prompt"), how === "asked" ? element.name : "");
    const key = nameKey(element.validator.list?.name ?? "");
    const list = how === "asked" ? lists.get(key) : undefined;
    if (list && lists.delete(key)) items.push(listItem(spec, tags, list.name, list.list, list.from));
  };
  for (const owner of owners) {
    const { kind, written, from } = owner;
    // An included file gives only its elements, lists, topics and wording.
    if (kind === "element" || (from !== undefined && kind !== "spec")) continue;
    if (kind === "field") addElement(spec.elements.find(textOf(partAt(written, "element") ?? written)));
    add(owner, (key) => from === undefined || key !== "title");
  }
  for (const element of [...elements.keys()]) addElement(element);
  return items.filter(({ texts }) => texts.length > 0);
}

/** In a file with no fields yet, any element may come to be asked. */
function seenElements({ activities, elements }: Spec): Map<string, "asked" | "shown"> {
  const fields = activities.all.flatMap(({ steps }) => steps).filter(({ role, opens }) => role !== "note" && !opens);
  if (fields.length === 0)
    return new Map(elements.all.flatMap(({ name, constant }) => (constant ? [] : [[name, "asked"]])));
  return new Map([
    ...fields.filter(({ hidden }) => !hidden).map((field) => [elementName(field), "shown"] as const),
    ...fields.filter(isAsked).map((field) => [elementName(field), "asked"] as const),
  ]);
}

/** `prompt` is what an element shows if it has none. */
function textsOf({ kind, written }: TextOwner, tags: readonly string[], prompt = ""): FormText[] {
  const translated = tags.map((tag) => partAt(partAt(written, "translations"), tag));
  return [...TRANSLATED_KEYS[kind], ...(kind === "spec" ? ["wording"] : [])].flatMap((key): FormText[] => {
    const [own, others] = [partAt(written, key), translated.map((texts) => partAt(texts, key))];
    if (!CODED_KEYS.includes(key))
      return [{ key, own: textOf(own) || (key === "prompt" ? prompt : ""), translations: others.map(textOf) }];
    return labelsIn(own).map(([code, text]) => ({
      key,
      code,
      own: text || (key === "values" ? code : ""),
      translations: others.map((texts) => textOf(partAt(texts, code))),
    }));
  });
}

/** Values that are written as a list have only their codes. */
export function labelsIn(values: unknown): [code: string, label: string][] {
  return Array.isArray(values)
    ? values.map((code) => [textOf(code), ""])
    : pairsOf(values).map(([code, label]) => [code, textOf(label)]);
}

function listItem(spec: Spec, tags: readonly string[], name: string, written: unknown, from?: string): TextItem {
  const list = spec.lists.find(name);
  const columns = tags.map((tag) =>
    list?.column(textOf(partAt(partAt(partAt(written, "translations"), tag), "label"))),
  );
  const texts = (list?.rows ?? []).flatMap((cells, row) => {
    const cell = (column = ""): string => cells.get(column)?.trim() ?? "";
    const code = cell(list?.code);
    const text = { key: "label", code, row, own: cell(list?.label) || code, translations: columns.map(cell) };
    return counting(text, code !== "", spec.markup);
  });
  const file = textOf(partAt(written, "file")) || undefined;
  const blankCells = file ? tags.map((_, index) => texts.filter((text) => lacks(text, index)).length) : undefined;
  return { kind: "list", name: `list ${name}`, path: ["lists", name], from: file ?? from, texts, blankCells };
}

function counting(text: FormText, isSeen: boolean, markup?: boolean): FormText[] {
  const shown = (markup ? withoutMarkup(text.own) : text.own).replace(PLACEHOLDER, "");
  if (isSeen && /\p{L}/u.test(shown)) return [text];
  return text.translations.some(Boolean) ? [{ ...text, optional: true }] : [];
}

/** A text may be written as a list of lines, and a label with its place on the screen. */
function textOf(written: unknown): string {
  if (typeof written === "string") return written.trimEnd();
  if (Array.isArray(written)) return written.map(textOf).join("\n").trimEnd();
  return written instanceof Object ? textOf(partAt(written, "text")) : "";
}

function nameOf({ kind, path, written }: TextOwner): string {
  const [, owner = "", code = ""] = path;
  const named = (...keys: string[]): string => keys.map((key) => textOf(partAt(written, key))).find(Boolean) ?? "";
  switch (kind) {
    case "spec":
      return "the spec";
    case "element":
      return String(owner);
    case "transaction":
    case "listing":
      return `${kind} ${owner}`;
    case "field":
      return `field ${named("name", "element")}`;
    case "section":
      return `section ${named("section")}`;
    case "option":
      return `option ${code} of ${owner}`;
    default:
      return named("name") ? `${kind} ${named("name")}` : `a ${kind} of ${owner}`;
  }
}
