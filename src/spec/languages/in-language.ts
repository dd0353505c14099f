// A spec in another of its languages is a spec of its own, built from the same files when it is first wanted. It has the
// same names, checks and logic, so a dialogue can go on in it from wherever it stands.
import { atOnce, SharedWork, type Steps } from "../../common/steps.ts";
import { buildSpecInSteps } from "../build/build-spec.ts";
import type { Spec } from "../spec.ts";
import { requireLanguage } from "./languages.ts";

/** All the languages of one spec share a map, by tag. */
const families = new WeakMap<Spec, Map<string, SharedWork<Spec> | Spec>>();

/** With no `wanted`, it is the spec as it is. @throws Refusal if the spec has no such language. */
export function inLanguage(spec: Spec, wanted: string | undefined): Spec {
  return wanted === undefined || wanted === spec.language ? spec : atOnce(inLanguageInSteps(spec, wanted));
}

/** @throws Refusal */
export function* inLanguageInSteps(spec: Spec, wanted: string | undefined): Steps<Spec> {
  if (wanted === undefined) return spec;
  const { tag } = requireLanguage(spec.languages, wanted);
  const family = families.get(spec) ?? new Map<string, SharedWork<Spec> | Spec>([[languageOf(spec), spec]]);
  const known = family.get(tag) ?? new SharedWork(build(spec, tag));
  families.set(spec, family.set(tag, known));
  const translated = known instanceof SharedWork ? yield* known.result() : known;
  families.set(translated, family);
  return translated;
}

/** The tag of the language that its texts are in. */
export function languageOf({ language, languages }: Spec): string {
  return language ?? languages[0]?.tag ?? "";
}

/** The spec has been checked. A translation can only add a label that is too long for a screen, which must not stop it. */
function* build({ sources: { main, files } }: Spec, language: string): Steps<Spec> {
  return (yield* buildSpecInSteps(main, (name) => files[name] ?? "", false, language)).draft;
}
