import { listed } from "../../common/text/words.ts";
import type { ReadFile } from "../build/read-includes.ts";
import { baseLanguage, USUAL_LANGUAGE } from "../languages/languages.ts";
import type { Spec } from "../spec.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import { FORM_VARIANTS } from "./form-words.ts";
import { placeholdersIn, pluralFault, withPluralsOf } from "./plurals.ts";
import { hasBuiltInWords } from "./shipped-languages.ts";
import { shippedWording } from "./shipped-wording.ts";
import { placeholdersOf, type Wording, WORDING_CODES, type WordingCode } from "./wording.ts";

/**
 * The words of a spec that is written in `language`, or of its `translation`. A language has its own `wording`, then
 * what is shipped for it, then the words of the spec's own language. What is still missing is said in English.
 */
export function readWording(
  files: readonly ReadFile[],
  language = USUAL_LANGUAGE,
  translation = language,
): Pick<Spec, "wording" | "ownWording"> {
  const own: Wording = {};
  const translated: Wording = {};
  // In order, so that a spec's own words replace those of a file that it includes.
  for (const { file, written } of files) {
    if (written?.wording) Object.assign(own, checked(written.wording, file.root.at("wording")));
    for (const [tag, texts] of written?.translations ?? []) {
      const words = texts?.wording && checked(texts.wording, file.root.at("translations").at(tag).at("wording"));
      if (tag.toLowerCase() === translation.toLowerCase()) Object.assign(translated, words);
    }
  }
  const needsItsOwn = baseLanguage(translation) === baseLanguage(language) || !hasBuiltInWords(translation);
  const fallback = needsItsOwn ? { ...shippedWording(language), ...layer(language, own) } : shippedWording(translation);
  return {
    wording: { ...fallback, ...layer(translation, translated) },
    ownWording: translation === language ? { ...own, ...translated } : translated,
  };
}

/** A designer who rewords a message means it for web forms too. */
function layer(tag: string, written: Wording): Wording {
  const variants = Object.keys(FORM_VARIANTS).flatMap((variant) => {
    const template = written[variant.replace("form-", "") as WordingCode];
    return template === undefined ? [] : [[variant, template] as const];
  });
  return withPluralsOf(tag, { ...Object.fromEntries(variants), ...written });
}

function checked(written: Partial<Record<WordingCode, string | undefined>>, node: YamlNode): Wording {
  const wording: Wording = {};
  for (const code of WORDING_CODES) {
    const template = written[code]?.trimEnd();
    if (!template) continue;
    const fault = pluralFault(template);
    if (fault) {
      const fix = "Write it as in {count, plural, one {# record} other {# records}}.";
      node.at(code).error("bad-plural", `A plural in "${code}" ${fault}.`, fix);
      continue;
    }
    wording[code] = template;
    const known = [...new Set(placeholdersOf(code))];
    const unknown = placeholdersIn(template).find((name) => !known.includes(name));
    if (unknown === undefined) continue;
    const names = known.map((name) => `{${name}}`);
    const fix = names.length > 0 ? `Use ${listed(names, "or")}.` : "Take it out.";
    node.at(code).error("unknown-placeholder", `"${code}" has no {${unknown}} to fill in.`, fix);
  }
  return wording;
}
