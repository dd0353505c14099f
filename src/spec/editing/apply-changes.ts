import { Refusal } from "../../common/refusal.ts";
import { listed } from "../../common/text/words.ts";
import { isName } from "../names.ts";
import type { Spec } from "../spec.ts";
import type { Change, ChangeOf, Kind } from "./change.ts";
import { type Data, dataAt, dataText, type Mapping, type Path } from "./data.ts";
import { addressKey, addressOf } from "./field-address.ts";
import { followTopic, keepingTranslations } from "./follow-translations.ts";
import { KEY_ORDER } from "./key-order.ts";
import { removeLanguage, setLanguage, Translator } from "./language-changes.ts";
import { followRename, followSectionRename } from "./rename.ts";
import { insertPair, withValue } from "./set-data.ts";
import {
  definitionIn,
  elementOf,
  entriesIn,
  fieldList,
  fieldNames,
  indexOfName,
  keyIn,
  kindOfField,
  namesTaken,
  sectionOf,
  SECTIONS,
  usesOf,
} from "./written.ts";
import { YamlData } from "./yaml/read.ts";
import { rewrite } from "./yaml/rewrite.ts";

/** The text of the spec's own file with all of the changes made. @throws Refusal if any of them cannot be. */
export function applyChanges(draft: Spec, changes: readonly Change[]): string {
  const { main, files } = draft.sources;
  return rewrite(files[main] ?? "", (root) => {
    const editor = new Editor(root, draft);
    for (const change of changes) editor.apply(change);
  });
}

/** The data of the files that a spec includes, by name. */
export function includedData({ sources: { main, files }, transactions }: Spec): [file: string, data: Data][] {
  const others = new Set([main, ...transactions.all.map(({ table }) => table.startingFile)]);
  return Object.entries(files).flatMap(([file, text]) => {
    try {
      return others.has(file) ? [] : [[file, YamlData.of(text).data]];
    } catch (error) {
      // It is among the spec's problems already.
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

type FieldsPlace = Pick<ChangeOf<"remove-field">, "transaction" | "within" | "group">;

class Editor {
  private readonly included: [file: string, data: Data][];
  private translator?: Translator;

  constructor(
    private readonly root: Mapping,
    private readonly draft: Spec,
  ) {
    this.included = includedData(draft);
  }

  apply(change: Change): void {
    if (change.op !== "translate") this.translator = undefined;
    switch (change.op) {
      case "translate":
        return (this.translator ??= new Translator(this.root, this.draft)).apply(change);
      case "set-language":
        return setLanguage(this.root, this.draft, change);
      case "remove-language":
        return removeLanguage(this.root, this.draft, change.language);
      case "create":
        return this.add(change.kind, change.name, change.value ?? null);
      case "copy":
        return this.copy(change);
      case "rename":
        return this.rename(change);
      case "delete":
        return this.delete(change);
      case "set":
        return this.set(change.kind, change.name, change.path, change.value);
      case "set-spec":
        return void keepingTranslations(this.root, change.path, change.value, KEY_ORDER.spec);
      case "set-field":
        return this.changeFields(change, (fields) => {
          const index = fieldIndex(fields, change);
          if (change.path[0] === "section") this.renameSection(change, fields[index] ?? null);
          setField(fields, index, change.path, change.value);
        });
      case "insert-field":
        return this.changeFields(change, (fields) => insertField(fields, change, this.newField(change)));
      case "move-field":
        if (change.into) return this.moveInto(change, change.into);
        return this.changeFields(change, (fields) => {
          if (indexOfName(fieldNames(fields), change.after ?? "\n") === fieldIndex(fields, change)) return;
          insertField(fields, change, fields.splice(fieldIndex(fields, change), 1)[0] ?? null);
        });
      case "remove-field":
        return this.changeFields(change, (fields) => void fields.splice(fieldIndex(fields, change), 1));
    }
  }

  private add(kind: Kind, name: string, value: Data, index = sectionOf(this.root, kind).size): void {
    const section = sectionOf(this.root, kind);
    insertPair(section, index, this.freeKey(kind, name), structuredClone(value));
    if (!this.root.has(SECTIONS[kind])) withValue(this.root, [SECTIONS[kind]], null, KEY_ORDER.spec);
    this.root.set(SECTIONS[kind], section);
  }

  private copy({ kind, name, to }: ChangeOf<"copy">): void {
    const [key, original] = this.findOrRefuse(kind, name);
    const copy = structuredClone(original);
    // An element's number must be unique.
    if (copy instanceof Map) copy.delete("number");
    const index = [...sectionOf(this.root, kind).keys()].indexOf(key);
    this.add(kind, to, copy, index < 0 ? undefined : index + 1);
  }

  private rename({ kind, name, to }: ChangeOf<"rename">): void {
    const section = sectionOf(this.root, kind);
    const key = this.editableKey(kind, name);
    const [index, value] = [[...section.keys()].indexOf(key), section.get(key) ?? null];
    section.delete(key);
    const newKey = this.freeKey(kind, to);
    insertPair(section, index, newKey, value);
    followRename(this.root, this.draft, kind, key, newKey);
    if (kind === "topic") followTopic(this.root, key, newKey);
  }

  private delete({ kind, name }: ChangeOf<"delete">): void {
    const key = this.editableKey(kind, name);
    const uses = kind === "element" ? usesOf(this.root, key) : [];
    if (uses.length > 0)
      throw new Refusal("in-use", `${key} is used in ${listed(uses, "and", 100)}; remove it from there first.`);
    const section = sectionOf(this.root, kind);
    section.delete(key);
    if (section.size === 0) this.root.set(SECTIONS[kind], null);
    if (kind === "topic") followTopic(this.root, key, undefined);
  }

  private set(kind: Kind, name: string, path: Path, value: Data | undefined): void {
    const section = sectionOf(this.root, kind);
    const key = this.editableKey(kind, name);
    section.set(key, keepingTranslations(section.get(key), path, value, KEY_ORDER[kind]) ?? null);
  }

  private newField({ value = new Map<string, Data>(), ...change }: ChangeOf<"insert-field">): Data {
    if (kindOfField(value) !== "field") return this.fitting(structuredClone(value), change);
    const [key] = this.findOrRefuse("element", change.element);
    const others = [...structuredClone(value)].filter(([name]) => name !== "element");
    return this.fitting(others.length > 0 ? new Map([["element", key], ...others]) : key, change);
  }

  /** @throws Refusal if the item cannot be added there. */
  private fitting(item: Data, { transaction, within, group }: FieldsPlace): Data {
    const [kind, [name = ""]] = [kindOfField(item), fieldNames([item])];
    const taken = namesTaken(definitionIn(this.root, "transaction", transaction), within);
    if (kind !== "note" && indexOfName(taken, name) >= 0)
      throw new Refusal("duplicate-field", `${name} is already in ${within?.at(-1) ?? transaction}.`);
    if (kind === "section" && group !== undefined)
      throw new Refusal("bad-section", `${group} is a group with a fixed number of rows, so it cannot hold a section.`);
    return item;
  }

  private moveInto(change: ChangeOf<"move-field">, into: string[]): void {
    const { transaction, within = [], group, element } = change;
    const written = definitionIn(this.root, "transaction", this.editableKey("transaction", transaction));
    const { fields, path } = fieldList(written, group, within);
    const index = fieldIndex(fields, change);
    const target = fieldList(written, undefined, into).path;
    if (target.join() === path.join()) return this.apply({ ...change, into: undefined });
    if ([...path, index].every((step, depth) => step === target[depth]))
      throw new Refusal("bad-section", `${element} cannot go inside itself.`);
    const item = this.fitting(fields[index] ?? null, { transaction, within: into });
    // It is added first, because taking it out may change what a later section of its name is called.
    this.changeFields({ transaction, within: into }, (others) => insertField(others, change, item));
    fields.splice(index, 1);
  }

  private renameSection({ transaction, path, value }: ChangeOf<"set-field">, section: Data): void {
    if (kindOfField(section) !== "section" || path.length > 1 || typeof value !== "string" || !isName(value))
      throw new Refusal("bad-name", "A section's name must be one line of text.");
    followSectionRename(this.root, this.draft, transaction, dataText(dataAt(section, ["section"])), value);
  }

  private changeFields(
    { transaction: name, within = [], group, keepPositions }: FieldsPlace & { keepPositions?: boolean },
    change: (fields: Data[]) => void,
  ): void {
    const key = this.editableKey("transaction", name);
    const { fields, path } = fieldList(definitionIn(this.root, "transaction", key), group, within);
    if (path.includes(-1))
      throw new Refusal("unknown-field", `${key} has no ${group === undefined ? within.at(-1) : `group ${group}`}.`);
    change(fields);
    // `set` copies its value, but comments stay with a list only if it is the very one that was read; so put that back.
    const keepsList = fields.length > 0 || path.length > 1;
    this.set("transaction", key, path, keepsList ? [] : undefined);
    const owner = dataAt(definitionIn(this.root, "transaction", key), path.slice(0, -1));
    if (owner instanceof Map && keepsList) owner.set("fields", fields);
    if (keepPositions && !group) this.pinPositions(key);
  }

  /** Writes out the start of each field that would otherwise shift. */
  private pinPositions(transaction: string): void {
    const built = this.draft.transactions.find(transaction);
    const before = built?.fields ?? [];
    const starts = new Map(built?.fields.map((field) => [addressKey(addressOf(built, field)), field.start]));
    const written = definitionIn(this.root, "transaction", transaction);
    let next: number | undefined = 1;
    for (const { item, name, within, list, path } of entriesIn(written)) {
      if (isInRows(written, path)) continue;
      if (kindOfField(item) !== "field") {
        const rows = before.filter(({ repeats }) => repeats?.group === name);
        const [first, last] = [rows[0], rows.at(-1)];
        if (first && first.start !== next) setField(fieldList(item).fields, 0, ["start"], String(first.start));
        next = last ? last.start + last.element.validator.length : next;
        continue;
      }
      const given = dataAt(item, ["start"]);
      const start: number | undefined = given
        ? Number(given)
        : (starts.get(addressKey({ within, element: name })) ?? next);
      if (!given && start !== next) setField(list, Number(path.at(-1)), ["start"], String(start));
      const length = this.draft.elements.find(elementOf(item))?.validator.length;
      next = start && length && start + length;
    }
  }

  private find(kind: Kind, name: string): { key: string; value: Data; file?: string } | undefined {
    for (const [file, data] of [
      [undefined, this.root] as const,
      ...(kind === "element" || kind === "topic" ? this.included : []),
    ]) {
      const section = sectionOf(data, kind);
      const key = keyIn(section, name);
      if (key !== undefined) return { key, value: section.get(key) ?? null, file };
    }
    return undefined;
  }

  private findOrRefuse(kind: Kind, name: string): [key: string, value: Data, file?: string] {
    const found = this.find(kind, name);
    if (!found) throw new Refusal(`unknown-${kind}`, `There is no ${kind} "${name}".`);
    return [found.key, found.value, found.file];
  }

  /** @throws Refusal unless the main file itself defines it. */
  private editableKey(kind: Kind, name: string): string {
    const [key, , file] = this.findOrRefuse(kind, name);
    if (file) throw new Refusal("included", `${key} comes from ${file}, which other specs may share; change it there.`);
    return key;
  }

  private freeKey(kind: Kind, name: string): string {
    if (!isName(name)) throw new Refusal("bad-name", "A name must be one line of text.");
    // A participant chooses any of these three by its name alone.
    const choosable: Kind[] = ["transaction", "listing", "menu"];
    for (const otherKind of choosable.includes(kind) ? choosable : [kind]) {
      const taken = this.find(otherKind, name);
      if (taken)
        throw new Refusal(
          `${kind}-exists`,
          `The name ${taken.key} is taken by ${otherKind === kind ? "another" : "a"} ${otherKind}.`,
        );
    }
    return name.normalize("NFC").trim();
  }
}

/** Whether a section that repeats is on the path. Its fields have no fixed place. */
function isInRows(transaction: Data | undefined, path: Path): boolean {
  return path.some((_, depth) => {
    const around = dataAt(transaction, path.slice(0, depth));
    return dataAt(around, ["count"]) !== undefined || /^(?:true|yes)$/i.test(dataText(dataAt(around, ["repeats"])));
  });
}

function fieldIndex(
  fields: readonly Data[],
  { transaction, element }: Record<"transaction" | "element", string>,
): number {
  const index = indexOfName(fieldNames(fields), element);
  if (index < 0) throw new Refusal("unknown-field", `${element} is not in ${transaction}.`);
  return index;
}

function insertField(
  fields: Data[],
  { transaction, after }: ChangeOf<"insert-field" | "move-field">,
  field: Data,
): void {
  const index =
    after === undefined ? fields.length : after === null ? 0 : fieldIndex(fields, { transaction, element: after }) + 1;
  fields.splice(index, 0, field);
}

function setField(fields: Data[], index: number, path: Path, value: Data | undefined): void {
  const field = fields[index] ?? null;
  const order = kindOfField(field) === "section" ? KEY_ORDER.section : KEY_ORDER.field;
  const pairs = keepingTranslations(field instanceof Map ? field : new Map([["element", field]]), path, value, order);
  fields[index] = (pairs instanceof Map && pairs.size === 1 ? pairs.get("element") : undefined) ?? pairs ?? null;
}
