// A study is in every language that one of its variants has. Its own texts fall back as a spec's do, but for the SUS.
import { Refusal } from "../common/refusal.ts";
import { listed } from "../common/text/words.ts";
import type { PlanTexts } from "../engine/study-plan.ts";
import { languageOf } from "../spec/languages/in-language.ts";
import { findLanguage, isLanguageTag, type Language, USUAL_LANGUAGE } from "../spec/languages/languages.ts";
import type { Spec } from "../spec/spec.ts";
import type { YamlNode } from "../spec/yaml/yaml-node.ts";
import type { Study } from "./build-study.ts";
import { SUS_ITEMS } from "./sus.ts";

type Variants = readonly { readonly spec: Spec }[];

export interface StudyTexts {
  readonly title?: string;
  readonly notice?: string;
  readonly questions?: readonly string[];
}

/** In the order of the variants, so the first is the one that a participant gets who chooses none. */
export function languagesOf(variants: Variants): Language[] {
  const all = variants.flatMap(({ spec }) => spec.languages);
  return all.filter(({ tag }, index) => all.findIndex((other) => isSameTag(other.tag, tag)) === index);
}

/** @throws Refusal that lists the known ones. */
export function requireStudyLanguage({ variants }: Study, wanted: string): string {
  const languages = languagesOf(variants);
  const language = findLanguage(languages, wanted);
  if (language) return language.tag;
  throw new Refusal("unknown-language", `This study is not in the language "${wanted}"; it has ${named(languages)}.`);
}

/** A variant that lacks the language is taken in its own. */
export function languageIn(spec: Spec, wanted: string | undefined): string {
  return (wanted === undefined ? undefined : findLanguage(spec.languages, wanted)?.tag) ?? languageOf(spec);
}

/** As with a spec's languages, `pt-BR` finds `pt`. */
export function translationInto<T>(translations: ReadonlyMap<string, T> | undefined, tag: string): T | undefined {
  const written = Array.from(translations?.keys() ?? [], (own) => ({ tag: own, name: own }));
  return translations?.get(findLanguage(written, tag)?.tag ?? "");
}

/** What a session in `spec` shows of the study while it is in the language `tag`. */
export function planTexts(study: Study, spec: Spec, tag: string): PlanTexts {
  const { title = study.title, questions } = translationInto(study.translations, tag) ?? {};
  const isOwn = findLanguage([{ tag: study.language ?? languageOf(spec), name: "" }], tag) !== undefined;
  const worded = questions ?? (isOwn && study.questions !== SUS_ITEMS ? study.questions : undefined);
  if (study.questions.length === 0) return { title, questions: [] };
  // A score can be compared with others only in a wording that has been validated, so nothing here translates it.
  return worded ? { title, questions: worded } : { title, questions: SUS_ITEMS, questionsLanguage: USUAL_LANGUAGE };
}

/** Reports each key of `translations` that no participant could ever be shown. */
export function checkTranslations(node: YamlNode, variants: Variants): void {
  const languages = languagesOf(variants);
  for (const [tag, texts] of node.kind === "mapping" && languages.length > 0 ? node.entries() : [])
    if (!isLanguageTag(tag) || !findLanguage(languages, tag))
      texts.key.error(
        "unknown-language",
        `No variant's spec has the language "${tag}".`,
        `Add it to a spec's "languages", or use the tag of ${named(languages, "or")}.`,
      );
}

function isSameTag(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

function named(languages: readonly Language[], conjunction = "and"): string {
  return listed(
    languages.map(({ tag, name }) => `${tag} (${name})`),
    conjunction,
  );
}
