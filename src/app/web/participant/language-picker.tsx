import type { JSX } from "preact";
import { useLayoutEffect } from "preact/hooks";
import type { Language } from "../../../spec/languages/languages.ts";

/** Gives the whole page a language and a direction. */
export function useLanguage(tag = "en", direction: "rtl" | "ltr" = "ltr"): void {
  useLayoutEffect(() => {
    // Setting either, even to what it is, makes the browser work out the style of every element again.
    const root = document.documentElement;
    if (root.lang !== tag) root.lang = tag;
    if ((root.dir || "ltr") !== direction) root.dir = direction;
  }, [tag, direction]);
}

interface Props {
  readonly languages: readonly Language[] | undefined;
  readonly chosen: string | undefined;
  /** The word "Language", for screen readers. */
  readonly label: string;
  readonly onChoose: (tag: string) => void;
}

/** Each language is named in itself. With only one, there is nothing to draw. */
export function LanguagePicker({ languages = [], chosen, label, onChoose }: Props): JSX.Element | null {
  if (languages.length < 2) return null;
  return (
    <select
      class="language-picker"
      aria-label={label}
      value={chosen}
      onChange={({ currentTarget }) => onChoose(currentTarget.value)}
    >
      {languages.map(({ tag, name }) => (
        <option value={tag} lang={tag}>
          {name}
        </option>
      ))}
    </select>
  );
}
