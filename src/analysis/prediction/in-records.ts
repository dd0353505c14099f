// Slips that only a lookup, a rule or a key can catch are tried inside whole records.
import type { Steps } from "../../common/steps.ts";
import { askedField } from "../../engine/fields.ts";
import { type DialogueProgress, evolve } from "../../engine/progress.ts";
import { type AnswerOutcome, outcomeOf, validateField } from "../../engine/validation/validate-field.ts";
import { RecordValidation } from "../../engine/validation/validate-record.ts";
import { readsOf, sourcesOf } from "../../spec/logic/dependencies.ts";
import { fieldInRows, repeatsAround } from "../../spec/sections.ts";
import type { Field, Spec, Transaction } from "../../spec/spec.ts";
import { type Answers, RecordMaker } from "../../study/documents/generate-documents.ts";
import { catchRates, type Caught, elementSlipCheck, FEWEST_SLIPS } from "./catching.ts";

const RECORDS = 8;
/** A slip may change every field that follows it, so a larger form gets fewer tries. */
const FIELD_VISITS = 150_000;
const MOST_SLIPS_A_KIND = 300;

export class SampleRecords {
  private readonly records: {
    readonly answers: Answers;
    /** With all of them given, so that trying a slip costs only what it changes. */
    readonly filled: DialogueProgress;
  }[] = [];
  private readonly guarded: ReadonlySet<string>;

  constructor(
    private readonly spec: Spec,
    private readonly activity: Transaction,
  ) {
    const { logic, table, action } = activity;
    const read = [
      ...(logic?.rules.flatMap(({ check }) => readsOf(check)) ?? []),
      ...[...table.links.values()].flatMap(({ parts }) => parts),
      ...[...(logic?.fields ?? [])].flatMap(([name, { filter, among }]) => ((filter ?? among) ? [name] : [])),
      ...(action === "add" ? [] : table.key.map(({ element }) => element.name)),
    ];
    this.guarded = sourcesOf(table, read);
  }

  /** Makes up the records, unless no field needs them. */
  *make(): Steps<void> {
    const { spec, activity } = this;
    if (this.guarded.size === 0) return;
    const maker = new RecordMaker(spec, 1);
    while (this.records.length < RECORDS) {
      const start = maker.dialogue.progress;
      const answers = yield* maker.making(activity);
      if (!answers) break;
      const outcomes = [...answers].map(([name, text]) => this.outcome(askedField(activity, name), text));
      this.records.push({ answers, filled: outcomes.reduce(evolve, start) });
    }
  }

  /** Whether more than its own checks may refuse an answer. */
  guards({ element }: Field): boolean {
    return this.guarded.has(element.name);
  }

  /** `undefined` if no sample record has the field. Of its rows, the first is tried. */
  *measure(written: Field): Steps<{ answers: string[]; caught: Caught } | undefined> {
    const { spec, activity, guarded } = this;
    const field = fieldInRows(
      written,
      repeatsAround(written).map(() => 1),
    );
    const { name, validator } = field.element;
    const records = this.records.filter(({ answers }) => answers.get(name));
    if (records.length === 0) return undefined;
    const answers = records.map((record) => record.answers.get(name) ?? "");
    const own = elementSlipCheck(validator, answers);
    const affordable = Math.floor(FIELD_VISITS / activity.steps.length / guarded.size / 4);
    const caught = yield* catchRates(
      { answers, whole: false },
      (slip, index) => {
        const [verdict, record] = [own(slip, index), records[index]];
        if (verdict !== false || !record) return verdict;
        const setup = { spec, mode: "batch", activity } as const;
        return new RecordValidation(setup, record.filled, [this.outcome(field, slip)]).violations.size > 0;
      },
      Math.min(MOST_SLIPS_A_KIND, Math.max(FEWEST_SLIPS, affordable)),
    );
    return { answers, caught };
  }

  private outcome(field: Field, text: string): AnswerOutcome {
    return outcomeOf(this.spec, field.element, validateField(this.activity, field, text), "prompt", text);
  }
}
