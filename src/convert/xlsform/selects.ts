// The questions that offer choices.
import { addTo } from "../../common/sequences.ts";
import type { DraftElement } from "../draft/draft.ts";
import { choiceOf } from "../draft/shapes.ts";
import { type Multilingual, OWN, setTranslation } from "../draft/translations.ts";
import { Unsupported } from "../unsupported.ts";
import { looksOf, selectControl } from "./appearances.ts";
import type { FormList, FormLists } from "./form-lists.ts";
import { headingOf } from "./form-texts.ts";
import { type ListRow, tableOf } from "./list-files.ts";
import { parameterIn } from "./question-types.ts";
import { searchedChoices } from "./search-choices.ts";
import type { SurveyRow } from "./survey-tree.ts";
import { YES } from "./workbook.ts";
import { allOf, xpathText } from "./xpath-text.ts";

/** More than these are not written into the element, where each question would repeat them. */
const MOST_VALUES = 30;
const SELECT =
  /^(?:add )?(?:select[ _]?(one|1|multiple|all that apply)|rank)(?:[ _](?:from[ _]file|external|from|prompt using|using))? (\S+)( or[ _](?:specify )?other)?$/i;

export interface Select {
  readonly takes: "one" | "several" | "rank";
  readonly list: string;
  readonly hasOther: boolean;
}

export interface Choices {
  readonly element: DraftElement;
  readonly filter?: string;
  /** What the question's type itself demands. */
  readonly check?: string;
}

export function selectIn(type: string): Select | undefined {
  const [, count, list, other] = SELECT.exec(type) ?? [];
  const takes = count === undefined ? "rank" : /one|1/i.test(count) ? "one" : "several";
  return list === undefined ? undefined : { takes, list, hasOther: other !== undefined };
}

interface SelectSetting {
  readonly lists: FormLists;
  /** Whether other questions have the same list. */
  readonly isShared: boolean;
  /** The label of the choice that `or_other` adds. */
  readonly other: Multilingual;
}

/** @throws Unsupported if its list cannot be had. */
export function choicesFor(select: Select, { cells }: SurveyRow, { lists, isShared, other }: SelectSetting): Choices {
  const { takes, list: name, hasOther } = select;
  const isFile = /\.(?:csv|xml|geojson)$/i.test(name);
  const named = lists.inWorksheet(name) ?? (isFile ? lists.inFile(name) : inItemsets(lists, name));
  if (!named) throw new Unsupported(`The list ${name} is not in this file, and was not given with it.`);
  const searched = searchedChoices(lists, named, cells.get("appearance") ?? "");
  const [usualCode, usualLabel] = /geojson$/i.test(name) ? ["id", "title"] : ["name", "label"];
  const parameter = (key: string): string | undefined =>
    isFile ? parameterIn(cells.get("parameters") ?? "", key) : undefined;
  const [code, label] = [parameter("value") ?? usualCode, parameter("label") ?? usualLabel];

  let list = searched?.list ?? named;
  let filter = allOf([searched?.filter, cells.get("choice_filter")]);
  if (!list.columns.includes(code)) throw new Unsupported(`The list ${name} has no column "${code}".`);
  if (list.rows.some((row) => !row.get(code))) list = { ...list, rows: list.rows.filter((row) => row.get(code)) };
  if (list.rows.length === 0) throw new Unsupported(`The list ${name} is empty.`);
  if (hasOther && !list.rows.some((row) => row.get(code) === "other")) {
    const columns = lists.labelColumns(list, label);
    const labels = [...other].map(([tag, text]) => [columns.get(tag) ?? headingOf(label, tag), text] as const);
    list = withOther(list, new Map([[code, "other"], ...labels]));
    filter &&= `${code} = 'other' or ${filter}`;
  }

  const codes = list.rows.map((row) => row.get(code) ?? "");
  const hasMarks = codes.some((own) => /[,;]/.test(own));
  const labelColumns = lists.labelColumns(list, label);
  const isPlain =
    !filter &&
    // Each question would repeat the translations.
    !(isShared && labelColumns.size > 1) &&
    !hasMarks &&
    list.columns.length <= 1 + Math.max(1, labelColumns.size) &&
    codes.length <= MOST_VALUES &&
    new Set(codes).size === codes.length;
  const one: DraftElement = isPlain
    ? valuesOf(list, code, labelColumns)
    : { choices: lists.use(list, code === "name" ? undefined : code, label) };
  const control = selectControl({
    looks: looksOf(cells.get("appearance")),
    isSeveral: takes === "several",
    isRequired: YES.test(cells.get("required") ?? ""),
    count: mostOffered(list, code, filter),
  });
  const offered = filter ? `count(instance(${xpathText(list.name)})/root/item[${filter}])` : new Set(codes).size;
  return {
    element:
      takes === "one"
        ? { ...one, control }
        : {
            ...one,
            control: takes === "rank" ? undefined : control,
            multiple: true,
            ranked: takes === "rank",
            separator: hasMarks ? " " : undefined,
          },
    filter,
    check: takes === "rank" ? `count-selected(.) = ${offered}` : undefined,
  };
}

function valuesOf({ rows }: FormList, code: string, labelColumns: ReadonlyMap<string, string>): DraftElement {
  const labelsIn = (column = ""): [string, string][] => rows.map((row) => [row.get(code) ?? "", row.get(column) ?? ""]);
  const element = choiceOf(labelsIn(labelColumns.get(OWN)).map(([own, label]) => [own, label || undefined]));
  for (const [tag, column] of labelColumns) {
    const labels = labelsIn(column).filter(([, label]) => label);
    if (tag !== OWN && labels.length > 0) setTranslation(element, tag, "values", new Map(labels));
  }
  return element;
}

/** The questions that add the same choice to a list share the result. */
const withOthers = new WeakMap<FormList, Map<string, FormList>>();

function withOther(list: FormList, other: ListRow): FormList {
  const [known, key] = [withOthers.get(list) ?? new Map<string, FormList>(), JSON.stringify([...other])];
  const longer = known.get(key) ?? { ...list, ...tableOf([...list.rows, other], list.columns) };
  withOthers.set(list, known.set(key, longer));
  return longer;
}

/** An estimate: a filter usually lets through the rows that agree in the columns which it names. */
function mostOffered({ columns, rows }: FormList, code: string, filter = ""): number {
  const words = new Set(filter.replace(/\$\{[^{}]*\}/g, "").match(/[\p{L}\p{N}_.-]+/gu));
  const read = columns.filter((column) => column !== code && words.has(column));
  if (read.length === 0) return rows.length;
  const groups = new Map<string, ListRow[]>();
  for (const row of rows) addTo(groups, read.map((column) => row.get(column)).join("\n"), row);
  return [...groups.values()].reduce((most, { length }) => Math.max(most, length), 0);
}

/** pyxform turns external_choices into itemsets.csv, and some forms come with only that. */
function inItemsets(lists: FormLists, name: string): FormList | undefined {
  const all = lists.inFile("itemsets.csv");
  const rows = all?.rows.filter((row) => row.get("list_name") === name);
  return all && rows?.length ? { ...all, name, rows } : undefined;
}
