// A spec's languages as an XLSForm has them: a column of each text for each language.
import { inLanguage } from "../../../spec/languages/in-language.ts";
import { type Element, elementName, type Field, type Spec } from "../../../spec/spec.ts";
import { asMarkup } from "../../draft/texts.ts";
import { TEXT_COLUMN } from "../form-languages.ts";

export type Cells = Record<string, string | undefined>;

export class ExportedLanguages {
  /** The spec in each of its languages, its own first. */
  readonly specs: readonly Spec[];
  /** As in `Français (fr)`. */
  readonly names: readonly string[];

  constructor(private readonly spec: Spec) {
    const { languages } = spec;
    this.specs = languages.length > 1 ? languages.map(({ tag }) => inLanguage(spec, tag)) : [spec];
    this.names = languages.map(({ tag, name }) => `${name.replace(/[\s:]+/g, " ")} (${tag})`);
  }

  /** A form in one language needs no name for it in its headings. */
  headingsOf(column: string): string[] {
    return this.specs.length > 1 && TEXT_COLUMN.test(column)
      ? this.names.map((name) => `${column}::${name}`)
      : [column];
  }

  /** One row, from that row in each language. A text that is not translated is repeated, since ODK would show a blank. */
  merged(rows: readonly (Cells | undefined)[]): Cells {
    const cells = Object.keys(rows[0] ?? {}).flatMap((column) =>
      this.headingsOf(column).map((heading, index) => [heading, rows[index]?.[column]] as const),
    );
    return Object.fromEntries(cells);
  }

  elementsOf(field: Field): Element[] {
    return this.specs.map(({ elements }) => elements.find(elementName(field)) ?? field.element);
  }

  /** A text as it was written. ODK reads markup in every text, so one that had none has its signs escaped. */
  styled(plain: string | undefined, marked?: string): string | undefined {
    return marked ?? (plain && asMarkup(plain));
  }

  /** The cell of a list, which holds its label as it was written. */
  styledCell(cell: string): string {
    return this.spec.markup ? cell : asMarkup(cell);
  }
}
