// A form's section headers and matrices, as sections.
import type { Syntax } from "../../spec/expression/parse.ts";
import { allItems, type DraftField, type DraftItem, type DraftSection } from "../draft/draft.ts";
import { addCheck } from "../expressions/checks.ts";
import { argsOf, call, constantIn, joined, named, namesIn, operandsOf } from "../expressions/syntax.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import type { FormLogic } from "./form-logic.ts";
import { richText } from "./rich-texts.ts";

const LONGEST_CONDITION = 2000;

export interface FormRow {
  readonly row: HeadedRow;
  readonly items: readonly DraftItem[];
  /** Its branching logic, in CASTS's terms. */
  readonly condition?: Syntax;
}

/** A header's section runs to the next header. A matrix is a section within it. */
export function inSections(rows: readonly FormRow[], logic: FormLogic): DraftItem[] {
  const headingOf = ({ row }: FormRow): string | undefined => richText(row.cells.get("section"));
  const later = new Set(fieldsOf(rows).map(({ name }) => name));
  return runsOf(rows, (own) => own.row.cells.has("section")).flatMap((run): DraftItem[] => {
    const [first] = run;
    const items = withMatrices(run, logic);
    const heading = first && headingOf(first);
    const when = heading === undefined ? undefined : conditionOfHeader(run, later);
    for (const { name } of fieldsOf(run)) later.delete(name);
    // A header that shows nothing still begins a page.
    if (!first?.row.cells.has("section")) return items;
    const { origin, cells } = first.row;
    const [only, other] = items;
    const section: DraftSection =
      only?.kind === "section" && !other
        ? only
        : { kind: "section", name: `${cells.get("name")} section`, origin, items };
    return [{ ...section, heading: heading && logic.withPiping(heading, origin), when }];
  });
}

function runsOf(rows: readonly FormRow[], starts: (row: FormRow, before: FormRow) => boolean): FormRow[][] {
  const runs: FormRow[][] = [];
  for (const [index, row] of rows.entries()) {
    const before = rows[index - 1];
    if (!before || starts(row, before)) runs.push([]);
    runs.at(-1)?.push(row);
  }
  return runs;
}

function fieldsOf(rows: readonly FormRow[]): DraftField[] {
  return allItems(rows.flatMap(({ items }) => items)).filter((item) => item.kind === "field");
}

function withMatrices(rows: readonly FormRow[], logic: FormLogic): DraftItem[] {
  const matrixOf = ({ row }: FormRow): string | undefined => row.cells.get("matrix");
  return runsOf(rows, (own, before) => matrixOf(own) !== matrixOf(before)).flatMap((run): DraftItem[] => {
    const [first] = run;
    const items = run.flatMap((own) => own.items);
    const name = first && matrixOf(first);
    if (!first || name === undefined) return items;
    if (run.some(({ row }) => /^y/i.test(row.cells.get("ranking") ?? ""))) addRanking(fieldsOf(run), logic);
    return [{ kind: "section", name, origin: first.row.origin, items }];
  });
}

/** In a ranking, each column may be chosen in one row only. */
function addRanking(fields: readonly DraftField[], logic: FormLogic): void {
  for (const [index, field] of fields.entries()) {
    const tests = fields.slice(0, index).map(({ name }) => call("!=", named(field.name), named(name)));
    if (tests.length === 0) continue;
    const check = { syntax: joined("and", tests), origin: field.origin, on: field };
    logic.carry("check", field, `ranking of ${field.name}`, "So a rank may be given twice.", () =>
      addCheck(logic.transaction, { ...check, message: logic.words("rank-taken") }, logic.context),
    );
  }
}

/**
 * REDCap hides a header when all the fields under it are hidden. Undefined if that never happens, or cannot be told
 * before they are asked. `later` names the fields from this section on.
 */
function conditionOfHeader(rows: readonly FormRow[], later: ReadonlySet<string>): string | undefined {
  const fields = fieldsOf(rows);
  // These hold their values even where they are hidden.
  if (fields.some(({ compute, readOnly }) => compute ?? readOnly)) return undefined;
  const inside = new Set(fields.map(({ name }) => name));
  const conditions = new Set<string>();
  for (const { items, condition } of rows) {
    const when = items.at(-1)?.when;
    if (!condition || when === undefined) return undefined;
    if (needsAnswerTo(inside, condition)) continue;
    if (namesIn(condition).some((name) => later.has(name))) return undefined;
    conditions.add(when);
  }
  const any = [...conditions].join(" or ");
  return any === "" || any.length > LONGEST_CONDITION ? undefined : any;
}

/** Whether the condition is sure to fail while all of these fields are blank. */
function needsAnswerTo(names: ReadonlySet<string>, condition: Syntax): boolean {
  const failsOnBlank = (test: Syntax): boolean => {
    if (test.kind !== "call") return false;
    const [left, right] = test.args;
    const ticked = argsOf("has", left)?.[0];
    const [subject, value] = [ticked ?? left, constantIn(right)];
    if (subject?.kind !== "name" || !names.has(subject.text) || value === undefined) return false;
    if (ticked) return test.name === "=" && value === "1";
    return test.name === "!=" ? value === "" : /^[<=>]/.test(test.name) && value !== "";
  };
  return operandsOf("or", condition).every((option) => operandsOf("and", option).some(failsOnBlank));
}
