// Keeps translations in step when what they translate is removed, or gets another code or name.
import { labelsIn } from "../languages/form-texts.ts";
import { pairsOf } from "../languages/translatable.ts";
import { type Data, dataAt, type Mapping, type Path } from "./data.ts";
import { withValue } from "./set-data.ts";

type Label = readonly [code: string, label: string];

/** `withValue`, for a part of a spec that may have translations. */
export function keepingTranslations(
  owner: Data | undefined,
  path: Path,
  value: Data | undefined,
  order: readonly string[],
): Data | undefined {
  const [key] = path;
  if (typeof key !== "string" || key === "translations" || !dataAt(owner, ["translations"]))
    return withValue(owner, path, value, order);
  const [hadKey, before] = [dataAt(owner, [key]) !== undefined, labelsIn(dataAt(owner, ["values"]))];
  const changed = withValue(owner, path, value, order);
  if (!(changed instanceof Map)) return changed;
  if (key === "values") recode(changed, key, newCodes(before, labelsIn(changed.get(key))));
  // A language's wording stands on its own, and needs none in the spec's language.
  else if (hadKey && !changed.has(key) && key !== "wording")
    for (const tag of tagsIn(changed)) withValue(changed, ["translations", tag, key], undefined);
  return changed.size > 0 ? changed : undefined;
}

/** With no `to`, the topic has been deleted. */
export function followTopic(root: Mapping, from: string, to: string | undefined): void {
  recode(root, "topics", new Map([[from, to]]));
}

function tagsIn(owner: Mapping): string[] {
  return pairsOf(owner.get("translations")).map(([tag]) => tag);
}

/** What became of each old code. A value is known by its label first, so that codes may be swapped. */
function newCodes(before: readonly Label[], after: readonly Label[]): Map<string, string | undefined> {
  const codes = new Map<string, string | undefined>(before.map(([code]) => [code, undefined]));
  const taken = new Set<string>();
  const match = (keyOf: (value: Label, index: number) => string): void => {
    const free = new Map(
      after
        .flatMap((value, index) => (taken.has(value[0]) ? [] : [[keyOf(value, index), value[0]] as const]))
        .reverse(),
    );
    for (const [index, value] of before.entries()) {
      const key = keyOf(value, index);
      const code = free.get(key);
      if (key === "" || code === undefined || taken.has(code) || codes.get(value[0]) !== undefined) continue;
      codes.set(value[0], code);
      taken.add(code);
    }
  };
  match((value) => value.join("\n"));
  // Values with one label are matched one at a time.
  for (let known = -1; known < taken.size; match(([, label]) => label)) known = taken.size;
  match(([code]) => code);
  return codes;
}

function recode(owner: Mapping, key: string, codes: ReadonlyMap<string, string | undefined>): void {
  for (const tag of tagsIn(owner)) {
    const texts = dataAt(owner, ["translations", tag, key]);
    if (!(texts instanceof Map)) continue;
    const kept = [...texts].flatMap(([old, text]) => {
      const code = codes.has(old) ? codes.get(old) : old;
      return code === undefined ? [] : [[code, text] as const];
    });
    // In place, so that comments stay.
    texts.clear();
    for (const [code, text] of kept) texts.set(code, text);
    if (texts.size === 0) withValue(owner, ["translations", tag, key], undefined);
  }
}
