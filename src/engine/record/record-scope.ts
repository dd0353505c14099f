// A record as its formulas see it. Whatever they read of it goes through a cell, so that a change reaches them.
import { prerequisites } from "../../spec/logic/dependencies.ts";
import type { RecordClock, Scope, TableStore } from "../../spec/logic/logic.ts";
import type { RecordReader } from "../../spec/logic/record-reader.ts";
import { comparePaths, NO_ROWS, repeatsAround, type RowPath, writtenName } from "../../spec/sections.ts";
import type { Field } from "../../spec/spec.ts";
import { isSettled } from "./field-state.ts";
import { offeredChoice } from "./offered-choices.ts";
import type { RecordEvaluator } from "./record-evaluator.ts";

/** The participant's date, and their clock's minutes ahead of UTC. With no `offset` there is no clock. */
export interface LocalDay {
  readonly today: string;
  readonly offset?: number;
}

/** The scope of formulas outside any row. */
export function recordScope(evaluator: RecordEvaluator, { today, offset }: LocalDay): Scope {
  const { cells } = evaluator;
  const tableStore: TableStore = {
    today,
    find: (table, id) => evaluator.read(cells.tables).find(table, id),
    rows: (table) => evaluator.read(cells.tables).rows(table),
    holding: (table, field, value) => evaluator.read(cells.tables).holding(table, field, value),
    referring: (link, id) => evaluator.read(cells.tables).referring(link, id),
  };
  const clock: RecordClock | undefined =
    offset === undefined
      ? undefined
      : {
          offset,
          recordBegan: () => evaluator.read(cells.recordBegan),
          now: () => evaluator.read(cells.now),
          seed: () => evaluator.read(cells.seed),
        };
  const valueOf = (name: string): string => evaluator.stateOf(name).entry?.value ?? "";
  return { tableStore, valueOf, record: recordReader(evaluator, NO_ROWS), row: NO_ROWS, clock };
}

/** `owner` is the field whose state the formula decides. `onUnknown` is told if it reads something that is not known yet. */
export function scopeFor(evaluator: RecordEvaluator, row: RowPath, owner?: Field, onUnknown?: () => void): Scope {
  const cycleOwner = owner && (isRecursive(evaluator, owner) || readsItself(evaluator, owner)) ? owner : undefined;
  if (row.length === 0 && !cycleOwner && !onUnknown) return evaluator.scope;
  const { tableStore, record, clock } = evaluator.scope;
  return {
    tableStore,
    valueOf: (name) => evaluator.stateAt(name, row).entry?.value ?? "",
    record: (cycleOwner ?? onUnknown) ? recordReader(evaluator, row, cycleOwner, onUnknown) : record,
    row,
    clock,
  };
}

function readsItself({ activity }: RecordEvaluator, field: Field): boolean {
  return activity.logic?.selfReading.has(writtenName(field)) ?? false;
}

function isRecursive({ activity }: RecordEvaluator, field: Field): boolean {
  return activity.logic?.recursive.has(writtenName(field)) ?? false;
}

function recordReader(
  evaluator: RecordEvaluator,
  row: RowPath,
  cycleOwner?: Field,
  onUnknown?: () => void,
): RecordReader {
  return {
    rows: (section, outer, enough = Infinity) => {
      const { numbers, areKnown } = evaluator.rows.of(section, outer);
      if (!areKnown && numbers.length < enough && !repeatsAround(cycleOwner).includes(section)) onUnknown?.();
      return numbers;
    },
    position: (section, path) => evaluator.rows.position(section, path),
    value: (field, path) => {
      if (cycleOwner && isLaterInCycle(evaluator, cycleOwner, field, comparePaths(path, row))) return "";
      const state = evaluator.stateAt(field.element.name, path);
      if (onUnknown && !isSettled(state)) onUnknown();
      return state.entry?.value ?? "";
    },
    choice: (field, path, value) => offeredChoice(evaluator, evaluator.fieldAt(field, path), value),
  };
}

/** Fields that read each other across rows see only the earlier rows, or they would never settle. */
function isLaterInCycle(evaluator: RecordEvaluator, owner: Field, field: Field, rowOrder: number): boolean {
  if (field.element.name === writtenName(owner)) return rowOrder >= 0;
  if (!isRecursive(evaluator, owner) || !isRecursive(evaluator, field)) return false;
  return rowOrder === 0
    ? !prerequisites(evaluator.activity.table, writtenName(owner)).includes(writtenName(field))
    : rowOrder > 0;
}
