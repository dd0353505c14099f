// What someone reads before they agree to take part.
import type { Steps } from "../common/steps.ts";
import { inLanguageInSteps, languageOf } from "../spec/languages/in-language.ts";
import { findLanguage } from "../spec/languages/languages.ts";
import type { Spec } from "../spec/spec.ts";
import { say, type SpecWording } from "../spec/wording/say.ts";
import type { Study, Variant } from "./build-study.ts";
import { requireStudyLanguage, translationInto } from "./study-languages.ts";

export interface Invitation {
  readonly title: string;
  readonly notice: string;
  /** Differs from `language` where the study's own notice has not been translated. */
  readonly noticeLanguage: string;
  readonly language: string;
  /** Nobody has a variant yet, so these are the words of the first that has the language. */
  readonly words: SpecWording;
}

/** @throws Refusal if no variant has the language. */
export function* invitationTo(study: Study, wanted: string | undefined): Steps<Invitation> {
  const first = (study.variants[0] as Variant).spec;
  const language = wanted === undefined ? languageOf(first) : requireStudyLanguage(study, wanted);
  const hasIt = ({ languages }: Spec): boolean => findLanguage(languages, language)?.tag === language;
  const spec = yield* inLanguageInSteps(study.variants.map((own) => own.spec).find(hasIt) ?? first, language);
  const words: SpecWording = { ...spec, messages: "plain" };
  const { title = study.title, notice } = translationInto(study.translations, language) ?? {};
  // The usual notice never stands in for the study's own, which may ask for consent to other things.
  const isUntranslated = notice === undefined && study.notice !== undefined;
  return {
    title,
    notice: notice ?? study.notice ?? say(words, "study-notice"),
    noticeLanguage: isUntranslated ? (study.language ?? languageOf(first)) : language,
    language,
    words,
  };
}
