// Which of a transaction's fields a document's cell is for, in the rows of repeating sections too.
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { captionOf } from "../../engine/tables/browse.ts";
import { storedFields } from "../../spec/describe/properties.ts";
import { headingKey } from "../../spec/logic/table-cells.ts";
import { nameKey } from "../../spec/names.ts";
import { findInRows, type FormSection, isSection, itemsWithin, nameInRows, pathOf } from "../../spec/sections.ts";
import { type Field, standIn, type Transaction } from "../../spec/spec.ts";

const COUNT_LENGTH = 5;

type Finder = (heading: string) => Field | undefined;

export class DocumentFields {
  private static readonly known = new WeakMap<Transaction, DocumentFields>();
  /** By their stand-ins: fields for the cells that give a section's number of rows, as a stored record does. */
  private readonly counted: ReadonlyMap<Field, FormSection>;
  private readonly names: readonly Finder[];
  private readonly captions: Finder;
  private readonly sharedCaptions = new Set<string>();

  private constructor(activity: Transaction) {
    const sections = itemsWithin(activity.table.root).filter(isSection);
    this.counted = new Map(sections.filter(({ rows }) => rows).map((section) => [countField(section), section]));
    const fields = storedFields(activity);
    const by = (key: (text: string) => string, texts: (field: Field) => string[], among: readonly Field[]): Finder => {
      const all = new Map(among.flatMap((field) => texts(field).map((text) => [key(text), field] as const)));
      return (name: string): Field | undefined => findInRows(name, (written) => all.get(key(written)));
    };
    this.names = [nameKey, headingKey].map((key) =>
      by(key, ({ element }) => [element.name], [...this.counted.keys(), ...fields]),
    );
    this.captions = by(headingKey, (field) => [field.element.prompt, captionOf(field)], fields);
    const seen = new Set<string>();
    for (const caption of fields.map(captionOf)) (seen.has(caption) ? this.sharedCaptions : seen).add(caption);
  }

  static of(activity: Transaction): DocumentFields {
    const fields = this.known.get(activity) ?? new DocumentFields(activity);
    this.known.set(activity, fields);
    return fields;
  }

  /** By its name or, since variants may spell it differently, by one that differs only in spaces and dashes. */
  named(name: string): Field | undefined {
    return this.names.reduce<Field | undefined>((found, find) => found ?? find(name), undefined);
  }

  /** By what a participant sees it called. */
  captioned(heading: string): Field | undefined {
    return this.captions(heading);
  }

  /** The section whose number of rows this field stands for. */
  sectionCountedBy(field: Field): FormSection | undefined {
    return this.counted.get(field.row?.template ?? field);
  }

  /** With its row, and with its section where another field has the same caption. */
  heading(field: Field): string {
    const template = field.row?.template ?? field;
    const { section } = template;
    const caption = captionOf(template);
    const whole = section && this.sharedCaptions.has(caption) ? `${sectionCaption(section)}: ${caption}` : caption;
    const rows = nameInRows("", pathOf(field));
    return rows === "" ? whole : `${whole} ${rows}`;
  }
}

function sectionCaption({ heading, shortName }: FormSection): string {
  const [line = shortName] = heading?.split("\n") ?? [];
  return hasPlaceholder(line) ? shortName : line;
}

function countField(section: FormSection): Field {
  const element = { ...standIn(section.name, COUNT_LENGTH), prompt: `Rows of ${sectionCaption(section)}` };
  return { element, label: element.prompt, start: 0, protected: false, role: "computed", section: section.parent };
}
