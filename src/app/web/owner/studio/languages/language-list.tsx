import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { ChangeOf } from "../../../../../spec/editing/change.ts";
import { type Language, languageName, USUAL_LANGUAGE } from "../../../../../spec/languages/languages.ts";
import { AddByName, TextInput } from "../controls.tsx";
import { type PageProps, updateQuery } from "../navigation.tsx";
import { untranslatedCount } from "./text-rows.ts";

const LETTERS = [..."abcdefghijklmnopqrstuvwxyz"];

export function LanguageList(props: PageProps): JSX.Element {
  const { studio, body } = props;
  const known = useMemo(knownLanguages, []);
  const add = async (typed: string): Promise<boolean> => {
    const isNamed = (tag: string): boolean =>
      [languageName(tag, USUAL_LANGUAGE), languageName(tag)].some((name) => name.toLowerCase() === typed.toLowerCase());
    const language = known.find(([, tag]) => isNamed(tag))?.[1] ?? typed.replace(/^\w+/, (base) => base.toLowerCase());
    const isAdded = await studio.change([{ op: "set-language", language }]);
    if (isAdded) updateQuery({ show: language });
    return isAdded;
  };
  return (
    <>
      <table class="languages">
        <thead>
          <tr>
            <th>Name, as participants see it</th>
            <th>Tag</th>
            <th colSpan={2}>State</th>
          </tr>
        </thead>
        <tbody>
          {body.outline.languages.map((language, index) => (
            <LanguageRow key={language.tag} {...props} language={language} index={index} />
          ))}
        </tbody>
      </table>
      <AddByName label="New language: its name or tag" action="Add language" suggestions={known} onAdd={add} />
    </>
  );
}

function LanguageRow({
  studio,
  body,
  language: { tag, name },
  index,
}: PageProps & { language: Language; index: number }): JSX.Element {
  const set = (values: Pick<ChangeOf<"set-language">, "name" | "to">): Promise<boolean> =>
    studio.change([{ op: "set-language", language: tag, ...values }]);
  const missing = index > 0 ? untranslatedCount(body.outline.texts, index - 1) : 0;
  const remove = async (): Promise<void> => {
    if (await studio.change([{ op: "remove-language", language: tag }]))
      studio.announce(`${name} and its translations were removed. Undo brings them back.`);
  };
  return (
    <tr>
      <td class="setting">
        <TextInput
          value={name}
          onSave={(typed) => set({ name: typed })}
          whenDone
          attributes={{ "aria-label": `Name of ${tag}`, lang: tag, dir: "auto" }}
        />
      </td>
      <td class="setting">
        <TextInput
          value={tag}
          onSave={(typed) => set({ to: typed.trim() })}
          whenDone
          attributes={{ "aria-label": `Tag of ${name}`, class: "code" }}
        />
      </td>
      <td>{index === 0 ? "The form is written in it" : missing > 0 ? `${missing} untranslated` : "All translated"}</td>
      <td>
        {index > 0 && (
          <button class="quiet" aria-label={`Remove ${name}`} onClick={() => void remove()}>
            Remove
          </button>
        )}
      </td>
    </tr>
  );
}

/** The languages with a tag of two letters, by their English names. */
function knownLanguages(): [name: string, tag: string][] {
  const names = new Intl.DisplayNames([USUAL_LANGUAGE], { type: "language", fallback: "none" });
  return LETTERS.flatMap((first) => LETTERS.map((second) => first + second))
    .flatMap((tag): [string, string][] => {
      const name = Intl.getCanonicalLocales(tag)[0] === tag && names.of(tag);
      return name ? [[name, tag]] : [];
    })
    .sort(([a], [b]) => a.localeCompare(b));
}
