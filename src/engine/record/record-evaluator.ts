import { hasPlaceholder } from "../../spec/logic/placeholders.ts";
import { shownBy } from "../../spec/expression/value.ts";
import { fitFormula } from "../../spec/logic/fit-formula.ts";
import { type FieldLogic, type Formula, type Scope, type StoredRecord, valuesOf } from "../../spec/logic/logic.ts";
import { addsRow, NO_ROWS, pathOf, type RowPath, writtenName } from "../../spec/sections.ts";
import { type Field, isAsked, type Transaction } from "../../spec/spec.ts";
import type { Choice, FieldValue } from "../../spec/validation/validator.ts";
import { CellValues } from "./cells.ts";
import { type FieldState, fieldValueOf, isSettled, type ParsedAnswer, WAITING } from "./field-state.ts";
import type { FieldCells, FormCells, RecordCell } from "./form-cells.ts";
import { gather, NOTHING, partsOfSteps } from "./gather.ts";
import { offeredChoices } from "./offered-choices.ts";
import { RecordRows } from "./record-rows.ts";
import { type LocalDay, recordScope, scopeFor } from "./record-scope.ts";

/**
 * What follows from a record's answers: which fields apply, what they hold, and which rows there are. Each of these is
 * a cell, so a new answer works out again only what depends on it.
 */
export class RecordEvaluator {
  readonly activity: Transaction;
  readonly rows = new RecordRows(this);
  /** For formulas outside any row. */
  readonly scope: Scope;
  private readonly values: CellValues<RecordEvaluator>;

  /** It starts as a copy of `blank`, which has the same cells and day, or else with nothing set or worked out. */
  constructor(
    readonly cells: FormCells,
    day: LocalDay,
    private readonly blank?: RecordEvaluator,
  ) {
    this.activity = cells.activity;
    this.values = new CellValues<RecordEvaluator>(cells.graph, this, blank?.values);
    this.scope = recordScope(this, day);
  }

  /** In this order each field finds those that it reads worked out, so a long chain takes no stack. */
  workOutAll(): this {
    for (const name of this.activity.logic?.order ?? []) this.stateOf(name);
    return this;
  }

  read<T>(cell: RecordCell<T>): T {
    return this.values.read(cell);
  }

  /** Call `settle` after the last of several. */
  set<T>(input: RecordCell<T>, value: T): void {
    this.values.set(input, value);
  }

  settle(): void {
    this.values.settle();
  }

  /** The value of a cell about the whole record, which `make` makes once for all records. */
  summary<T>(name: string, make: (cells: FormCells) => RecordCell<T>): T {
    const cell = this.cells.summary(name, make);
    // Later records then begin with it worked out.
    this.blank?.read(cell);
    return this.read(cell);
  }

  get serials(): ReadonlyMap<string, string> {
    return this.read(this.cells.serials);
  }

  get isBatch(): boolean {
    return this.cells.reading.isBatch ?? false;
  }

  get assumesEmpty(): boolean {
    return this.cells.reading.emptyAnswer !== undefined;
  }

  /** In the order met, with a repeating section's once for each row that it has. */
  get steps(): readonly Field[] {
    return this.read(this.cells.steps);
  }

  /** The first step that applies and has no answer. */
  get firstUnanswered(): FieldCells | undefined {
    return this.summary("unanswered", firstUnansweredCell)[0];
  }

  field(name: string): Field | undefined {
    return this.cells.named(name)?.step;
  }

  /** A field as it stands in the given rows, or in as many of them as it is within. */
  fieldAt(template: Field, path: RowPath): Field {
    return this.cells.at(template.element.name, path)?.step ?? template;
  }

  /** The name that a formula in these rows means by a written one. */
  nameAt(name: string, path: RowPath): string {
    return path.length === 0 ? name : (this.cells.at(name, path)?.step.element.name ?? name);
  }

  hasAnswer(name: string): boolean {
    const field = this.cells.named(name);
    return field !== undefined && this.read(field.answer) !== undefined;
  }

  answerTo(step: Field): ParsedAnswer | undefined {
    const { isBatch, emptyAnswer } = this.cells.reading;
    const field = this.cells.named((isBatch && step.secondTypingOf) || step.element.name);
    const answer = field && this.read(field.answer);
    return answer === undefined ? emptyAnswer?.(step) : (answer ?? undefined);
  }

  stateOf(name: string): FieldState {
    const field = this.cells.named(name);
    return field ? this.read(field.state) : WAITING;
  }

  /** Of the field that a formula in these rows means by a written name. */
  stateAt(name: string, path: RowPath): FieldState {
    const field = path.length === 0 ? this.cells.named(name) : this.cells.at(name, path);
    return field ? this.read(field.state) : WAITING;
  }

  knows(names: readonly string[], path = NO_ROWS): boolean {
    for (const name of names) if (!isSettled(this.stateAt(name, path))) return false;
    return true;
  }

  /** Whether all that a formula reads is known. XPath never waits: to it, what has no answer yet is blank. */
  isReady(formula: Formula, path = NO_ROWS, owner?: Field): boolean {
    if (formula.syntax === "xpath") return true;
    let isKnown = this.knows(formula.needs, path);
    // Which rows it reads can be told only by running it.
    if (isKnown && formula.rowNeeds?.length) formula.value(scopeFor(this, path, owner, () => (isKnown = false)));
    return isKnown;
  }

  /** Whether all of the conditions hold. Undefined while that cannot be told. */
  holds(conditions: readonly Formula[], path = NO_ROWS, owner?: Field): boolean | undefined {
    for (const condition of conditions) {
      const holds = condition.section
        ? this.read(this.cells.condition(condition, path))
        : this.evaluate(condition, path, owner);
      if (!holds) return holds;
    }
    return true;
  }

  /** Undefined while that cannot be told. */
  applies(step: Field): boolean | undefined {
    const field = this.cells.named(step.element.name);
    // A repeating section's field applies only in a row.
    return field ? this.read(field.applies) : false;
  }

  /** Whether a condition keeps it from being asked. Undefined while that cannot be told. */
  isReadOnly(step: Field): boolean | undefined {
    const { readOnly } = this.logicOf(step);
    return readOnly ? this.evaluate(readOnly, pathOf(step), step) : false;
  }

  /** Whether a condition makes it required, though its element is not. */
  isRequiredNow(step: Field): boolean {
    const { required } = this.logicOf(step);
    return required !== undefined && this.evaluate(required, pathOf(step)) === true;
  }

  /** The key, once it is known. */
  get id(): string | undefined {
    const { table } = this.activity;
    return this.knows(table.key.map(({ element }) => element.name)) ? table.idOf(this.scope.valueOf) : undefined;
  }

  /** The stored record that has this key. */
  get stored(): StoredRecord | undefined {
    const { id } = this;
    return id === undefined ? undefined : this.scope.tableStore.find(this.activity.table, id);
  }

  /** Whether a record is being changed, and nothing that these formulas read is. */
  leavesAlone(formulas: readonly Formula[], path = NO_ROWS): boolean {
    const stored = this.activity.action === "change" ? this.stored : undefined;
    if (!stored || formulas.some(({ rowNeeds }) => rowNeeds?.length)) return false;
    const names = formulas.flatMap(({ needs }) => needs).map((name) => this.nameAt(name, path));
    return names.every((name) => this.scope.valueOf(name) === valuesOf(stored)(name));
  }

  /** What an empty answer takes. Undefined while that cannot be told, and `null` if there is no default. */
  defaultOf(step: Field): FieldValue | null | undefined {
    const { element, opens } = step;
    if (opens) return this.rows.wasStored(opens, pathOf(step)) ? fieldValueOf(element, addsRow(step)) : null;
    if (this.keepsOld(step)) {
      const old = valuesOf(this.stored)(element.name);
      return old === "" ? null : fieldValueOf(element, old);
    }
    const formula = this.logicOf(step).default;
    if (!formula) return element.validator.default ?? null;
    if (!this.isReady(formula, pathOf(step), step)) return undefined;
    const { verdict, value } = fitFormula(element, formula, this.scopeAt(pathOf(step), step));
    return verdict.ok && value !== "" ? verdict : null;
  }

  /** Whether an empty answer leaves the field as it was. */
  keepsOld({ element, role }: Field): boolean {
    return this.activity.action === "change" && role !== "again" && !this.isKey(element.name);
  }

  choicesOf(step: Field): readonly Choice[] | undefined {
    return offeredChoices(this, step);
  }

  canFill(text: string, step?: Field): boolean {
    const template = hasPlaceholder(text) ? this.activity.logic?.template(text, step) : undefined;
    return !template || this.isReady(template, pathOf(step));
  }

  /** A text of the spec, with the values that are known filled in. */
  fill(text: string, step?: Field): string {
    const template = hasPlaceholder(text) ? this.activity.logic?.template(text, step) : undefined;
    return template ? shownBy(template, this.scopeAt(pathOf(step))) : text;
  }

  /** `owner` is the field whose own state the formula decides. */
  scopeAt(path: RowPath, owner?: Field): Scope {
    return scopeFor(this, path, owner);
  }

  /** The scope in which a field holds a value that it has not been given, such as a choice that is being tried. */
  supposing(step: Field, value: string, choice?: Choice): Scope {
    const [scope, own] = [this.scopeAt(pathOf(step)), writtenName(step)];
    const valueOf = (name: string): string => (name === own ? value : scope.valueOf(name));
    const { tableStore, record, row, clock } = scope;
    return { tableStore, valueOf, record, row, clock, choice, choiceFor: own };
  }

  logicOf(step: Field): FieldLogic {
    return this.cells.logicOf(step);
  }

  isKey(name: string): boolean {
    return this.activity.table.key.some(({ element }) => element.name === name);
  }

  /** Undefined while that cannot be told. */
  evaluate(condition: Formula, path: RowPath, owner?: Field): boolean | undefined {
    return this.isReady(condition, path, owner) ? condition.value(this.scopeAt(path, owner)) === true : undefined;
  }
}

function firstUnansweredCell(cells: FormCells): RecordCell<readonly FieldCells[]> {
  const parts = partsOfSteps(cells, cells.activity.steps.filter(isAsked), (field) => {
    const itself = [field];
    return cells.graph.derived<readonly FieldCells[]>(NOTHING, (evaluator) =>
      evaluator.read(field.state).is === "unanswered" ? itself : NOTHING,
    );
  });
  return gather(cells, parts, "first");
}
