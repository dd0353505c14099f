import type { ReadFile } from "../build/read-includes.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import { isLanguageTag, type Language, languageName, USUAL_LANGUAGE } from "./languages.ts";

interface SpecLanguages {
  /** That of the texts themselves, if the spec says. */
  readonly language?: string;
  /** That one first, and then those of its translations. */
  readonly languages: readonly Language[];
}

/** Only the main file, which is the last, says which languages there are. */
export function readLanguages(files: readonly ReadFile[]): SpecLanguages {
  const { file, written } = files.at(-1) as ReadFile;
  const node = file.root.at("languages");
  const given = [...(written?.languages?.entries() ?? [])].flatMap(([key, text]) => {
    const [tag, name] = typeof key === "string" ? [key, text] : [text];
    return tag !== undefined && readLanguageTag(tag, node.at(key).key)
      ? [{ tag, name: name?.trim() || languageName(tag) }]
      : [];
  });
  const language =
    files.map((own) => readLanguageTag(own.written?.language, own.file.root.at("language"))).findLast(Boolean) ??
    given[0]?.tag;
  const own = language ?? USUAL_LANGUAGE;
  const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();
  const others = given.filter(
    ({ tag }, index) => !isSame(tag, own) && given.findIndex((other) => isSame(other.tag, tag)) === index,
  );
  const name = given.find(({ tag }) => isSame(tag, own))?.name ?? (language ? languageName(own) : "English");
  return { language: language ?? (others.length > 0 ? own : undefined), languages: [{ tag: own, name }, ...others] };
}

export function readLanguageTag(written: string | undefined, node: YamlNode): string | undefined {
  if (written === undefined || isLanguageTag(written)) return written;
  return node.error("bad-value", `"${written}" is not a language tag.`, "Write one such as nb or pt-BR.");
}
