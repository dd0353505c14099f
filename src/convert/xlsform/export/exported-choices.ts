// The choices worksheet of an exported form: each list that is used, once.
import type { ChoiceList } from "../../../spec/choice-list.ts";
import type { Field, Spec } from "../../../spec/spec.ts";
import { UniqueNames } from "../../draft/draft.ts";
import type { Losses } from "../../export/losses.ts";
import { MEDIA } from "../workbook.ts";
import type { Cells, ExportedLanguages } from "./exported-languages.ts";

export class ExportedChoices {
  readonly rows: Cells[] = [];
  hasDuplicates = false;
  private readonly uniqueNames = new UniqueNames();
  private readonly names = new Map<string, string>();

  constructor(
    private readonly spec: Spec,
    private readonly languages: ExportedLanguages,
    private readonly losses: Losses,
  ) {}

  /** The name of the list that holds an element's choices. Elements with the same values share one. */
  nameFor(field: Field, wanted: string): string {
    const { languages } = this;
    const { list, choices = [] } = field.element.validator;
    if (list) return this.nameOfList(list);
    const inEach = languages.elementsOf(field).map(({ validator }) =>
      validator.choices?.map(({ value, label, marked }) => ({
        name: value,
        label: languages.styled(label, marked) ?? value,
      })),
    );
    const rows = choices.map((_, index) => languages.merged(inEach.map((own) => own?.[index])));
    return this.add(JSON.stringify(rows), wanted, () => rows);
  }

  /** Of a list that an expression names. */
  named(name: string): string | undefined {
    const list = this.spec.lists?.find(name) ?? this.spec.lists?.find(name.replace(/\.csv$/i, ""));
    return list && this.nameOfList(list);
  }

  private nameOfList(list: ChoiceList): string {
    return this.add(`list ${list.name}`, list.name, () => {
      const { languages } = this;
      const { code, label } = list;
      const translated = languages.specs.map(({ lists }) => lists.find(list.name)?.translatedLabel);
      const columns = list.columns.filter((column) => !translated.includes(column));
      const isReserved = (column: string): boolean =>
        /^(?:list_name|name|label(?:::.*)?)$/i.test(column) || MEDIA.test(column);
      for (const column of columns)
        if (isReserved(column) && column !== (column === "name" ? code : label) && column !== "list_name")
          this.losses.add("columns of lists whose names mean something else in XLSForm", `${column} of ${list.name}`);
      const others = columns.filter((column) => !isReserved(column));
      // Every choice must have a name and a label, even in a list that is only looked up.
      return list.rows.map((row, index) => {
        const name = (code && row.get(code)) || String(index + 1);
        const cells = Object.fromEntries(others.map((column) => [column, row.get(column)]));
        const labels = translated.map((column = "") => row.get(column)?.trim() || row.get(label ?? "") || name);
        return { ...cells, name, ...languages.merged(labels.map((own) => ({ label: languages.styledCell(own) }))) };
      });
    });
  }

  private add(identity: string, wanted: string, rowsOf: () => Cells[]): string {
    const known = this.names.get(identity);
    if (known !== undefined) return known;
    const name = this.uniqueNames.give(wanted.replace(/[^\p{L}\p{N}_-]+/gu, "_"), "list");
    const rows = rowsOf();
    for (const row of rows) this.rows.push({ list_name: name, ...row });
    this.hasDuplicates ||= new Set(rows.map((row) => row.name)).size < rows.length;
    this.names.set(identity, name);
    return name;
  }
}
