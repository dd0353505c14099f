import { addTo } from "../../common/sequences.ts";
import { Refusal } from "../../common/refusal.ts";
import { findTable, type FoundTable, guessTable, readingsOf, rowsUnder } from "../../common/tables/table.ts";
import { languageName, USUAL_LANGUAGE } from "../../spec/languages/languages.ts";
import type { Draft } from "../draft/draft.ts";
import { guessLanguage } from "../draft/language-tags.ts";
import { ownWords } from "../draft/own-words.ts";
import { titleFor } from "../draft/texts.ts";
import { type HeadedRow, headedRows, omitColumns } from "../import/headed-rows.ts";
import type { Source } from "../import/source.ts";
import { Instrument } from "./instrument.ts";
import { settleMarkup } from "./rich-texts.ts";

/** The headings of a downloaded dictionary, and those that the API gives, in REDCap's order. */
const COLUMNS: Record<string, RegExp> = {
  name: /^(?:variable\W*)?field\W*name$|^variable$/i,
  form: /^form\W*name$/i,
  section: /^section\W*header$/i,
  type: /^field\W*type$/i,
  label: /^field\W*label$/i,
  choices: /^(?:select\W*)?choices/i,
  note: /^field\W*note$/i,
  validation: /^text\W*validation\W*type/i,
  min: /^text\W*validation\W*min/i,
  max: /^text\W*validation\W*max/i,
  identifier: /^identifier/i,
  branching: /^branching/i,
  required: /^required/i,
  alignment: /^custom\W*alignment/i,
  number: /^question\W*number/i,
  matrix: /^matrix\W*group/i,
  ranking: /^matrix\W*ranking/i,
  annotation: /^field\W*annotation/i,
};
const IN_ORDER = Object.keys(COLUMNS);
const FIELD_TYPE = /^(?:text|notes|calc|dropdown|radio|checkbox|yesno|truefalse|file|slider|descriptive|sql)$/i;
/** With no heading to go by, a dictionary must have the columns up to its branching logic. */
const FEWEST_BY_PLACE = IN_ORDER.indexOf("branching") + 1;

const NOT_READ: Record<string, string | undefined> = {
  alignment: "Each mode lays its fields out in its own way.",
  number: "Only a survey shows question numbers.",
};

interface Dictionary {
  readonly table: FoundTable;
  /** What each column is. One that is not REDCap's keeps its heading. */
  readonly names: readonly string[];
}

function knownColumn(heading: string): string | undefined {
  return Object.entries(COLUMNS).find(([, shape]) => shape.test(heading.trim().replaceAll("_", " ")))?.[0];
}

/** A damaged heading is known by its place, if that is the first or the nearest sound heading before it is in its own. */
function byHeadings(table: FoundTable): Dictionary | undefined {
  if (table.known < 3) return undefined;
  const known = table.header.cells.map(knownColumn);
  const names = table.header.cells.map((heading, column) => {
    const [own, usual] = [known[column], IN_ORDER[column]];
    if (own !== undefined || usual === undefined || known.includes(usual)) return own ?? heading;
    const before = known.slice(0, column).findLastIndex(Boolean);
    const isInStep = before < 0 || known[before] === IN_ORDER[before];
    return isInStep && isBeforeKnown(known, column) ? usual : heading;
  });
  return ["name", "type"].every((name) => names.includes(name)) ? { table, names } : undefined;
}

/** A column after the last sound heading is more likely someone's own notes, unless it is the last of REDCap's. */
function isBeforeKnown(known: readonly (string | undefined)[], column: number): boolean {
  const next = known.findIndex((name, index) => index > column && name !== undefined);
  return next < 0 ? column === IN_ORDER.length - 1 : column === 0 || known[next] === IN_ORDER[next];
}

/** For headings that are translated or gone: most rows have a field type in REDCap's place for it. */
function byPlaces(table: FoundTable, fewestColumns: number): Dictionary | undefined {
  const { header, sample } = table;
  const hasType = ({ cells }: { cells: readonly string[] }): boolean =>
    FIELD_TYPE.test(cells[IN_ORDER.indexOf("type")]?.trim() ?? "");
  const rows = sample.filter(({ line }) => line > header.line);
  if (header.cells.length < fewestColumns || rows.filter(hasType).length <= rows.length * 0.8) return undefined;
  const names = header.cells.map((heading, column) => IN_ORDER[column] ?? heading);
  return { table: hasType(header) ? { ...table, header: { line: 0, cells: names } } : table, names };
}

function dictionaryIn(source: Source, fewestColumns: number): Dictionary | undefined {
  const readings = readingsOf(source);
  const headed = findTable(readings, (cell) => knownColumn(cell) !== undefined);
  const found = headed && byHeadings(headed);
  const guessed = found ? undefined : guessTable(readings);
  return found ?? (guessed && byPlaces(guessed, fewestColumns));
}

export function isRedcap(source: Source): boolean {
  return dictionaryIn(source, FEWEST_BY_PLACE)?.names.includes("form") ?? false;
}

/** @throws Refusal */
export function readRedcap(source: Source, draft: Draft): void {
  const dictionary = dictionaryIn(source, 0);
  if (!dictionary)
    throw new Refusal(
      "cannot-import",
      `${source.name} is not a REDCap data dictionary: it needs columns headed "Variable / Field Name", "Form Name" and "Field Type".`,
    );
  const { table, names } = dictionary;
  const all = [...rowsUnder(table)];
  for (const { line, unclosed } of all)
    if (unclosed) draft.omit({ line }, "a row", "A quotation mark in it is not closed.");
  const sound = all.filter(({ unclosed }) => !unclosed);
  const rows = headedRows({ ...table.header, cells: names }, sound, (name) => name).filter(
    ({ cells, origin }) => cells.has("name") || (cells.size > 0 && draft.omit(origin, "a row", "It names no field.")),
  );
  const forms = new Map<string, HeadedRow[]>();
  for (const row of rows) addTo(forms, row.cells.get("form") ?? source.stem, row);
  const byName = new Map(rows.map((row) => [row.cells.get("name") ?? "", row]));
  for (const [form, formRows] of forms) {
    const name = `${form}_complete`;
    const cells = { name, form, type: "dropdown", choices: "0, Incomplete | 1, Unverified | 2, Complete" };
    // REDCap adds this field to each form by itself, and another form's logic may read it.
    if (!byName.has(name))
      byName.set(name, { origin: formRows.at(-1)?.origin ?? { line: 1 }, cells: new Map(Object.entries(cells)) });
  }
  const tag = guessLanguage(rows.flatMap(({ cells }) => cells.get("label") ?? [])) ?? USUAL_LANGUAGE;
  if (tag !== USUAL_LANGUAGE) {
    draft.languages = [{ tag, name: languageName(tag) }];
    draft.differs(
      { line: 1 },
      "the language",
      `A dictionary does not name it; its words are taken for ${languageName(tag)}.`,
    );
  }
  draft.title = titleOf(source.stem, [...forms.keys()]) ?? ownWords(tag, "forms");
  const instruments = [...forms].map(([form, formRows]) => new Instrument(draft, form, formRows, byName));
  for (const instrument of instruments) instrument.make();
  for (const instrument of instruments) instrument.shareWith(instruments);
  settleMarkup(draft);
  omitColumns(draft, rows, (name) =>
    Object.hasOwn(COLUMNS, name) ? NOT_READ[name] : "It is not one of REDCap's columns.",
  );
}

/** A dictionary has no title, but REDCap names its file as in `MyStudy_DataDictionary_2024-03-27.csv`. */
function titleOf(stem: string, [first = "", another]: readonly string[]): string | undefined {
  const project = stem
    .replace(/[\W_]*(?:redcap[\W_]*)?(?:data[\W_]*)?dictionary.*/i, "")
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ");
  return titleFor(another === undefined ? first : project) || undefined;
}
