import { SHAPE_KEYS, unset } from "../../spec/format/element-keys.ts";
import { REMARK_MARK, remarkFormat } from "../remark.ts";
import type { Draft, DraftField, DraftTransaction } from "./draft.ts";
import { setTranslation } from "./translations.ts";

/** The remark in a comment, if it is one. */
export function remarkIn(comment: string | undefined): unknown {
  const text = comment?.trim() ?? "";
  try {
    return text.startsWith(REMARK_MARK) ? JSON.parse(text.slice(REMARK_MARK.length)) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a remark gives a slider's step. The export has then written any check of it. */
export function hasStep(written: unknown): boolean {
  return remarkFormat.safeParse(written).data?.step !== undefined;
}

/** The name that a field had before the format's rules changed it. */
export function nameIn(written: unknown): string | undefined {
  return remarkFormat.safeParse(written).data?.name;
}

/** Restores the keys that an export left in a remark. Call it before the field's checks are added. */
export function applyRemark(draft: Draft, transaction: DraftTransaction, field: DraftField, written: unknown): void {
  if (written === undefined) return;
  const { data, error } = remarkFormat.safeParse(written);
  if (error) {
    const [key = "content"] = error.issues[0]?.path ?? [];
    return draft.omit(field, `the casts remark on ${field.name}`, `Its ${String(key)} cannot be read.`);
  }
  const { key, start, values, labels, sliderLabelsIn = {}, ...keys } = data;
  delete keys.name;
  field.isRemarked = (keys.format ?? keys.date ?? keys.multiple) !== undefined;
  if (field.isRemarked || (keys.type ?? keys.length)) Object.assign(field.element, unset(SHAPE_KEYS));
  Object.assign(
    field.element,
    keys,
    values && {
      values: new Map(values.map((code, index) => [code, labels?.[index] || field.element.values?.get(code)])),
    },
  );
  for (const { tag } of draft.languages.slice(1))
    setTranslation(
      field.element,
      tag,
      "sliderLabels",
      Object.hasOwn(sliderLabelsIn, tag) ? sliderLabelsIn[tag] : undefined,
    );
  field.start = start;
  if (key) transaction.key.push(field.name);
}
