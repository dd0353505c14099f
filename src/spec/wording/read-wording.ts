import { listed } from "../../common/text/words.ts";
import type { ReadFile } from "../build/read-includes.ts";
import { placeholdersIn, placeholdersOf, type Wording, WORDING_CODES } from "./wording.ts";

/** Merges the `wording` of each file in order, so that a spec's own words replace an included translation's. */
export function readWording(files: readonly ReadFile[], translation?: string): Wording {
  const wording: Wording = {};
  for (const { file, written } of files) {
    for (const code of WORDING_CODES) {
      const template = written?.wording?.[code]?.trimEnd();
      if (!template) continue;
      wording[code] = template;
      const known = placeholdersOf(code);
      const unknown = placeholdersIn(template).find((name) => !known.includes(name));
      if (unknown === undefined) continue;
      const fix =
        known.length > 0
          ? `Use ${listed(
              known.map((name) => `{${name}}`),
              "or",
            )}.`
          : "Take it out.";
      file.root.at("wording").at(code).error("unknown-placeholder", `"${code}" has no {${unknown}} to fill in.`, fix);
    }
  }
  for (const { written } of translation === undefined ? [] : files)
    Object.assign(wording, written?.translations?.get(translation ?? "")?.wording);
  return wording;
}
