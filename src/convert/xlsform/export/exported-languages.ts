// A spec's languages as an XLSForm has them: a column of each text for each language.
import { textItemsIn } from "../../../spec/describe/translations.ts";
import { inLanguage } from "../../../spec/languages/in-language.ts";
import { lacks } from "../../../spec/languages/text-item.ts";
import { type Element, elementName, type Field, type Spec } from "../../../spec/spec.ts";
import { asMarkup } from "../../draft/texts.ts";
import type { Losses } from "../../export/losses.ts";
import type { FormRemark } from "../../remark.ts";
import { TEXT_COLUMN } from "../form-languages.ts";

/** A cell holds 32,767 characters, and the remark has other things to say. */
const MOST_EXCEPTED = 25_000;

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

  /** One row, from that row in each language. A text that is not translated is repeated, since ODK would show "-". */
  merged(rows: readonly (Cells | undefined)[]): Cells {
    const cells = Object.keys(rows[0] ?? {}).flatMap((column) =>
      this.headingsOf(column).map((heading, index) => [heading, rows[index]?.[column]] as const),
    );
    return Object.fromEntries(cells);
  }

  /** Marks the languages that lack some text. See filled-in-texts.ts. */
  filledIn(losses: Losses): FormRemark["filledIn"] {
    const others = this.spec.languages.slice(1);
    const texts = others.length > 0 ? textItemsIn(this.spec).flatMap((item) => item.texts) : [];
    let room = MOST_EXCEPTED;
    const marks = others.flatMap(({ tag, name }, index) => {
      if (!texts.some((text) => lacks(text, index))) return [];
      const same = texts.filter(({ own, translations, optional }) => !optional && translations[index] === own);
      const except = [...new Set(same.map(({ own }) => own))];
      const size = JSON.stringify(except).length;
      if (size > room) return losses.add("which texts are untranslated", name) ?? [];
      room -= size;
      return [[tag, except.length > 0 ? { except } : {}] as const];
    });
    return marks.length > 0 ? Object.fromEntries(marks) : undefined;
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
