// A spec's translations in a designer's terms, for the dictionaries and the comparison of versions.
import { Refusal } from "../../common/refusal.ts";
import { addTo } from "../../common/sequences.ts";
import { includedData } from "../editing/apply-changes.ts";
import type { Data } from "../editing/data.ts";
import { YamlData } from "../editing/yaml/read.ts";
import { textItemsOf } from "../languages/form-texts.ts";
import { type FormText, lacks, type TextItem, textName } from "../languages/text-item.ts";
import { pairsOf, partAt } from "../languages/translatable.ts";
import type { Spec } from "../spec.ts";
import type { Properties } from "./key-properties.ts";

interface ElementTranslations {
  /** The tags of those that it has any text in. One that lacks some says so. */
  readonly languages: readonly string[];
  /** By tag, and then by the text's name. */
  readonly texts: Record<string, Properties>;
  readonly properties: Properties;
}

const known = new WeakMap<Spec, readonly TextItem[]>();

export function textItemsIn(spec: Spec): readonly TextItem[] {
  if (spec.languages.length < 2) return [];
  const items = known.get(spec) ?? readItems(spec);
  known.set(spec, items);
  return items;
}

function readItems(spec: Spec): TextItem[] {
  const root = mainData(spec);
  const items = textItemsOf(spec, [...includedData(spec), [undefined, root]]);
  // A language may have wording that the spec's own has not.
  const wordings = tagsOf(spec).map((tag) => partAt(partAt(partAt(root, "translations"), tag), "wording"));
  const codes = new Set(wordings.flatMap((wording) => pairsOf(wording).map(([code]) => code)));
  const texts = [...codes]
    .filter((code) => partAt(partAt(root, "wording"), code) === undefined)
    .map((code): FormText => {
      const translations = wordings.map((wording) => partAt(wording, code) ?? "");
      return { key: "wording", code, own: "", translations: translations.map(flatText) };
    });
  return [...items, { kind: "spec", name: "the spec", path: [], texts }];
}

function flatText(written: unknown): string {
  if (typeof written === "string") return written;
  return pairsOf(written)
    .map(([form, text]) => `${form}: ${flatText(text)}`)
    .join("\n");
}

function mainData({ sources }: Spec): Data {
  try {
    return YamlData.of(sources.files[sources.main] ?? "").data;
  } catch (error) {
    // It is among the spec's problems already.
    if (error instanceof Refusal) return null;
    throw error;
  }
}

function tagsOf({ languages }: Spec): string[] {
  return languages.slice(1).map(({ tag }) => tag);
}

/** By the element's name. */
export function elementTranslations(spec: Spec): Map<string, ElementTranslations> {
  const tags = tagsOf(spec);
  return new Map(
    textItemsIn(spec)
      .filter(({ kind }) => kind === "element")
      .map(({ name, texts }) => {
        const byTag = tags
          .map((tag, index) => ({
            tag,
            isWhole: !texts.some((text) => lacks(text, index)),
            given: texts.flatMap((text) =>
              text.translations[index] ? [[textName(text), text.translations[index]] as const] : [],
            ),
          }))
          .filter(({ given }) => given.length > 0);
        return [
          spec.elements.find(name)?.name ?? name,
          {
            languages: byTag.map(({ tag, isWhole }) => (isWhole ? tag : `${tag} (in part)`)),
            texts: Object.fromEntries(byTag.map(({ tag, given }) => [tag, Object.fromEntries(given)])),
            properties: propertiesOf(texts, tags),
          },
        ];
      }),
  );
}

/** Those of its own title, sections, notes, messages and labels. */
export function transactionTranslations(spec: Spec, transaction: string): Properties {
  const properties: Properties = {};
  const counts = new Map<string, number>();
  for (const { kind, name, path, texts } of textItemsIn(spec)) {
    if (path[0] !== "transactions" || spec.transactions.find(String(path[1]))?.name !== transaction) continue;
    const count = (counts.get(name) ?? 0) + 1;
    counts.set(name, count);
    const owner = kind === "transaction" ? "" : `${name}${count > 1 ? ` (${count})` : ""}, `;
    for (const [key, text] of Object.entries(propertiesOf(texts, tagsOf(spec)))) properties[owner + key] = text;
  }
  return properties;
}

/** As in `prompt in fr`. The labels of its values are one property. */
function propertiesOf(texts: readonly FormText[], tags: readonly string[]): Properties {
  const parts = new Map<string, string[]>();
  for (const [index, tag] of tags.entries()) {
    for (const { key, code, translations } of texts) {
      const text = translations[index];
      if (text) addTo(parts, `${key} in ${tag}`, code === undefined ? text : `${code} (${text})`);
    }
  }
  return Object.fromEntries([...parts].map(([name, own]) => [name, own.join(", ")]));
}

/** In the languages, and of the elements, that both versions have. `renames` gives each old element's new name. */
export function translationChanges(
  before: Spec,
  after: Spec,
  renames: ReadonlyMap<string, string>,
): { name: string; change: string }[] {
  const [oldTags, tags] = [tagsOf(before), tagsOf(after)];
  const old = new Map<string, FormText[]>();
  for (const { kind, name, texts } of textItemsIn(before))
    for (const text of texts)
      addTo(old, `${(kind === "element" && renames.get(name)) || name}\n${textName(text)}`, text);
  const kept = new Set(renames.values());
  const pairs = textItemsIn(after)
    .filter(({ kind, name }) => kind !== "element" || kept.has(name))
    .flatMap(({ name, texts }) =>
      texts.map((text) => ({ name, text, alike: old.get(`${name}\n${textName(text)}`) ?? [] })),
    )
    // Notes and rules may share a name, so each is first looked for by its own text.
    .map((pair) => ({ ...pair, was: take(pair.alike, ({ own }) => own === pair.text.own) }))
    .map((pair) => ({ ...pair, was: pair.was ?? pair.alike.shift() }));
  // A text that is listed only for its translations goes when the last of them does.
  const gone = [...old].flatMap(([key, texts]) =>
    texts
      .filter(({ own }) => own === "")
      .map((was) => ({ name: key.split("\n", 1).join(""), was, text: { ...was, translations: [] } })),
  );
  return [...pairs, ...gone].flatMap(({ name, text, was }) =>
    tags.flatMap((tag, index) => {
      const [from, to] = [was?.translations[oldTags.indexOf(tag)], text.translations[index]].map((own) =>
        own ? `"${own.replaceAll("\n", " / ")}"` : undefined,
      );
      if (from === to || !oldTags.includes(tag)) return [];
      const how = from && to ? `${from} became ${to}` : `${from ?? to} ${to ? "added" : "removed"}`;
      return { name: name === "the spec" ? "Spec" : name, change: `${textName(text)} in ${tag} ${how}` };
    }),
  );
}

function take<T>(items: T[], fits: (item: T) => boolean): T | undefined {
  const index = items.findIndex(fits);
  return index < 0 ? undefined : items.splice(index, 1)[0];
}
