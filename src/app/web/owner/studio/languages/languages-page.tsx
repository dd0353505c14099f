import "./languages.css";
import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { listed } from "../../../../../common/text/words.ts";
import { type Data, dataAt, dataText } from "../../../../../spec/editing/data.ts";
import type { Language } from "../../../../../spec/languages/languages.ts";
import { hasBuiltInWords } from "../../../../../spec/wording/shipped-languages.ts";
import type { TextItem } from "../../../../../spec/languages/text-item.ts";
import { address, type PageProps, queryValue, updateQuery } from "../navigation.tsx";
import { WORDING_GROUPS } from "../wording-groups.ts";
import { LanguageList } from "./language-list.tsx";
import { shownLanguages } from "./shown-languages.ts";
import { TextTable } from "./text-table.tsx";

const VIEWS = { texts: "The form's texts", wording: "Buttons and messages" };

export default function LanguagesPage(props: PageProps): JSX.Element {
  const { languages, texts, settings } = props.body.outline;
  const others = languages.slice(1);
  const shown = shownLanguages(languages);
  const view = queryValue("view") === "wording" ? "wording" : "texts";
  const items = useMemo(
    () => (view === "wording" ? wordingItems(settings, others) : texts),
    [view, texts, settings, languages],
  );
  const toggle = (language: Language): void => {
    const next = others.filter((other) => shown.includes(other) !== (other === language));
    updateQuery({ show: next.map(({ tag }) => tag).join() });
  };
  return (
    <>
      <h2>Languages</h2>
      <LanguageList {...props} />
      {others.length === 0 ? (
        <p class="empty">Add a language, and each of the form's texts is listed here with a box for its translation.</p>
      ) : (
        <section>
          <h2>Translations</h2>
          <nav class="tabs plain" aria-label="What to translate">
            {Object.entries(VIEWS).map(([key, title]) => (
              <a
                href={address(props.studio, "languages", { view: key, show: queryValue("show") })}
                aria-current={key === view && "page"}
              >
                {title}
              </a>
            ))}
          </nav>
          {others.length > 1 && (
            <fieldset class="ticks">
              <legend>Show</legend>
              {others.map((language) => (
                <label class="tick" key={language.tag}>
                  <input
                    type="checkbox"
                    checked={shown.includes(language)}
                    disabled={shown.length === 1 && shown.includes(language)}
                    onChange={() => toggle(language)}
                  />
                  <bdi lang={language.tag}>{language.name}</bdi>
                </label>
              ))}
            </fieldset>
          )}
          {view === "wording" && <WordingNote shown={shown} />}
          <TextTable key={view} {...props} items={items} shown={shown} isCounted={view === "texts"} />
        </section>
      )}
    </>
  );
}

function WordingNote({ shown }: { shown: readonly Language[] }): JSX.Element {
  const names = (isShipped: boolean): string =>
    listed(
      shown.filter(({ tag }) => hasBuiltInWords(tag) === isShipped).map(({ tag }) => tag),
      "and",
    );
  return (
    <p class="muted">
      {names(true) && `CASTS has its own words in ${names(true)}; write only those that you want otherwise. `}
      {names(false) && `In ${names(false)}, whatever is left empty is shown in English. `}
      {"Keep each {name} as it is: it is filled in."}
    </p>
  );
}

function wordingItems(settings: Data, others: readonly Language[]): TextItem[] {
  return Object.entries(WORDING_GROUPS).map(([name, words]) => ({
    kind: "spec",
    name,
    path: [],
    texts: Object.entries(words).map(([code, builtIn]) => ({
      key: "wording",
      code,
      own: dataText(dataAt(settings, ["wording", code])) || builtIn,
      translations: others.map(({ tag }) => dataText(dataAt(settings, ["translations", tag, "wording", code]))),
      optional: true,
    })),
  }));
}
