import { addTo } from "../common/sequences.ts";
import { nameKey } from "./names.ts";

/** A table of data in a spec's `lists`: choices with further columns, or rows to look values up in. */
export class ChoiceList {
  private readonly indexes = new Map<string, Map<string, number[]>>();
  /** The columns that hold a choice's code and its label, if it has them. */
  readonly code?: string;
  readonly label?: string;
  /** In a translated spec: the column of the labels that are shown, where a row has one. */
  readonly translatedLabel?: string;

  constructor(
    readonly name: string,
    readonly columns: readonly string[],
    /** Each by column. */
    readonly rows: readonly ReadonlyMap<string, string>[],
    code = "name",
    label = "label",
    translatedLabel?: string,
  ) {
    this.code = this.column(code);
    this.label = this.column(label);
    this.translatedLabel = translatedLabel && this.column(translatedLabel);
  }

  /** The column of exactly this name or, failing that, of this name in another case. */
  column(name: string): string | undefined {
    return this.columns.includes(name) ? name : this.columns.find((column) => nameKey(column) === nameKey(name));
  }

  /** Of the rows that hold exactly this value in the column. */
  indexesWhere(column: string, value: string): readonly number[] {
    if (!this.columns.includes(column)) return [];
    let index = this.indexes.get(column);
    if (!index) {
      this.indexes.set(column, (index = new Map<string, number[]>()));
      for (const [place, row] of this.rows.entries()) addTo(index, row.get(column) ?? "", place);
    }
    return index.get(value) ?? [];
  }
}
