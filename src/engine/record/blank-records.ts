// A record begins as a copy of a blank one, in which everything has been worked out already.
import { LRUCache } from "lru-cache";
import { startingTables } from "../../spec/logic/starting-tables.ts";
import type { Field, Transaction } from "../../spec/spec.ts";
import { type AnswerReading, FormCells } from "./form-cells.ts";
import { RecordEvaluator } from "./record-evaluator.ts";
import type { LocalDay } from "./record-scope.ts";

/** One record with very many rows must not make all the later ones larger, so they then begin with new cells. */
const MOST_CELLS_IN_ROWS = 50_000;
const MOST_CELLS_A_STEP = 20;
/** Enough for a study with participants in every time zone. */
const MOST_DAYS = 64;

export class BlankRecords {
  private cells?: FormCells;
  private readonly blanks = new LRUCache<string, RecordEvaluator>({ max: MOST_DAYS });

  constructor(
    private readonly activity: Transaction,
    private readonly reading: AnswerReading,
  ) {}

  begin(day: LocalDay): RecordEvaluator {
    if (!this.cells || this.cells.graph.size > mostCells(this.activity.steps)) {
      this.cells = new FormCells(this.activity, this.reading);
      this.blanks.clear();
    }
    const { cells } = this;
    const key = `${day.today} ${day.offset}`;
    let blank = this.blanks.get(key);
    if (!blank) {
      blank = new RecordEvaluator(cells, day);
      blank.set(cells.tables, startingTables(day.today));
      this.blanks.set(key, blank.workOutAll());
    }
    return new RecordEvaluator(cells, day, blank);
  }
}

function mostCells(steps: readonly Field[]): number {
  return MOST_CELLS_A_STEP * steps.length + MOST_CELLS_IN_ROWS;
}
