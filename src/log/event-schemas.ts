// The schema of each type of event. The compiler holds them to the types in engine/events.ts, key by key.
import * as z from "zod";
import type { Page } from "../common/report/report.ts";
import { DEVICES, type DialogueEvent, KEYSTROKE_KINDS } from "../engine/events.ts";
import type { Plan, PlanTexts, SourceDocument } from "../engine/study-plan.ts";
import { LONGEST_RECORD } from "../spec/format/field-keys.ts";

/** A schema for every key of `T`, the optional ones too. */
type Shape<T> = { readonly [Key in keyof Required<T>]: z.ZodType<T[Key]> };
type EventOf<Type, Event = DialogueEvent> = Event extends { type: infer Own }
  ? Type extends Own
    ? Event
    : never
  : never;

const text = z.string();
const count = z.int().min(0);
const ordinal = z.int().min(1);
const position = count.max(LONGEST_RECORD);
/** A code is any word here, so that a log may hold one that this release never gives. */
const code = <Code extends string>(): z.ZodType<Code> => z.string().regex(/^[\w-]+$/) as unknown as z.ZodType<Code>;

// Not z.record, which passes over an element named __proto__.
const values = z.custom<Record<string, string>>(
  (own) =>
    own instanceof Object && !Array.isArray(own) && Object.values(own).every((value) => typeof value === "string"),
  "expected texts by element",
);
const facts = z.array(z.tuple([text, text]));
const now = z.iso.datetime({ offset: true }).optional();
const via = z.enum(["prompt", "line", "cell", "sheet", "recheck"]);
const fill = z.enum(["typed", "default", "blank", "cleared"]);
const parsedAnswer = z.object({ text, value: text, fill });
const writes = z.array(z.object({ table: text, id: text, values: values.nullable() }));

const cells = z.array(z.array(z.union([text, z.number(), z.null(), z.object({ text, column: position.optional() })])));
const table = z.object({
  kind: z.literal("table"),
  columns: z.array(text),
  rows: cells,
  figures: z.array(z.boolean()).optional(),
  subtotals: z.array(count).optional(),
  totals: cells.optional(),
});
const section = z.object({
  heading: text,
  minor: z.boolean().optional(),
  note: text.optional(),
  facts: facts.optional(),
  body: table.optional(),
});
const page = z.object({ title: text, finding: text, facts, sections: z.array(section) } satisfies Shape<Page>);

const sourceDocument = z.object({
  transaction: text,
  practice: z.boolean(),
  instructions: text.optional(),
  translations: values.optional(),
  slip: facts,
  names: z.array(text).optional(),
  answers: values,
  expected: values,
} satisfies Shape<SourceDocument>);
const planTexts = {
  title: text,
  questions: z.array(text),
  questionsLanguage: text.optional(),
} satisfies Shape<PlanTexts>;
const plan = z.object({
  ...planTexts,
  study: text,
  variant: text,
  order: z.array(text),
  documents: z.array(sourceDocument),
  asksComment: z.boolean(),
  inTerminal: z.boolean().optional(),
  translations: z.record(text, z.object(planTexts)).optional(),
} satisfies Shape<Plan>);

const SHAPES: { readonly [Type in DialogueEvent["type"]]: Shape<Omit<EventOf<Type>, "type">> } = {
  "session-started": {
    date: z.iso.date().or(z.literal("")),
    now,
    language: text.optional(),
    device: z.enum(DEVICES).optional(),
  },
  "language-chosen": { language: text },
  "row-removed": { element: text, forgets: z.array(text) },
  "session-resumed": {},
  "session-ended": { reason: z.enum(["end", "end-of-input", "interrupted"]), message: text },
  "menu-opened": { menus: z.array(text) },
  "transaction-chosen": {
    transaction: text,
    action: z.enum(["add", "change", "delete", "view", "search", "list"]),
    application: text.optional(),
    length: position,
    fields: z.array(z.object({ element: text, start: position, length: position })),
    message: text,
  },
  "transaction-left": {},
  prompted: {
    asks: z.enum(["transaction", "line", "element", "confirmation", "question"]),
    element: text.optional(),
    text,
  },
  keyed: { kind: z.enum(KEYSTROKE_KINDS), element: text.optional(), text: text.optional() },
  typed: { n: ordinal, element: text.optional(), text, row: count.optional(), now },
  peeked: { n: ordinal, answers: z.array(z.object({ element: text, held: parsedAnswer.optional() })), now },
  "answer-accepted": { element: text, text, value: text, fill, via },
  "answer-refused": {
    element: text.optional(),
    code: code(),
    rule: text.optional(),
    basis: text.optional(),
    held: parsedAnswer.optional(),
    input: text,
    column: ordinal.max(2 ** 26).optional(),
    message: text,
    advice: text.optional(),
    via,
    line: count.optional(),
    reworded: z.boolean().optional(),
  },
  "rule-overridden": { element: text, rule: text, basis: text, warning: text, message: text },
  helped: { element: text.optional(), topic: text.optional(), full: z.boolean().optional(), text },
  told: { code: text, message: text },
  noted: { element: text, text },
  "went-back": { element: text.optional(), forgets: z.array(text) },
  "record-stored": {
    text,
    values,
    message: text,
    place: z.object({ table: text, id: text }).optional(),
    effects: writes.optional(),
    serials: z.array(z.tuple([text, z.string().regex(/^\d+$/)])).optional(),
  },
  "record-deleted": { key: text, writes, message: text },
  "record-dropped": { message: text, declined: z.boolean().optional() },
  shown: { page, search: z.object({ text, shown: count }).optional() },
  "study-joined": { plan },
  "document-shown": {
    heading: text,
    again: z.boolean().optional(),
    instructions: text.optional(),
    slip: facts,
    elements: z.array(text).optional(),
  },
  "document-done": { skipped: z.boolean() },
  rated: { rating: z.int().min(1).max(5).optional() },
  commented: { text },
};

/** Up to the last day that a `Date` can write with a four-digit year. */
const time = count.max(253_402_300_799_999);
// The log report shows the `element` of any event that has one.
const stamp = { seq: ordinal, at: time, elapsed: time, element: text.optional() };

let schemas: ReadonlyMap<unknown, z.ZodType> | undefined;

/** What is wrong with a logged event, in words that follow "event 7". Keys that no schema names are let be. */
export function eventProblem(event: unknown): string | undefined {
  // Made on first use, since most commands never read an event from outside.
  schemas ??= new Map(Object.entries(SHAPES).map(([type, shape]) => [type, z.object({ ...stamp, ...shape })]));
  const type = event instanceof Object && "type" in event ? event.type : undefined;
  const schema = schemas.get(type);
  if (!schema) return typeof type === "string" ? `has the unknown type "${type.slice(0, 40)}"` : "has no type";
  const [issue] = schema.safeParse(event).error?.issues ?? [];
  return issue && `(${String(type)}) has a missing or wrong "${issue.path.join(".")}"`;
}
