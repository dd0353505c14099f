// Most tables need only each cell's own checks and a key that is new. Their good rows are stored without a worksheet,
// which is several times faster; any other row goes the usual way.
import { checkAnswer } from "../edits/check-answer.ts";
import { say } from "../spec/say.ts";
import type { Transaction } from "../spec/spec.ts";
import type { Setup } from "./draft.ts";
import type { RecordStored } from "./events.ts";
import type { Row } from "./input.ts";
import type { Progress } from "./progress.ts";
import { layOut } from "./record.ts";

function isPlain({ action, steps, logic, table }: Transaction): boolean {
  return (
    action === "add" &&
    table.links.size === 0 &&
    steps.every(
      ({ role, unique, element }) => role === "asked" && !unique && !element.secret && element.name !== "__proto__",
    ) &&
    (!logic ||
      (logic.rules.length + logic.effects.length === 0 &&
        [...logic.fields.values()].every((own) => own.when.length === 0 && !own.default && !own.filter)))
  );
}

export function plainRecords({
  spec,
  activity,
}: Setup): ((row: Row, progress: Progress) => RecordStored | undefined) | undefined {
  if (!isPlain(activity)) return undefined;
  const { fields, table } = activity;
  const message = say(spec, "record-stored");
  const keyNames = table.key.map(({ element }) => element.name);
  const places = new Map(fields.map((field, index) => [field, index]));
  return ({ cells, unclosed }, { writes, stored }) => {
    if (unclosed || cells.length > fields.length) return undefined;
    const values: Record<string, string> = {};
    const texts: string[] = [];
    for (const { element } of fields) {
      const verdict = checkAnswer(element.edit, cells[texts.length] ?? "");
      if (!verdict.ok) return undefined;
      values[element.name] = verdict.value;
      texts.push(verdict.text);
    }
    const id = table.idOf((name) => values[name] ?? "", keyNames);
    if (id !== undefined && (table.starting.has(id) || writes.latest(table.name, id))) return undefined;
    const text = layOut(activity, (field) => texts[places.get(field) ?? 0] ?? "");
    return {
      type: "record-stored",
      text,
      values,
      message,
      place: table.isRead ? { table: table.name, id: id ?? `record ${stored + 1}` } : undefined,
    };
  };
}
