import * as z from "zod";
import { atOnce, type Steps } from "../../common/steps.ts";
import { listed } from "../../common/text/words.ts";
import { likelyMeant, nearest } from "../names.ts";
import type { YamlKind, YamlNode } from "./yaml-node.ts";

/** What was read of a `T`. Any part may be missing; named parts come as a `Map`, which keeps their order. */
export type Written<T> = T extends readonly (infer Item)[]
  ? (Written<Item> | undefined)[]
  : T extends object
    ? string extends keyof T
      ? Map<string, Written<T[keyof T]> | undefined>
      : { [Key in keyof T]?: Written<T[Key]> }
    : T;

/**
 * Reads YAML by a zod schema. Unlike `parse`, it reports each faulty part at its place and keeps the rest,
 * so that later checks still run and the designer gets all problems at once.
 */
export function readShape<Schema extends z.ZodType>(
  schema: Schema,
  node: YamlNode,
  subject = "A spec",
): Written<z.output<Schema>> | undefined {
  return atOnce(readShapeInSteps(schema, node, subject));
}

export function* readShapeInSteps<Schema extends z.ZodType>(
  schema: Schema,
  node: YamlNode,
  subject = "A spec",
): Steps<Written<z.output<Schema>> | undefined> {
  const form = formFor(schema, node, subject);
  const read =
    form?.kind === "scalar" ? readScalar(form, node, subject) : form && (yield* readParts(form, node, subject));
  return read as Written<z.output<Schema>> | undefined;
}

/** One way in which a value may be written. Asking zod what kind a schema is takes long, so it is asked once. */
interface Form {
  readonly kind: YamlKind;
  readonly schema: z.core.$ZodType;
  /** For a mapping with known keys. */
  readonly keys?: ReadonlyMap<string, z.core.$ZodType>;
  readonly needed: readonly string[];
  /** For a list, or a mapping of names. */
  readonly item?: z.core.$ZodType;
  /** For a scalar that may be any text. */
  readonly isText: boolean;
}

const knownForms = new WeakMap<z.core.$ZodType, { readonly isOptional: boolean; readonly forms: readonly Form[] }>();
const PARTS_IN_A_STEP = 50;

const EXPECTED: Record<YamlKind, string> = { mapping: "keys with values", list: "a list", scalar: "a single value" };
const HOW_TO_WRITE: Record<YamlKind, string> = {
  mapping: 'Write each as "key: value", with a space after the colon, on an indented line or inside { }.',
  list: 'Write it as [A, B], or start each line with "- ".',
  scalar: 'Put the text in quotes if it starts with { or [, or holds ": ".',
};

/** The form in which the node is written. Undefined if it is left out, or is of no kind that the schema takes. */
function formFor(schema: z.core.$ZodType, node: YamlNode, subject: string): Form | undefined {
  const { isOptional, forms } = formsOf(schema);
  const { isEmpty, kind } = node;
  node.count("values", isOptional && !isEmpty ? 2 : 1);
  if (isEmpty) return isOptional ? undefined : forms[0];
  // Kinds of mapping are told apart by their first key.
  const named =
    kind === "mapping" && forms.length > 1
      ? forms.find(({ keys }) => keys && node.has(keys.keys().next().value ?? ""))
      : undefined;
  const fitting = named ?? forms.find((form) => form.kind === kind);
  if (fitting) return fitting;
  const kinds = [...new Set(forms.map((form) => form.kind))];
  const expected = listed(
    kinds.map((own) => EXPECTED[own]),
    "or",
  );
  const keys = forms[0]?.keys;
  return node.error(
    "wrong-kind",
    `${subject} takes ${expected}.`,
    HOW_TO_WRITE[kinds[0] ?? "scalar"] + (keys ? ` Its keys are ${listed([...keys.keys()], "and", 8)}.` : ""),
  );
}

function readScalar({ schema, isText }: Form, node: YamlNode, subject: string): unknown {
  const text = node.text ?? "";
  if (isText) return text;
  const { data, error } = z.safeParse(schema, text);
  return error
    ? node.error("bad-value", `${subject} cannot be "${text}".`, `Write ${error.issues[0]?.message}.`)
    : data;
}

function* readParts({ kind, keys, needed, item }: Form, node: YamlNode, subject: string): Steps<unknown> {
  const parts = kind === "list" ? node.items().map((part) => ["", part] as const) : distinctEntries(node);
  const read: [string, unknown][] = [];
  for (const [key, part] of parts) {
    const schema = item ?? keys?.get(key);
    if (!schema) {
      const fix = unknownKeyFix(key, part, node, [...(keys?.keys() ?? [])]);
      part.key.error("unknown-key", `There is no key "${key}" here.`, fix);
      continue;
    }
    const name = kind === "list" ? `An item of ${subject}` : `"${key}"`;
    const form = formFor(schema, part, name);
    const value = form?.kind === "scalar" ? readScalar(form, part, name) : form && (yield* readParts(form, part, name));
    if (read.push([key, value]) % PARTS_IN_A_STEP === 0) yield;
  }
  if (kind === "list") return read.map(([, value]) => value);
  if (!keys) return new Map(read);
  const byKey: Record<string, unknown> = {};
  for (const [key, value] of read) byKey[key] = value;
  // A key that is not known may be the missing one, misspelt.
  for (const key of read.length === parts.length ? needed : [])
    if (!(key in byKey)) node.error("missing-key", `${subject} needs "${key}".`, `Add "${key}:" and its value.`);
  return byKey;
}

function distinctEntries(node: YamlNode): [string, YamlNode][] {
  const seen = new Set<string>();
  return node.entries().filter(([key, value]) => {
    const repeated = seen.has(key);
    seen.add(key);
    if (repeated) value.key.error("duplicate-name", `"${key}" is given twice.`, "Remove or rename one of the two.");
    return !repeated;
  });
}

function unknownKeyFix(key: string, value: YamlNode, parent: YamlNode, known: readonly string[]): string {
  const meant = likelyMeant(key, known);
  if (key.includes(":")) return "Put a space after the colon.";
  if (meant) return `Did you mean "${meant}"?`;
  if (value.isEmpty && parent.isFlowMapping) {
    return "Inside { }, a comma ends the value before it; put that value in quotes.";
  }
  return `The nearest known key is "${nearest(key, known)}". The keys here are ${listed(known, "and", Infinity)}.`;
}

function formsOf(schema: z.core.$ZodType): { readonly isOptional: boolean; readonly forms: readonly Form[] } {
  let known = knownForms.get(schema);
  if (known) return known;
  if (schema instanceof z.ZodOptional) known = { isOptional: true, forms: formsOf(schema.unwrap()).forms };
  else known = { isOptional: false, forms: (schema instanceof z.ZodUnion ? schema.options : [schema]).map(formOf) };
  knownForms.set(schema, known);
  return known;
}

function formOf(schema: z.core.$ZodType): Form {
  const form = { schema, needed: [], isText: false };
  if (schema instanceof z.ZodRecord) return { ...form, kind: "mapping", item: schema.valueType };
  if (schema instanceof z.ZodArray) return { ...form, kind: "list", item: schema.element };
  if (!(schema instanceof z.ZodObject))
    return { ...form, kind: "scalar", isText: schema instanceof z.ZodString && !schema.def.checks?.length };
  const keys = Object.entries<z.core.$ZodType>(schema.shape);
  const needed = keys.filter(([, own]) => !(own instanceof z.ZodOptional)).map(([key]) => key);
  return { ...form, kind: "mapping", keys: new Map(keys), needed };
}
