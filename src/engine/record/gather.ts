// A list drawn from all of a record, such as its violations, kept as a tree of cells. When one field's part changes,
// only the few cells above it are worked out again.
import { inGroupsOf } from "../../common/sequences.ts";
import { type FormSection, NO_ROWS, repeatsAround, type RowPath } from "../../spec/sections.ts";
import type { Field } from "../../spec/spec.ts";
import { ByRow } from "./by-row.ts";
import type { FieldCells, FormCells, RecordCell } from "./form-cells.ts";
import type { RecordEvaluator } from "./record-evaluator.ts";

const BRANCHES = 8;
export const NOTHING: readonly never[] = [];

type ListCell<T> = RecordCell<readonly T[]>;

/** Something that adds to the list once in each row of the repeating sections that it stands in. */
export interface ListPart<T> {
  readonly sections: readonly FormSection[];
  /** It is also in the row that is only on offer. */
  readonly offersRow?: boolean;
  readonly cellAt: (path: RowPath) => ListCell<T>;
}

export function areSameItems<T>(a: readonly T[], b: readonly T[]): boolean {
  return a === b || (a.length === b.length && a.every((item, index) => item === b[index]));
}

/** What each of these steps adds. */
export function partsOfSteps<T>(
  cells: FormCells,
  steps: readonly Field[],
  cellOf: (field: FieldCells) => ListCell<T>,
): ListPart<T>[] {
  return steps.map((step) => ({
    sections: repeatsAround(step),
    offersRow: step.opens !== undefined,
    cellAt: (path) => cellOf(cells.at(step.element.name, path) as FieldCells),
  }));
}

/** All that the parts give, in the form's order. With `"first"` it stops at the first part that gives anything. */
export function gather<T>(cells: FormCells, parts: readonly ListPart<T>[], wanted: "all" | "first"): ListCell<T> {
  const joining = (sourcesOf: (evaluator: RecordEvaluator) => readonly ListCell<T>[]): ListCell<T> =>
    cells.graph.derived<readonly T[]>(
      NOTHING,
      (evaluator) => {
        let found: readonly T[] = NOTHING;
        let joined: T[] | undefined;
        for (const source of sourcesOf(evaluator)) {
          const list = evaluator.read(source);
          if (list.length === 0) continue;
          if (wanted === "first") return list;
          if (found.length === 0) found = list;
          else for (const item of list) (joined ??= [...found]).push(item);
        }
        return joined ?? found;
      },
      areSameItems,
    );

  const treeOver = (sources: readonly ListCell<T>[]): ListCell<T> =>
    sources.length <= BRANCHES ? joining(() => sources) : treeOver(Array.from(inGroupsOf(BRANCHES, sources), treeOver));

  const inRows = (section: FormSection, own: readonly ListPart<T>[], outer: RowPath): ListCell<T> => {
    const openers = own.filter(({ offersRow, sections }) => offersRow && sections.at(-1) === section);
    const rowOf = (some: readonly ListPart<T>[]): ByRow<ListCell<T>> =>
      new ByRow((row) => within(some, [...outer, ...row]));
    const [added, offered] = [rowOf(own), rowOf(openers)];
    return joining(({ rows }) => {
      const { numbers, last } = rows.of(section, outer);
      const sources: ListCell<T>[] = [];
      for (let [row, next] = [1, 0]; row <= last; row++) {
        const exists = numbers[next] === row;
        if (exists) next++;
        sources.push((exists ? added : offered).at([row]));
      }
      return sources;
    });
  };

  const within = (own: readonly ListPart<T>[], path: RowPath): ListCell<T> => {
    const sources: ListCell<T>[] = [];
    for (let index = 0; index < own.length;) {
      const [start, part] = [index++, own[index - 1] as ListPart<T>];
      const section = part.sections[path.length];
      while (section && own[index]?.sections[path.length] === section) index++;
      sources.push(section ? inRows(section, own.slice(start, index), path) : part.cellAt(path));
    }
    return treeOver(sources);
  };

  return within(parts, NO_ROWS);
}
