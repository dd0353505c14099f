// All of a record's violations. Each check is a cell, so an answer runs again only those that read it.
import { isSection, itemsWithin, repeatsAround } from "../../spec/sections.ts";
import type { Spec } from "../../spec/spec.ts";
import type { FormCells, RecordCell } from "../record/form-cells.ts";
import { areSameItems, gather, type ListPart, NOTHING, partsOfSteps } from "../record/gather.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { type Blamed, type Violation, ViolationFinder } from "./violations.ts";

type Violations = ReadonlyMap<string, Violation>;

const NO_VIOLATIONS: Violations = new Map();

/** The first violation of each field that is asked. A computed field's goes to an answer that it is computed from. */
export function violationsOf(spec: Spec, evaluator: RecordEvaluator): Violations {
  return evaluator.summary("violations", (cells) => {
    const lists = checksOf(spec, cells).flatMap((parts) => (parts.length > 0 ? [gather(cells, parts, "all")] : []));
    return cells.graph.derived(NO_VIOLATIONS, (own) => {
      const violations = new Map<string, Violation>();
      for (const list of lists)
        for (const [name, violation] of own.read(list)) if (!violations.has(name)) violations.set(name, violation);
      return violations.size > 0 ? violations : NO_VIOLATIONS;
    });
  });
}

/** Of two violations of one field, the one whose check comes first here is reported. Rules say more than a misfit does. */
function checksOf(spec: Spec, cells: FormCells): ListPart<Blamed>[][] {
  const { steps, logic, table, rowFields } = cells.activity;
  const check = (find: (finder: ViolationFinder) => readonly Blamed[]): RecordCell<readonly Blamed[]> =>
    cells.graph.derived<readonly Blamed[]>(
      NOTHING,
      (evaluator) => {
        const found = find(new ViolationFinder(spec, evaluator));
        return found.length > 0 ? found : NOTHING;
      },
      areSameItems,
    );
  const once = (find: (finder: ViolationFinder) => readonly Blamed[]): ListPart<Blamed>[] => [
    { sections: [], cellAt: () => check(find) },
  ];
  // A list for each rule of a repeating section, so that all of its rows come before the next rule's.
  const rules = (severity: "error" | "warning"): ListPart<Blamed>[] =>
    (logic?.rules ?? [])
      .filter((rule) => rule.severity === severity)
      .map((rule) => {
        const sections = repeatsAround(rule.section);
        const part: ListPart<Blamed> = { sections, cellAt: (path) => check((finder) => finder.ofRule(rule, path)) };
        return sections.length === 0 ? part : { sections: [], cellAt: () => gather(cells, [part], "all") };
      });
  const repeating = (rowFields ? itemsWithin(table.root) : []).filter(isSection).filter(({ rows }) => rows);
  return [
    partsOfSteps(
      cells,
      steps.filter(({ role }) => role !== "note"),
      ({ step }) => check((finder) => finder.ofField(step)),
    ),
    once((finder) => finder.ofKey()),
    rules("error"),
    partsOfSteps(
      cells,
      steps.filter(({ role }) => role === "computed"),
      ({ step }) => check((finder) => finder.ofComputed(step)),
    ),
    repeating.map((section) => ({
      sections: repeatsAround(section.parent),
      cellAt: (outer) => check((finder) => finder.ofCount(section, outer)),
    })),
    once((finder) => finder.ofEffects()),
    rules("warning"),
  ];
}
