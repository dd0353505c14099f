// `?/LANGUAGE fr` goes on in another of the spec's languages. To a spec with only one, it is a help topic like any other.
import { findLanguage, type Language } from "../spec/languages/languages.ts";
import type { Spec } from "../spec/spec.ts";

const TOPIC = /^LANGUAGES?(?:[\s/]+(.*))?$/is;

export function languageLine(tag: string): string {
  return `?/LANGUAGE ${tag}`;
}

export function isAboutLanguages({ languages }: Spec, topic: string): boolean {
  return languages.length > 1 && TOPIC.test(topic);
}

/** The language that a request for help with this topic chooses. */
export function languageChosenBy(spec: Spec, topic: string): Language | undefined {
  const wanted = isAboutLanguages(spec, topic) ? TOPIC.exec(topic)?.[1] : undefined;
  return wanted ? findLanguage(spec.languages, wanted) : undefined;
}

/** The lines to choose from. They need no translation. */
export function languagesHelp({ languages }: Spec): string {
  return languages.map(({ tag, name }) => `${languageLine(tag)}  ${name}`).join("\n");
}
