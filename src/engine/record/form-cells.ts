// The cells of a transaction, which all of its records share. Those of a row are made when any record first has it.
import { readsOf } from "../../spec/logic/dependencies.ts";
import type { FieldLogic, Formula, TableStore } from "../../spec/logic/logic.ts";
import { startingTables } from "../../spec/logic/starting-tables.ts";
import {
  fieldInRows,
  type FormSection,
  isInSection,
  NO_ROWS,
  pathOf,
  repeatsAround,
  type RowPath,
  writtenName,
} from "../../spec/sections.ts";
import type { Field, Transaction } from "../../spec/spec.ts";
import { findStep } from "../fields.ts";
import type { Secrets } from "../progress.ts";
import { ByRow } from "./by-row.ts";
import { type Cell, CellGraph } from "./cells.ts";
import {
  type FieldState,
  isSameAnswer,
  isSameState,
  type ParsedAnswer,
  WAITING,
  workOutApplies,
  workOutState,
} from "./field-state.ts";
import type { RecordEvaluator } from "./record-evaluator.ts";
import { areSameRows, includesRow, NOT_YET, type SectionRows } from "./record-rows.ts";

export type RecordCell<T> = Cell<T, RecordEvaluator>;

/** `null`: it has been answered, but with something that its own checks refuse. */
export type GivenAnswer = ParsedAnswer | null | undefined;

/** How a record's answers are taken. It is the same for all the records that share cells. */
export interface AnswerReading {
  /** In batch nothing is typed twice, so the first typing also answers the second. */
  readonly isBatch?: boolean;
  /** What a field that has no answer yet is taken to hold, as on a sheet that is still being filled in. */
  readonly emptyAnswer?: (step: Field) => ParsedAnswer | undefined;
}

/** Of one field in one row. */
export interface FieldCells {
  readonly step: Field;
  /** Its place in the form, to be compared number by number: each repeating section's and its row, and then its own. */
  readonly order: readonly number[];
  readonly answer: RecordCell<GivenAnswer>;
  readonly applies: RecordCell<boolean | undefined>;
  readonly state: RecordCell<FieldState>;
  /** Of a note or a computed field: the text that it was last shown with. */
  readonly noted: RecordCell<string | undefined>;
}

interface SectionCells {
  readonly rows: ByRow<RecordCell<SectionRows>>;
  readonly exists: ByRow<RecordCell<boolean | undefined>>;
}

const NO_LOGIC: FieldLogic = { when: [] };

export class FormCells {
  readonly graph = new CellGraph<RecordEvaluator>();
  readonly tables = this.graph.input<TableStore>(startingTables(""));
  /** The last number that each counter gave in this session. */
  readonly serials = this.graph.input<ReadonlyMap<string, string>>(new Map());
  readonly recordBegan = this.graph.input("");
  readonly seed = this.graph.input("");
  readonly now = this.graph.input("");
  /** The `basis` of each warning that has been overridden. */
  readonly overridden = this.graph.input<ReadonlySet<string>>(new Set());
  readonly secrets = this.graph.input<Secrets>(new Map());
  readonly steps: RecordCell<readonly Field[]>;
  private readonly byWrittenName = new Map<string, { readonly depth: number; readonly rows: ByRow<FieldCells> }>();
  private readonly byName = new Map<string, FieldCells>();
  private readonly conditions = new Map<Formula, ByRow<RecordCell<boolean | undefined>>>();
  private readonly sections = new Map<FormSection, SectionCells>();
  private readonly summaries = new Map<string, RecordCell<unknown>>();

  constructor(
    readonly activity: Transaction,
    readonly reading: AnswerReading = {},
  ) {
    const { steps, rowFields } = activity;
    this.steps = rowFields ? this.graph.derived(steps, ({ rows }) => rows.steps()) : this.graph.input(steps);
    const starts = new Map<FormSection, number>();
    for (const [index, template] of steps.entries()) {
      const sections = repeatsAround(template);
      for (const section of sections) if (!starts.has(section)) starts.set(section, index);
      const orderIn = (path: RowPath): number[] => [
        ...sections.flatMap((section, depth) => [starts.get(section) ?? 0, path[depth] ?? 0]),
        index,
      ];
      const rows = new ByRow((path) => this.fieldCells(fieldInRows(template, path), orderIn(path)));
      this.byWrittenName.set(template.element.name, { depth: sections.length, rows });
    }
  }

  /** By its exact name, with its row. */
  named(name: string): FieldCells | undefined {
    const known = this.byName.get(name);
    const step = known ? undefined : findStep(this.activity, name);
    return step ? this.at(writtenName(step), pathOf(step)) : known;
  }

  /** The field that a formula in these rows means by a written name: in as many of them as it is within. */
  at(written: string, path: RowPath): FieldCells | undefined {
    const field = this.byWrittenName.get(written);
    return field ? field.rows.at(path, field.depth) : this.named(written);
  }

  logicOf(step: Field): FieldLogic {
    return this.activity.logic?.fields.get(writtenName(step)) ?? NO_LOGIC;
  }

  /** A section's condition is worked out once for all of its fields. */
  condition(formula: Formula, path: RowPath): RecordCell<boolean | undefined> {
    let rows = this.conditions.get(formula);
    if (!rows) {
      // A field that its own section's condition reads is thereby reading itself, and so is blank to it.
      const member = readsOf(formula)
        .map((name) => this.at(name, NO_ROWS)?.step)
        .find((field) => field && !field.opens && isInSection(field, formula.section));
      rows = new ByRow((own) => this.graph.derived(undefined, (evaluator) => evaluator.evaluate(formula, own, member)));
      this.conditions.set(formula, rows);
    }
    return rows.at(path, repeatsAround(formula.section).length);
  }

  /** The rows that a section has within those of the sections around it, with which the path begins. */
  rowsOf(section: FormSection, path: RowPath): RecordCell<SectionRows> {
    return this.sectionCells(section).rows.at(path, section.repeating.length - 1);
  }

  /** Whether one row exists. Its fields read this, and so are left alone when another row is added. */
  hasRow(section: FormSection, path: RowPath): RecordCell<boolean | undefined> {
    return this.sectionCells(section).exists.at(path, section.repeating.length);
  }

  /** A cell about the whole record, made once under its name. */
  summary<T>(name: string, make: (cells: FormCells) => RecordCell<T>): RecordCell<T> {
    let cell = this.summaries.get(name) as RecordCell<T> | undefined;
    if (!cell) this.summaries.set(name, (cell = make(this)));
    return cell;
  }

  private sectionCells(section: FormSection): SectionCells {
    const { graph } = this;
    const known = this.sections.get(section);
    if (known) return known;
    const cells: SectionCells = {
      rows: new ByRow((outer) => graph.derived(NOT_YET, ({ rows }) => rows.workOut(section, outer), areSameRows)),
      exists: new ByRow((path) =>
        graph.derived(undefined, ({ rows }) => includesRow(rows.of(section, path), path[section.repeating.length - 1])),
      ),
    };
    this.sections.set(section, cells);
    return cells;
  }

  private fieldCells(step: Field, order: readonly number[]): FieldCells {
    const { graph } = this;
    const cells: FieldCells = {
      step,
      order,
      answer: graph.input<GivenAnswer>(undefined, isSameAnswer),
      applies: graph.derived(undefined, (evaluator) => workOutApplies(evaluator, step)),
      state: graph.derived(WAITING, (evaluator) => workOutState(evaluator, step), isSameState),
      noted: graph.input<string | undefined>(undefined),
    };
    if (pathOf(step).length === repeatsAround(step).length) this.byName.set(step.element.name, cells);
    return cells;
  }
}

/** Negative if `a` is met first. */
export function compareOrder(a: FieldCells | undefined, b: FieldCells | undefined): number {
  if (!a || !b) return Number(!a) - Number(!b);
  for (let index = 0; index < a.order.length; index++) {
    const difference = (a.order[index] ?? 0) - (b.order[index] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}
