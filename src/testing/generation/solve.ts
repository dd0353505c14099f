// Decides a condition by trying every value of the fields that it reads, where those are few enough.
import { sessionTables } from "../../engine/tables/table-store.ts";
import { Writes } from "../../engine/tables/writes.ts";
import type { Formula } from "../../spec/logic/logic.ts";
import { isSection } from "../../spec/sections.ts";
import type { Transaction } from "../../spec/spec.ts";
import type { FieldValue, Validator } from "../../spec/validation/validator.ts";
import { acceptedAnswers } from "../../study/documents/scale.ts";
import type { Effort } from "./effort.ts";

/** Combinations of values, for one condition and for all that one solver is asked. */
const MOST_TRIED = 20_000;
const MOST_TRIED_IN_ALL = 2_000_000;
/** Enough for a condition on a few choices, and still allowed when all else is used up. */
const FEWEST_TRIED = 100;

/** By field. */
export type Values = ReadonlyMap<string, string>;

/** What differs from session to session or from row to row: the clock, a row's place, and what is drawn at random. */
const UNFIXED = /\btoday\b|\b(?:now|position|index|last|random|uuid|once)\s*\(/i;

/** The values that an element accepts, worked out only as far as they are asked for. */
class Domain {
  private static readonly known = new WeakMap<Validator, Domain | undefined>();
  private readonly values: string[] = [];

  private constructor(private readonly rest: Iterator<FieldValue, unknown>) {}

  /** Undefined if there are too many. */
  static of(validator: Validator): Domain | undefined {
    if (!this.known.has(validator)) {
      const accepted = acceptedAnswers(validator, MOST_TRIED);
      this.known.set(validator, accepted && new Domain(accepted));
    }
    return this.known.get(validator);
  }

  /** A blank, if there may be one, comes after the last. */
  at(index: number, mayBeBlank: boolean): string | undefined {
    const { values } = this;
    for (let next; index >= values.length && !(next = this.rest.next()).done;) values.push(next.value.value);
    return values[index] ?? (mayBeBlank && index === values.length ? "" : undefined);
  }
}

interface Variable {
  readonly name: string;
  readonly domain: Domain;
  readonly mayBeBlank: boolean;
  index: number;
}

function dependsOnAnswersAlone({ source, syntax, readsClock, rowNeeds }: Formula): boolean {
  const readsRecords = !syntax && /\$\{[^}]*\./.test(source);
  // Where codes repeat, a choice's label depends on the field's filter.
  return (
    !readsRecords && !readsClock && !rowNeeds?.length && !UNFIXED.test(source) && !/choice-(?:name|label)/.test(source)
  );
}

export class Solver {
  private left = MOST_TRIED_IN_ALL;

  constructor(
    private readonly activity: Transaction,
    private readonly effort: Effort,
  ) {}

  /** Values that give the `wanted` outcomes; "never" if there are none; nothing if that cannot be decided. */
  solve(formulas: readonly Formula[], wanted: (outcomes: unknown[]) => boolean): Values | "never" | undefined {
    const variables = formulas.every(dependsOnAnswersAlone) ? this.variablesOf(formulas) : undefined;
    if (!variables) return undefined;
    const values = new Map<string, string>();
    const moveTo = (variable: Variable, index: number): boolean => {
      const value = variable.domain.at(index, variable.mayBeBlank);
      variable.index = index;
      return value !== undefined && Boolean(values.set(variable.name, value));
    };
    if (!variables.every((variable) => moveTo(variable, 0))) return "never";
    // A path may come upon more than it names, such as all the text of a section.
    let readsMore = false;
    const valueOf = (name: string): string => {
      readsMore ||= !values.has(name);
      return values.get(name) ?? "";
    };
    const scope = { tableStore: sessionTables(new Writes(), ""), valueOf };
    const most = Math.min(MOST_TRIED, Math.max(FEWEST_TRIED, this.left));
    for (let tried = 0; tried < most; tried++, this.left--) {
      if (this.effort.isOverdue()) return undefined;
      if (wanted(formulas.map((formula) => formula.value(scope)))) return values;
      // As on an odometer, a variable that has run through its values starts again and moves the next one on.
      if (!variables.some((variable) => moveTo(variable, variable.index + 1) || !moveTo(variable, 0)))
        return readsMore ? undefined : "never";
    }
    if (most < MOST_TRIED)
      this.effort.cutShort.add(
        `After ${MOST_TRIED_IN_ALL.toLocaleString("en")} combinations of answers, each further condition of ${this.activity.name} got only ${FEWEST_TRIED} tries.`,
      );
    return undefined;
  }

  private variablesOf(formulas: readonly Formula[]): Variable[] | undefined {
    const { table, logic, syntax } = this.activity;
    const variables: Variable[] = [];
    for (const name of new Set(formulas.flatMap(({ needs }) => needs))) {
      const field = table.field(name) ?? table.item(name);
      if (!field || isSection(field) || field.role !== "asked") return undefined;
      const { validator } = field.element;
      const domain = Domain.of(validator);
      if (!domain) return undefined;
      const { when = [], readOnly } = logic?.fields.get(name) ?? {};
      // XPath does not wait for an answer, and finds it blank meanwhile.
      const mayBeBlank = !validator.required || when.length > 0 || readOnly !== undefined || syntax === "xpath";
      variables.push({ name, domain, mayBeBlank, index: 0 });
    }
    return variables;
  }
}
