// A form's lists, from its worksheets and from the files beside it. Those that are used become the draft's.
import { addTo } from "../../common/sequences.ts";
import { type Draft, type Origin, UniqueNames } from "../draft/draft.ts";
import { changedText, OWN } from "../draft/translations.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import type { Source } from "../import/source.ts";
import { cellsOf, textIn } from "./form-texts.ts";
import { type ListRow, type ListTable, readListFile, tableOf } from "./list-files.ts";
import { MEDIA, type XlsFormWorkbook } from "./workbook.ts";

/** A longer list goes into a file beside the spec. */
const MOST_ROWS_IN_THE_SPEC = 200;

export interface FormList extends ListTable {
  readonly name: string;
  readonly origin: Origin;
}

export class FormLists {
  private readonly inWorksheets = new Map<string, FormList>();
  private readonly inFiles = new Map<string, FormList | undefined>();
  private readonly names = new UniqueNames();
  /** The names that each list has in the draft, by the columns of its codes and labels. */
  private readonly given = new Map<FormList, Map<string, string>>();

  constructor(
    private readonly draft: Draft,
    private readonly source: Source,
    private readonly workbook: XlsFormWorkbook,
  ) {
    const byList = new Map<string, HeadedRow[]>();
    for (const row of workbook.choices) {
      const list = row.cells.get("list_name");
      if (list !== undefined) addTo(byList, list, row);
    }
    for (const [name, all] of byList) {
      const rows = all.flatMap((row) => choiceIn(row) ?? this.omitNameless(name, row));
      const origin = all[0]?.origin ?? { line: 1 };
      if (rows.length > 0) this.inWorksheets.set(name, { name, origin, ...tableOf(rows, ["name", "label"]) });
    }
  }

  inWorksheet(name: string): FormList | undefined {
    return this.inWorksheets.get(name);
  }

  inFile(file: string): FormList | undefined {
    if (!this.inFiles.has(file)) {
      const saved = this.source.savedBeside(file);
      const table = saved && readListFile(saved);
      const name = file.replace(/\.\w+$/, "");
      this.inFiles.set(file, table && { name, origin: { line: 1, part: file }, ...table });
    }
    return this.inFiles.get(file);
  }

  /** What `instance()` means by a name. `pulldata` looks for a file first. */
  named(name: string, isFileFirst: boolean): FormList | undefined {
    const stem = name.replace(/\.csv$/i, "");
    const inFile = (): FormList | undefined =>
      this.inFile(`${stem}.csv`) ?? this.inFile(`${stem}.xml`) ?? this.inFile(`${stem}.geojson`);
    return isFileFirst ? (inFile() ?? this.inWorksheet(name)) : (this.inWorksheet(name) ?? inFile());
  }

  /** The column of a list's labels in each language that it has, by the tag. `label` is what their headings start with. */
  labelColumns({ columns }: FormList, label: string): Map<string, string> {
    const { languages } = this.workbook;
    const [own] = languages.all;
    const found = new Map<string, string>();
    for (const column of columns.filter((heading) => heading.startsWith(`${label}::`))) {
      const language = languages.find(column.slice(label.length + 2).trim());
      if (language) found.set(language === own ? OWN : language.tag, column);
    }
    if (
      columns.includes(label) &&
      found.has(OWN) &&
      languages.usual &&
      languages.usual !== own &&
      !found.has(languages.usual.tag)
    )
      found.set(languages.usual.tag, label);
    const [any] = found.values();
    const fallback = columns.includes(label) ? label : (found.get(languages.usual?.tag ?? OWN) ?? any);
    return found.has(OWN) || fallback === undefined ? found : found.set(OWN, fallback);
  }

  /** Its name in the draft, for an expression, to which the columns of its codes and labels do not matter. */
  useAsData(list: FormList): string {
    const [name = this.use(list)] = this.given.get(list)?.values() ?? [];
    return name;
  }

  /** Its name in the draft, which it is added to the first time. */
  use(list: FormList, code?: string, labelsUnder = "label"): string {
    const translatedLabels = this.labelColumns(list, labelsUnder);
    const label = translatedLabels.get(OWN) === "label" ? undefined : translatedLabels.get(OWN);
    translatedLabels.delete(OWN);
    const variants = this.given.get(list) ?? new Map<string, string>();
    const variant = JSON.stringify([code, label]);
    const known = variants.get(variant);
    if (known !== undefined) return known;
    const [earlier = ""] = variants.values();
    const name = this.names.give(list.name, "list");
    const { origin, columns } = list;
    const rows = this.draft.lists.get(earlier)?.rows ?? this.cellsOf(list);
    this.draft.lists.set(name, { origin, columns, rows, code, label, translatedLabels });
    this.given.set(list, variants.set(variant, name));
    return name;
  }

  private cellsOf({ name, columns, rows }: FormList): string[][] | string {
    const cells = rows.map((row) => columns.map((column) => row.get(column) ?? ""));
    return rows.length > MOST_ROWS_IN_THE_SPEC ? this.source.keep(name, [columns, ...cells]) : cells;
  }

  private omitNameless(list: string, { origin, cells }: HeadedRow): [] {
    if (cells.size > 1) this.draft.omit(origin, `a choice of ${list}`, "It has no name.");
    return [];
  }
}

/** With each label on one line, and no pictures. SurveyCTO calls the code `value`. */
function choiceIn({ cells }: HeadedRow): ListRow | undefined {
  const codeColumn = cells.has("name") ? "name" : [...cells.keys()].find((column) => /^value$/i.test(column));
  if (codeColumn === undefined) return undefined;
  const others = [...cells].filter(
    ([column]) => column !== codeColumn && !/^(?:|list_name|label(?:::.*)?)$/.test(column) && !MEDIA.test(column),
  );
  const labels = cellsOf(
    "label",
    changedText(textIn(cells, "label"), (label) => label.replace(/\n+/g, " ")),
  );
  return new Map([["name", cells.get(codeColumn) ?? ""], ["label", ""], ...labels, ...others]);
}
