import { Fragment, type JSX } from "preact";
import { useId, useMemo, useRef, useState } from "preact/hooks";
import { counted } from "../../../../../common/text/words.ts";
import { isRightToLeft, type Language } from "../../../../../spec/languages/languages.ts";
import { isChoice, type TextItem, textName } from "../../../../../spec/languages/text-item.ts";
import { isError } from "../../../../../spec/problem.ts";
import { Problems, TextInput } from "../controls.tsx";
import { address, type PageProps, queryValue, updateQuery } from "../navigation.tsx";
import { problemsWithin } from "../subject.ts";
import { holds, missingIn, type TextRow, textRows, translationChanges, translationOf } from "./text-rows.ts";

/** A real form has thousands, and each is drawn again at every save. */
const ROWS_ON_A_PAGE = 60;

const KEY_LABELS: Partial<Record<string, string>> = { sliderLabels: "along the scale", add: "offer of a row" };

interface Props extends PageProps {
  readonly items: readonly TextItem[];
  readonly shown: readonly Language[];
  /** Whether each text needs a translation. */
  readonly isCounted: boolean;
}

export function TextTable({ items, shown, isCounted, ...props }: Props): JSX.Element {
  const { languages } = props.body.outline;
  const indexes = shown.map((language) => languages.indexOf(language) - 1);
  const [sought, setSought] = useState("");
  const [joinChoices, setJoinChoices] = useState(true);
  const onlyMissing = isCounted && queryValue("only") === "untranslated";
  const all = useMemo(() => textRows(items, indexes, joinChoices), [items, indexes.join(), joinChoices]);

  // A row stays while it is being translated, though it no longer passes the filter.
  const filter = useMemo(
    () => ({ passed: new Set<string>(), page: 0 }),
    [sought, onlyMissing, joinChoices, indexes.join()],
  );
  const rows = useMemo(() => {
    const passes = (row: TextRow): boolean =>
      (!onlyMissing || indexes.some((index) => missingIn(row, index) > 0)) && (!sought || holds(row, indexes, sought));
    return all.filter((row) => filter.passed.has(row.id) || (passes(row) && filter.passed.add(row.id)));
  }, [all, filter]);

  const [, redraw] = useState({});
  const [searchId, top] = [useId(), useRef<HTMLDivElement>(null)];
  const lastPage = Math.max(0, Math.ceil(rows.length / ROWS_ON_A_PAGE) - 1);
  const page = Math.min(filter.page, lastPage);
  const onPage = rows.slice(page * ROWS_ON_A_PAGE, (page + 1) * ROWS_ON_A_PAGE);
  const turn = (by: number): void => {
    filter.page = page + by;
    redraw({});
    top.current?.focus();
    top.current?.scrollIntoView();
  };
  const range = `${page * ROWS_ON_A_PAGE + 1}–${page * ROWS_ON_A_PAGE + onPage.length} of `;
  return (
    <>
      <div class="bar-of-choices text-filters">
        <div class="setting">
          <label for={searchId}>Search</label>
          <input
            id={searchId}
            type="search"
            dir="auto"
            onInput={({ currentTarget }) => setSought(currentTarget.value)}
          />
        </div>
        {isCounted && (
          <>
            <label class="tick">
              <input
                type="checkbox"
                checked={onlyMissing}
                onChange={() => updateQuery({ only: onlyMissing ? undefined : "untranslated" })}
              />
              Only what is untranslated
            </label>
            <label class="tick">
              <input type="checkbox" checked={joinChoices} onChange={() => setJoinChoices(!joinChoices)} />
              Translate identical choices once
            </label>
          </>
        )}
      </div>
      <p class="muted small" role="status">
        {(lastPage > 0 ? range : "") + counted(rows.length, "text")}
      </p>
      {rows.length === 0 ? (
        <p class="empty">
          {sought
            ? "No text holds that."
            : onlyMissing
              ? "Nothing here is left to translate."
              : "The form has no texts yet."}
        </p>
      ) : (
        <div
          class="texts"
          style={{ "--translations": shown.length }}
          data-columns={Math.min(shown.length, 3)}
          ref={top}
          tabIndex={-1}
        >
          <div class="text-row text-head" aria-hidden="true">
            {[...languages.slice(0, 1), ...shown].map(({ tag, name }) => (
              <div lang={tag}>{name}</div>
            ))}
          </div>
          {onPage.map((row, index) => (
            <Fragment key={row.id}>
              {row.item !== onPage[index - 1]?.item && <ItemHeading {...props} item={row.item} />}
              <div class="text-row">
                <OwnText row={row} language={languages[0]} />
                {shown.map((language) => (
                  <Translation key={language.tag} {...props} row={row} language={language} />
                ))}
              </div>
            </Fragment>
          ))}
        </div>
      )}
      {lastPage > 0 && (
        <p class="actions">
          <button disabled={page === 0} onClick={() => turn(-1)}>
            Earlier texts
          </button>
          <button disabled={page === lastPage} onClick={() => turn(1)}>
            Later texts
          </button>
          <span class="muted">{`Page ${page + 1} of ${lastPage + 1}`}</span>
        </p>
      )}
      <ListsInFiles items={items} languages={languages} />
    </>
  );
}

function ItemHeading({ studio, item: { kind, name, path, from } }: PageProps & { item: TextItem }): JSX.Element {
  const [page, owner] = path;
  const title = kind === "element" ? name : name.replace(/^./, (first) => first.toUpperCase());
  return (
    <h3>
      {page === undefined || kind === "list" ? (
        title
      ) : (
        <a tabIndex={-1} href={address(studio, String(page), { name: String(owner) })}>
          {title}
        </a>
      )}
      {from && <span class="muted">{` · translate it in ${from}`}</span>}
    </h3>
  );
}

function OwnText({ row: { text, uses }, language }: { row: TextRow; language?: Language }): JSX.Element {
  const name = KEY_LABELS[text.key] ?? (text.key === "wording" ? text.code : textName(text));
  return (
    <div>
      <p class="own" lang={language?.tag} dir="auto">
        {text.own}
      </p>
      <p class="muted small">{uses.length > 1 ? `a choice in ${uses.length} places` : name}</p>
    </div>
  );
}

function Translation({ studio, body, row, language }: PageProps & { row: TextRow; language: Language }): JSX.Element {
  const { item, text } = row;
  const { tag, name } = language;
  const id = useId();
  const index = body.outline.languages.indexOf(language) - 1;
  const [value, missing] = [translationOf(row, index), missingIn(row, index)];
  const at = [...item.path, "translations", tag, text.key, ...(text.code === undefined ? [] : [text.code])];
  const problems = problemsWithin(
    body.problems.filter(({ code }) => code !== "untranslated"),
    at,
  );
  const save = (typed: string): Promise<boolean> => studio.change(translationChanges(row, tag, typed), row.id + tag);
  return (
    <div class="setting">
      <span class="text-language" lang={tag} aria-hidden="true">
        {name}
      </span>
      <TextInput
        value={value}
        onSave={save}
        lines
        // Half typed, a choice could match another's translation, and so join its row.
        whenDone={isChoice(text)}
        attributes={{
          lang: tag,
          dir: isRightToLeft(tag) ? "rtl" : "ltr",
          class: missing > 0 && !value ? "untranslated" : undefined,
          disabled: item.from !== undefined,
          "aria-label": `${item.name}, ${textName(text)}, in ${name}`,
          "aria-invalid": problems.some(isError),
          "aria-describedby": problems.length > 0 ? id : undefined,
        }}
      />
      {value && missing > 0 && (
        <button class="quiet" onClick={() => void save(value)}>
          {`Use it in ${counted(missing, "more place")}`}
        </button>
      )}
      <Problems problems={problems} id={id} />
    </div>
  );
}

function ListsInFiles({ items, languages }: Pick<Props, "items"> & { languages: readonly Language[] }): JSX.Element {
  const lacking = items.filter(({ blankCells }) => blankCells?.some(Boolean));
  const blanks = ({ blankCells = [] }: TextItem): string =>
    blankCells.flatMap((count, index) => (count > 0 ? `${count} in ${languages[index + 1]?.tag}` : [])).join(", ");
  return (
    <>
      {lacking.map((item) => (
        <p class="banner">
          {`The ${item.name} is in ${item.from}, and lacks labels: ${blanks(item)}. Give that file a column for each language, and name it in the list's "translations".`}
        </p>
      ))}
    </>
  );
}
