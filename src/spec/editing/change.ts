// The editing operations that the studio and the console share.
import * as z from "zod";
import type { Data } from "./data.ts";

const data: z.ZodType<Data> = z.lazy(() => z.union([z.string(), z.null(), z.array(data), values]));
const values = z.map(z.string(), data);
const kind = z.enum(["element", "transaction", "topic", "listing", "menu"]);
const name = z.string();
const steps = z.array(z.union([z.string(), z.int().min(0)]));
const path = steps.max(8);

/** Sections, from the outermost, each as in `section people`. */
const sections = z.array(name).optional();
/**
 * `element` is a field's `name`, if it has one. It may also name a repeating group, a note as in `note 2`, or a section
 * as in `section people`. `within` and `group` say what it is in.
 */
const field = { transaction: name, within: sections, group: name.optional(), element: name };
/** The field that it goes after: `null` puts it first, and by default it goes last. */
const after = name.nullish();
/** Whether the other fields stay where they are in the record, rather than close up or make room. */
const keepPositions = z.boolean().optional();

export const changeFormat = z.discriminatedUnion("op", [
  z.object({ op: z.literal("create"), kind, name, value: data.optional() }),
  z.object({ op: z.literal("copy"), kind, name, to: name }),
  z.object({ op: z.literal("rename"), kind, name, to: name }),
  z.object({ op: z.literal("delete"), kind, name }),
  // In the three that set, no `value` removes the key.
  z.object({ op: z.literal("set"), kind, name, path, value: data.optional() }),
  z.object({ op: z.literal("set-spec"), path: path.min(1), value: data.optional() }),
  z.object({ op: z.literal("set-field"), ...field, keepPositions, path: path.min(1), value: data.optional() }),
  z.object({ op: z.literal("insert-field"), ...field, after, keepPositions, value: values.optional() }),
  // With `into` it goes to another section or, if that is empty, out of all.
  z.object({ op: z.literal("move-field"), ...field, into: sections, after, keepPositions }),
  z.object({ op: z.literal("remove-field"), ...field, keepPositions }),
  // It adds the language if the spec lacks it. `to` is a new tag for it, and a `name` of "" gives it its usual one.
  z.object({ op: z.literal("set-language"), language: name, to: name.optional(), name: name.optional() }),
  z.object({ op: z.literal("remove-language"), language: name }),
  // The `path` of a `TextItem`, with the `key` and any `code` of one of its texts. No `value` removes the translation.
  z.object({
    op: z.literal("translate"),
    language: name,
    path: steps,
    key: name,
    code: name.optional(),
    value: z.string().optional(),
  }),
]);

export type Change = z.infer<typeof changeFormat>;
export type ChangeOf<Op extends Change["op"]> = Extract<Change, { op: Op }>;
export type Kind = z.infer<typeof kind>;
