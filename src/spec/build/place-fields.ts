// A transaction's `fields`, as steps in the order met, each with its place in the record.
import type * as z from "zod";
import type { Steps } from "../../common/steps.ts";
import { FIELD_KEYS } from "../format/field-keys.ts";
import { joinLines } from "../format/key-table.ts";
import { type fieldFormat, type groupFormat, isComputedDefault, type noteFormat } from "../format/spec-format.ts";
import { SCREEN } from "../layout/layout.ts";
import { didYouMean } from "./logic/link-tables.ts";
import { inRow } from "../logic/table.ts";
import { withPlainTexts } from "../markup/marked-texts.ts";
import { nameKey, type Names } from "../names.ts";
import { type FormItem, type FormSection, isInSection, repeatsAround } from "../sections.ts";
import { type Element, type Field, type Repetition, standIn } from "../spec.ts";
import type { SpecWording } from "../wording/say.ts";
import type { Written } from "../yaml/read-shape.ts";
import type { YamlNode } from "../yaml/yaml-node.ts";
import type { BuiltElement } from "./build-element.ts";
import { buildSection, type OpenSection, type WrittenSection } from "./build-section.ts";
import type { FieldNames } from "./field-names.ts";
import { readDefault } from "./read-values.ts";

const USUAL_ROWS = 10;

export type WrittenField = Written<z.output<typeof fieldFormat>>;
type WrittenNote = Written<z.output<typeof noteFormat>>;
type WrittenGroup = Written<z.output<typeof groupFormat>>;
export type WrittenItem = string | WrittenField | WrittenNote | WrittenGroup | WrittenSection | undefined;

export interface PlacedField {
  readonly field: Field;
  readonly written: WrittenField;
  readonly node: YamlNode;
  readonly elementNode?: YamlNode;
  readonly groupNode?: YamlNode;
  /** False when an earlier error hides where it starts or how long it is. */
  readonly isPositionKnown?: boolean;
  readonly isInConditionalSection?: boolean;
}

export interface PlacedSection {
  readonly section: FormSection;
  readonly written: WrittenSection;
  readonly node: YamlNode;
}

/** These tie a field to other records, which know a record's fields only by their fixed names. */
const NOT_IN_ROWS = ["lookup", "counter", "unique", "start", "at"] as const;

/** The last position that a field takes. */
export function endOf({ start, element }: Pick<Field, "start" | "element">): number {
  return start + element.validator.length - 1;
}

export function findElement(name: string, node: YamlNode, elements: Names<BuiltElement>): BuiltElement | undefined {
  return (
    elements.find(name) ??
    node.error(
      "unknown-element",
      `There is no element "${name}".`,
      didYouMean(name, elements.names, 'Add it under "elements".'),
    )
  );
}

export class FieldPlacer {
  readonly placed: PlacedField[] = [];
  /** Whether some field could not be read. Checks that would report it as missing are then skipped. */
  incomplete = false;
  readonly sections: PlacedSection[] = [];
  /** What is in no section. */
  readonly outermost: FormItem[] = [];
  private section?: OpenSection;
  private next: number | undefined = 1;
  private readonly notes = new Map<string, number>();

  constructor(
    private readonly elements: Names<BuiltElement>,
    private readonly key: readonly string[],
    private readonly names: FieldNames,
    private readonly words: SpecWording,
    private readonly syntax: string | undefined,
  ) {}

  *addAll(
    items: readonly WrittenItem[] = [],
    list: YamlNode,
    row?: Omit<Repetition, "of">,
    groupNode?: YamlNode,
  ): Steps<void> {
    for (const [index, item] of items.entries()) {
      const node = list.at(index);
      node.count("fields");
      if (typeof item === "object" && "section" in item) yield* this.addSection(item, node);
      else if (typeof item === "object" && "repeat" in item) yield* this.addGroup(item, node);
      else if (typeof item === "object" && "note" in item) this.addNote(item, node, row, groupNode);
      else
        this.addField(
          typeof item === "string" ? { element: item } : ((item ?? {}) as WrittenField),
          node,
          row,
          groupNode,
        );
      yield;
    }
  }

  private place(placed: PlacedField): void {
    const { section } = this;
    const isInConditionalSection = this.sections.some(
      (own) => own.written.when !== undefined && isInSection(placed.field, own.section),
    );
    this.placed.push({ isInConditionalSection, ...placed });
    (section?.items ?? this.outermost).push(placed.field);
  }

  private *addSection(written: WrittenSection, node: YamlNode): Steps<void> {
    const { section: parent } = this;
    const name = this.names.forSection(written.section ?? "", parent);
    const { section, steps } = buildSection(name, written, node, parent, this.words);
    (parent?.items ?? this.outermost).push(section);
    this.sections.push({ section, written, node });
    this.section = section;
    const { at, page } = written;
    if (at && (!section.heading || section.repeating.length > 0))
      node
        .at("at")
        .error("bad-section", `${name} has no heading with a fixed place: it has none, or it repeats.`, 'Remove "at".');
    for (const field of steps) this.place({ field, written: field.isHeading ? { at, page } : {}, node });
    yield* this.addAll(written.fields, node.at("fields"));
    this.section = parent;
  }

  private *addGroup(
    { repeat: group = "", min: fewest = 0, max: most = Math.max(fewest, USUAL_ROWS), fields = [] }: WrittenGroup,
    node: YamlNode,
  ): Steps<void> {
    if (repeatsAround(this.section).length > 0)
      return node.error(
        "bad-group",
        `${group} has a fixed number of rows, so it cannot stand in a section that repeats.`,
        'Make it a section too, with "repeats: true".',
      );
    const [head] = fields;
    const firstField: WrittenField =
      typeof head === "string" ? { element: head } : head && "element" in head ? head : {};
    const first = this.elements.find(firstField.element ?? "");
    if (fewest > most)
      node.at("min").error("bad-value", `${group} needs more rows than it may have.`, 'Make "max" at least "min".');
    if (
      first
        ? first.element.constant ||
          (firstField.compute ?? firstField.counter ?? firstField.when ?? firstField.protected)
        : firstField.element === undefined
    )
      node
        .at("fields")
        .error(
          "bad-group",
          `The first field of ${group} must always be asked: leaving it empty is what ends the rows.`,
          "Put such a field first.",
        );
    for (let row = 1; row <= most; row++) {
      const repetition = { group, row, fewest, most, first: first?.name ?? "" };
      yield* this.addAll(fields, node.at("fields"), repetition, node);
    }
  }

  private addNote(
    { note, name: shortName, when, at, page }: WrittenNote,
    node: YamlNode,
    row?: Omit<Repetition, "of">,
    groupNode?: YamlNode,
  ): void {
    const place = row ? inRow(row.group, row.row) : "";
    const count = (this.notes.get(place) ?? 0) + 1;
    this.notes.set(place, count);
    const name = `${place} note ${count}`.trim();
    const texts = withPlainTexts({ prompt: joinLines(note) ?? "" }, this.words.markup);
    const element = { ...standIn(name, SCREEN.cols), ...texts, lengthGiven: false };
    const field: Field = {
      element,
      start: 0,
      protected: false,
      role: "note",
      section: this.section,
      shortName,
      repeats: row && { ...row, of: `note ${count}` },
    };
    this.place({ field, written: placedInRow({ when, at, page }, row), node, groupNode });
  }

  private addField(written: WrittenField, node: YamlNode, row?: Omit<Repetition, "of">, groupNode?: YamlNode): void {
    const found =
      written.element === undefined ? undefined : findElement(written.element, node.at("element"), this.elements);
    const { section } = this;
    const shortName = (!row && written.name) || found?.name || "";
    const name =
      found &&
      ((row?.row ?? 1) > 1 ? found.name : this.names.forField(shortName, found.name, row ? undefined : section));
    if (found && name === undefined)
      node
        .at("element")
        .error(
          "duplicate-field",
          `${shortName} is in this ${section && !row ? "section" : "transaction"} twice.`,
          "Give the second one an element of its own.",
        );
    if (!found || name === undefined) {
      this.next = undefined;
      this.incomplete = true;
      return;
    }
    const repeats = row && { ...row, of: found.name };
    const own = this.elementForField(found, written, node, repeats);
    const element = name === found.name ? own : { ...own, name };
    const isInRows = repeatsAround(section).length > 0;
    if (isInRows) reportUnrepeatable(element, written, node);
    const isComputed = written.compute !== undefined || !/^(?:false|no)$/i.test(written.counter ?? "no");
    const role = isComputed ? "computed" : element.constant ? "constant" : "asked";
    // Later rows follow on from the first.
    const start = ((row?.row ?? 1) === 1 ? written.start : undefined) ?? this.next;
    const field: Field = {
      element,
      start: isInRows ? 0 : (start ?? 1),
      protected: written.protected ?? false,
      role,
      repeats,
      section,
      shortName: !row && (section || name !== shortName) ? shortName : undefined,
      definedAs: isInRows || name !== found.name ? found.name : undefined,
      ...FIELD_KEYS.plainValues(written),
      hidden: written.hidden && (role !== "asked" || literalFlag(written.readOnly ?? "no") === true),
      label: row ? undefined : typeof written.label === "string" ? written.label : written.label?.text,
      column: written.column && (row ? inRow(written.column, row.row) : written.column),
    };
    if (written.unique && (row ?? found.element.secret))
      node
        .at("unique")
        .error("bad-key", `${found.name} cannot be unique: it is secret or repeated.`, 'Remove "unique".');
    const isPositionKnown = found.lengthKnown && start !== undefined && !isInRows;
    this.place({
      field,
      written: placedInRow(written, row),
      node,
      elementNode: found.node,
      groupNode,
      isPositionKnown,
    });
    if (!isInRows) this.next = isPositionKnown ? endOf(field) + 1 : undefined;

    if (role !== "asked" || !(written.verify ?? found.element.verify)) return;
    const twin = { ...element, name: `${element.name} (again)`, hint: undefined, error: undefined };
    this.place({
      field: {
        ...field,
        element: twin,
        shortName: undefined,
        definedAs: undefined,
        start: 0,
        role: "again",
        secondTypingOf: element.name,
      },
      written: {},
      node,
      elementNode: found.node,
    });
  }

  /** The element, changed by this field's default, protection, row and part in the key. */
  private elementForField(
    { element, lengthKnown, node: elementNode }: BuiltElement,
    written: WrittenField,
    node: YamlNode,
    repeats: Repetition | undefined,
  ): Element {
    let { validator } = element;
    const isComputed = isComputedDefault(written.default ?? elementNode.at("default").text, validator, this.syntax);
    if (written.default !== undefined && lengthKnown)
      validator = {
        ...validator,
        default: isComputed
          ? undefined
          : readDefault({ ...validator, default: undefined }, written.default, node.at("default")),
      };
    if (written.required !== undefined) validator = { ...validator, required: literalFlag(written.required) ?? false };
    if (this.key.some((name) => nameKey(name) === nameKey(element.name))) validator = { ...validator, required: true };
    if (repeats?.first === element.name)
      validator =
        repeats.row > repeats.fewest
          ? { ...validator, required: false, default: undefined }
          : { ...validator, required: true };
    if (
      written.protected &&
      validator.required &&
      !validator.default &&
      !isComputed &&
      written.compute === undefined &&
      lengthKnown
    )
      node
        .at("protected")
        .error(
          "constant-without-value",
          `${element.name} is protected here, but has no value to hold.`,
          'Give the element a "default", or "required: false".',
        );
    const constant = element.constant || (written.protected ?? false);
    if (!repeats)
      return validator === element.validator && constant === element.constant
        ? element
        : { ...element, validator, constant };
    const numbered = (text: string): string => text.replace(/$/m, ` (${repeats.row})`);
    const { marked } = element;
    return {
      ...element,
      validator,
      constant,
      name: inRow(element.name, repeats.row),
      prompt: numbered(element.prompt),
      marked: marked?.prompt ? { ...marked, prompt: numbered(marked.prompt) } : marked,
    };
  }
}

/** A key that takes a condition may also be plainly true or false. */
export function literalFlag(written: string): boolean | undefined {
  return /^(?:true|yes)$/i.test(written) ? true : /^(?:false|no)$/i.test(written) ? false : undefined;
}

function reportUnrepeatable(element: Element, written: WrittenField, node: YamlNode): void {
  const isSecretTwice = element.secret && (written.verify ?? element.verify);
  for (const key of [...NOT_IN_ROWS.filter((own) => written[own] !== undefined), ...(isSecretTwice ? ["verify"] : [])])
    node
      .at(key)
      .error(
        "bad-section",
        `${element.name} is in a section that repeats, so it cannot have "${key}".`,
        `Remove "${key}", or give the rows a fixed place with "repeat".`,
      );
}

/** On a screen, each row of a group stands under the one before, and only the first has the label. */
function placedInRow<Item extends Pick<WrittenField, "at" | "label">>(
  written: Item,
  row: Pick<Repetition, "row"> | undefined,
): Item {
  if (!row || row.row === 1) return written;
  const { at } = written;
  return { ...written, label: undefined, at: at?.row === undefined ? at : { ...at, row: at.row + row.row - 1 } };
}
