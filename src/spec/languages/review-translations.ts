// Warnings about a spec's languages: what is not translated, and what is translated in vain.
import { addTo } from "../../common/sequences.ts";
import { counted, listed } from "../../common/text/words.ts";
import type { ReadFile } from "../build/read-includes.ts";
import { PLACEHOLDER } from "../logic/placeholders.ts";
import { nameKey } from "../names.ts";
import type { Spec } from "../spec.ts";
import { hasBuiltInWords } from "../wording/shipped-languages.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import { labelsIn, textItemsOf } from "./form-texts.ts";
import { findLanguage } from "./languages.ts";
import { type FormText, lacks, type TextItem, textName } from "./text-item.ts";
import { nodeAt, pairsOf, partAt, translatablesIn } from "./translatable.ts";

const MOST_CODES_NAMED = 5;

export function reviewTranslations(spec: Spec, files: readonly ReadFile[]): void {
  const main = files.at(-1) as ReadFile;
  reviewWording(spec, files, main.file.root);
  reviewStrays(spec, main);
  if (spec.languages.length < 2) return;
  const written = files.map((own) => [own === main ? undefined : own.file.name, own.written] as const);
  for (const item of textItemsOf(spec, written)) {
    const holder =
      item.kind === "list"
        ? files.find((own) => own.written?.lists?.has(String(item.path[1])))
        : files.find(({ file }) => file.name === item.from);
    warnIfUntranslated(spec, item, holder ?? main);
    warnOfLostPlaceholders(spec, item, holder ?? main);
  }
}

function warnIfUntranslated({ languages }: Spec, item: TextItem, file: ReadFile): void {
  const { kind, name, path, texts } = item;
  // Languages that lack the same texts are named together.
  const lacking = new Map<string, string[]>();
  for (const [index, { tag }] of languages.slice(1).entries()) {
    const missing = texts.filter((text) => lacks(text, index));
    if (missing.length === 0) continue;
    const hasColumn = kind === "list" && file.written?.lists?.get(String(path[1]))?.translations?.get(tag)?.label;
    const cells = hasColumn ? `${counted(missing.length, "blank label")}: ${codesOf(missing)}` : "no column of labels";
    addTo(lacking, kind === "list" ? cells : keysOf(missing), tag);
  }
  if (lacking.size === 0) return;
  const parts = [...lacking].map(([keys, tags]) => `${listed(tags, "or")} (${keys})`);
  const subject = kind === "element" ? name : name.replace(/^./, (first) => first.toUpperCase());
  const node = nodeAt(file, kind === "spec" ? [texts[0]?.key ?? "title"] : path);
  node.key.warn(
    "untranslated",
    `${subject} is not translated into ${parts.join(", or into ")}.`,
    kind === "list"
      ? 'Give a list a full column of labels for each language, and name it under "translations".'
      : 'Add the texts under "translations", or on the Languages page of the studio.',
  );
}

function warnOfLostPlaceholders(spec: Spec, { kind, name, path, texts }: TextItem, file: ReadFile): void {
  for (const text of texts.filter(({ key, optional }) => key !== "wording" && !optional)) {
    const wanted = placeholdersIn(text.own);
    for (const [index, { tag }] of spec.languages.slice(1).entries()) {
      const translation = text.translations[index];
      if (!translation || (wanted.length === 0 && !translation.includes("{"))) continue;
      const given = placeholdersIn(translation).map(nameKey);
      const lost = wanted.find((own) => !given.includes(nameKey(own)));
      // Typed from right to left, ${age} easily becomes {age}$.
      const bare = [...translation.matchAll(/(?<!\$)\{([^{}]+)\}/g)]
        .map(([, inner = ""]) => inner)
        .find((inner) => wanted.includes(inner) || (spec.elements.find(inner) && !text.own.includes(`{${inner}}`)));
      if (bare === undefined && lost === undefined) continue;
      const at =
        kind === "list" ? [] : ["translations", tag, text.key, ...(text.code === undefined ? [] : [text.code])];
      const fault = bare === undefined ? `lacks the \${${lost}} of its original` : `shows {${bare}} as it stands`;
      nodeAt(file, [...path, ...at]).key.warn(
        "lost-placeholder",
        `The ${textName(text)} of ${name} in ${tag} ${fault}.`,
        `Write \${${bare ?? lost}}, with the $ first, where the answer belongs.`,
      );
    }
  }
}

function placeholdersIn(text: string): string[] {
  return [...text.matchAll(PLACEHOLDER)].flatMap(([, escape, name = ""]) => (escape ? [] : name.trim()));
}

function keysOf(texts: readonly FormText[]): string {
  const byKey = new Map<string, FormText[]>();
  for (const text of texts) addTo(byKey, text.key, text);
  return [...byKey].map(([key, own]) => (own[0]?.code === undefined ? key : `${key}: ${codesOf(own)}`)).join("; ");
}

function codesOf(texts: readonly FormText[]): string {
  return listed(
    texts.map(({ code = "" }) => code),
    "and",
    MOST_CODES_NAMED,
  );
}

/** Only in the spec's own file: an included one may serve specs with other languages. */
function reviewStrays(spec: Spec, main: ReadFile): void {
  for (const [name, list] of main.written?.lists ?? [])
    for (const tag of list?.translations?.keys() ?? [])
      warnIfUnlisted(spec, tag, () => nodeAt(main, ["lists", name, "translations", tag]));
  for (const { written, node } of translatablesIn(main)) {
    for (const [tag, texts] of written.translations ?? []) {
      const at = (): YamlNode => node().at("translations").at(tag);
      warnIfUnlisted(spec, tag, at);
      for (const key of ["values", "topics"]) {
        const codes = new Set(texts?.[key] ? labelsIn(written[key]).map(([code]) => code) : []);
        for (const [code] of pairsOf(texts?.[key]).filter(([other]) => !codes.has(other))) {
          const fix = written.choices
            ? "Translate its list, and remove this."
            : `Spell it as under "${key}", or remove it.`;
          const message = `There is no ${key.slice(0, -1)} "${code}" here, so its translation is never shown.`;
          at().at(key).at(code).key.warn("stray-translation", message, fix);
        }
      }
    }
  }
}

const unlisted = new WeakMap<Spec, Set<string>>();

/** Once for each tag, since a language that has been left out has a translation in every item. */
function warnIfUnlisted(spec: Spec, tag: string, node: () => YamlNode): void {
  const index = spec.languages.findIndex((language) => language.tag === tag);
  const reported = unlisted.get(spec) ?? new Set();
  if (index > 0 || reported.has(tag)) return;
  unlisted.set(spec, reported.add(tag));
  const meant = findLanguage(spec.languages.slice(1), tag);
  const [why, fix] =
    index === 0
      ? [`${tag} is the spec's own language`, 'Write its texts outside of "translations".']
      : [`"languages" does not list ${tag}`, meant ? `Write ${meant.tag}, or list it.` : "List it, or remove them."];
  node().key.warn("stray-translation", `${why}, so no translation into it is ever shown.`, fix);
}

function reviewWording({ languages }: Spec, files: readonly ReadFile[], root: YamlNode): void {
  for (const [index, { tag, name }] of languages.entries()) {
    const isGiven = files.some(({ written }) =>
      pairsOf(partAt(index === 0 ? written : written?.translations?.get(tag), "wording")).some(([, text]) => text),
    );
    if (isGiven || hasBuiltInWords(tag)) continue;
    const list = root.at("languages");
    const node = list.has(tag) ? list.at(tag).key : list.items().find(({ text }) => text === tag);
    (node ?? root.at("language")).warn(
      "no-wording",
      `CASTS has no words of its own in ${name} (${tag}), so its buttons and messages will be in English.`,
      `Add "wording"${index === 0 ? "" : ` to the spec's "translations" for ${tag}`}, or use the Languages page of the studio.`,
    );
  }
}
