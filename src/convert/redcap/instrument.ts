// One of a dictionary's forms as a transaction.
import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { allItems, type Draft, type DraftField, type DraftItem, type DraftTransaction } from "../draft/draft.ts";
import { BLANK_PROMPT, listImages, literally, titleFor } from "../draft/texts.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import { actionTagsIn, applyActionTag } from "./action-tags.ts";
import { EMBEDDED, withoutEmbedded } from "./field-types.ts";
import { FormLogic } from "./form-logic.ts";
import { addLimits } from "./limits.ts";
import { newField, typeOf } from "./new-field.ts";
import { plainText, richText } from "./rich-texts.ts";
import { BORROWED_SECTION, rowKeyFields } from "./row-key.ts";
import { type FormRow, inSections } from "./sections.ts";

export class Instrument {
  private readonly transaction: DraftTransaction;
  private readonly logic: FormLogic;
  /** By a field's name: the row in whose text it is embedded. */
  private readonly hosts = new Map<string, HeadedRow>();
  /** The record's ID, where it is another form's field. */
  private copiedId?: { readonly row: HeadedRow; readonly field: DraftField };

  constructor(
    private readonly draft: Draft,
    name: string,
    private readonly rows: readonly HeadedRow[],
    private readonly dictionary: ReadonlyMap<string, HeadedRow>,
  ) {
    this.transaction = draft.addTransaction(name, rows[0]?.origin ?? { line: 1 });
    this.logic = new FormLogic(draft, this.transaction, dictionary);
  }

  make(): void {
    const { transaction, logic, rows } = this;
    const rowKey = this.addFields();
    const made = rows.map((row) => this.withLogic(row));
    // Texts come last, so that they can show whatever the logic has borrowed.
    for (const { row, items } of made) this.fillTexts(row, items);
    const items = inSections(made, logic);
    const id = this.copiedId ? [this.copiedId.field] : [];
    transaction.items = [...id, ...items, ...logic.labels.values(), ...rowKey];
    this.placeBorrowed();
    this.page();
  }

  /** Each section header begins a page, and nothing else does. */
  private page(): void {
    const { transaction, rows } = this;
    const { items, origin } = transaction;
    const header = rows.find(({ cells }) => cells.has("section"));
    // Its title is then all that tells "Try it" that this is a web form.
    if (!header) return void (transaction.settings.title ??= titleFor(transaction.name) || undefined);
    transaction.settings.form = "page-per-section";
    const first = items.findIndex(
      (item) => item.origin === header.origin && item.kind === "section" && item.name !== BORROWED_SECTION,
    );
    const before = items.slice(0, Math.max(0, first));
    if (before.some(({ kind }) => kind === "section"))
      items.splice(0, first, { kind: "section", name: "first page", origin, items: before });
  }

  /** Gives each field copied from another form the element that it has there. Call it once every form is made. */
  shareWith(others: readonly Instrument[]): void {
    for (const { row, field } of [...(this.copiedId ? [this.copiedId] : []), ...this.logic.borrowed.values()]) {
      const home = others.find((other) => other.rows.includes(row))?.logic.own.get(row);
      if (!home || field.column || (home.compute ?? home.protected ?? home.element.default)) continue;
      if (!hasPlaceholder(`${home.element.prompt}${home.element.hint}`)) field.element = home.element;
    }
    // The other form may not have been filled in.
    for (const { field } of this.logic.borrowed.values()) if (field.element.required) field.required = "false";
  }

  /** Makes the fields and the key, and returns the parts of the key that are not asked. */
  private addFields(): DraftField[] {
    const { transaction, logic, rows, draft } = this;
    const add = (row: HeadedRow, listsLosses?: boolean): DraftField =>
      logic.add(newField(draft, transaction, row.cells.get("name") ?? "", row, listsLosses), row);
    // The dictionary's first field names the record, in every form.
    const [first] = this.dictionary.values();
    if (first && !rows.includes(first) && typeOf(first) !== "descriptive")
      this.copiedId = { row: first, field: add(first) };
    for (const row of rows) {
      if (typeOf(row) !== "descriptive") add(row, true);
      const texts = ["label", "note", "choices"].map((column) => row.cells.get(column)).join();
      listImages(draft, row.origin, `texts of ${row.cells.get("name")}`, texts + (row.cells.get("section") ?? ""));
      for (const [, name = ""] of texts.matchAll(EMBEDDED)) this.hosts.set(name, row);
    }
    // A sketch of a dictionary may have only names.
    if (rows.some(({ cells }) => cells.has("label")))
      for (const [{ cells }, field] of logic.own)
        if (!cells.has("label") && !cells.has("note") && cells !== first?.cells)
          field.element.prompt = this.wordsAround(field.name);
    const id = first && logic.own.get(first);
    if (!id) return [];
    const rowKey = rowKeyFields(transaction, transaction.origin).map((field) => logic.add(field));
    id.element.required = true;
    transaction.key = [id, ...rowKey].map(({ name }) => name);
    return rowKey;
  }

  /** For a field with no label: the line of text in which it is embedded, or nothing. */
  private wordsAround(name: string): string {
    const cells = this.hosts.get(name)?.cells;
    const choices =
      cells
        ?.get("choices")
        ?.split("|")
        .map((choice) => choice.replace(/^[^,]*,/, "")) ?? [];
    const lines = [cells?.get("label"), cells?.get("note"), ...choices].flatMap((text = "") =>
      plainText(text).split("\n"),
    );
    const line = lines.find((own) => [...own.matchAll(EMBEDDED)].some(([, embedded]) => embedded === name));
    return line === undefined ? BLANK_PROMPT : literally(withoutEmbedded(line.trim()));
  }

  private withLogic(row: HeadedRow): FormRow {
    const { logic } = this;
    const { origin, cells } = row;
    const name = cells.get("name") ?? "";
    const field = logic.own.get(row);
    const tags = actionTagsIn(cells.get("annotation"));
    // An embedded field is hidden with the one that holds it.
    const sources = [this.hosts.get(name), row].flatMap((own) => own?.cells.get("branching") ?? []);
    const source = sources.length > 1 ? sources.map((own) => `(\n${own}\n)`).join(" and ") : sources[0];
    if (field) logic.calculate(field, row);
    const condition = source === undefined ? undefined : logic.condition(source, name, field ?? origin);
    const shownAs = (note: string | undefined): DraftItem[] =>
      note === undefined ? [] : [{ kind: "note", origin, note, when: condition?.text }];
    if (!field) {
      const isHidden = tags.some((tag) => /^HIDDEN(?:-FORM)?$/.test(tag.name));
      const items = isHidden ? [] : shownAs(richText(cells.get("label")));
      for (const tag of tags.filter((own) => own.name === "IF"))
        logic.omit(origin, `${tag.written} on ${name}`, "None of the tags in it is applied.");
      return { row, items, condition: condition?.syntax };
    }
    const isCalculated = field.compute !== undefined || field.protected === true;
    if (!isCalculated)
      addLimits(
        field,
        row,
        tags.some((tag) => tag.name === "FORCE-MINMAX"),
        logic,
      );
    for (const tag of tags) applyActionTag(field, tag, logic);
    // A field that is asked gets its value from the participant.
    if (!isCalculated && !field.readOnly) field.lacksValue = undefined;
    if (!isCalculated || !condition) {
      field.when = condition?.text;
      return { row, items: [field], condition: condition?.syntax };
    }
    // Branching logic only hides a calculation: REDCap still works it out and saves it.
    const notes = field.hidden ? [] : shownAs(`${richText(cells.get("label"))?.concat(": ") ?? ""}[${name}]`);
    field.hidden = true;
    return { row, items: [field, ...notes] };
  }

  private fillTexts({ origin }: HeadedRow, items: readonly DraftItem[]): void {
    const { logic } = this;
    for (const item of items) {
      if (item.kind === "note") item.note = logic.withPiping(item.note, origin);
      if (item.kind !== "field") continue;
      const { element } = item;
      element.prompt &&= logic.piped(element.prompt, item);
      element.hint &&= logic.piped(element.hint, item);
      element.sliderLabels &&= logic.piped(element.sliderLabels, item);
      if ([...(element.values?.values() ?? [])].some((label) => this.pipesAnswer(label ?? "")))
        logic.omit(
          item,
          `what is piped into the choices of ${item.name}`,
          "Their labels are shown as they are written.",
        );
    }
  }

  private pipesAnswer(text: string): boolean {
    return [...text.matchAll(/\[(\w+)/g)].some(([, name = ""]) => this.dictionary.has(name));
  }

  /** They come right after the record's ID, since a trial of this form cannot rely on the other forms' records. */
  private placeBorrowed(): void {
    const { transaction, logic } = this;
    const { items, rules, origin } = transaction;
    const read = new Set([...allItems(items), ...rules].flatMap((part) => namesReadBy(part)));
    for (const [key, { field }] of logic.borrowed) if (!read.has(field.name)) logic.borrowed.delete(key);
    const fields = [...logic.borrowed].map(([key, { row, field }]) => {
      const what = `the tie from ${transaction.name} to ${key} of ${row.cells.get("form")}`;
      logic.differs(field, what, "That field is asked again at the start of this form.");
      return field;
    });
    if (fields.length === 0) return;
    const holder = allItems(items).find((item) => "items" in item && item.items.some((own) => this.isId(own)));
    const beside = holder && "items" in holder ? holder.items : items;
    const section = { kind: "section", name: BORROWED_SECTION, origin, items: fields } as const;
    beside.splice(beside.findIndex((item) => this.isId(item)) + 1, 0, section);
  }

  private isId(item: DraftItem): boolean {
    return item.kind === "field" && item.name === this.transaction.key[0];
  }
}

/** The fields that an item's or a rule's own expressions and texts name. */
function namesReadBy(part: object): string[] {
  const values = [part, "element" in part ? part.element : {}].flatMap((own) =>
    Object.values(own as Record<string, unknown>),
  );
  return values
    .filter((text) => typeof text === "string")
    .flatMap((text) => Array.from(text.matchAll(/(?<!\$)\$\{([^{}]*)\}/g), ([, name = ""]) => name));
}
