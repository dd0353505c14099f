// Why a record cannot be stored as it stands, beyond what each answer's own checks say.
import { controlWord } from "../../spec/wording/control-words.ts";
import { shownBy } from "../../spec/expression/value.ts";
import { readsOf, sourcesOf } from "../../spec/logic/dependencies.ts";
import type { Rule } from "../../spec/logic/logic.ts";
import {
  comparePaths,
  type FormItem,
  type FormSection,
  NO_ROWS,
  pathOf,
  repeatsAround,
  type RowPath,
  sharedDepth,
  writtenName,
} from "../../spec/sections.ts";
import { type Element, type Field, isAsked, type Spec } from "../../spec/spec.ts";
import { betweenChoices } from "../../spec/validation/checks/choices.ts";
import { failure } from "../../spec/validation/failure.ts";
import { phrase } from "../../spec/wording/check-words.ts";
import type { Placeholders } from "../../spec/wording/template.ts";
import { formRefusal } from "../../spec/wording/form-messages.ts";
import { type DialogueCode, inForm, recordCount, refusalMessage, say } from "../../spec/wording/say.ts";
import { runEffects } from "../record/effects.ts";
import { offers } from "../record/offered-choices.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { planDeletion } from "../tables/deletion.ts";
import { formCaption, formValue } from "../tables/form-facts.ts";
import type { Write } from "../tables/writes.ts";
import { typingsDiffer } from "./secret-typings.ts";

export type ViolationCode =
  | "required"
  | "values"
  | "range"
  | "unknown"
  | "duplicate"
  | "dependants"
  | "verify"
  | "compute"
  | "effect"
  | "rows"
  | "rule"
  | "warning";

/** All the modes share a record's checks, so a violation is worded for each. */
interface Messages {
  readonly message: string;
  /** What a web form says, if not the same. */
  readonly formMessage?: string;
}

export interface Violation extends Messages {
  readonly code: ViolationCode;
  /** Its message only says that the answer failed a check, so the element's `error` says more. */
  readonly isVague?: boolean;
  /** The rule, computed field or effect that it comes from. */
  readonly rule?: string;
  /** For a warning: the rule with the values that it read. An override lasts as long as this stays the same. */
  readonly basis?: string;
}

/** A violation, with the field that is asked again for it. */
export type Blamed = readonly [field: string, violation: Violation];

/** Each method is one check of a record. */
export class ViolationFinder {
  constructor(
    private readonly spec: Spec,
    private readonly evaluator: RecordEvaluator,
  ) {}

  ofField(step: Field): Blamed[] {
    const { spec, evaluator } = this;
    const { element, secondTypingOf: again } = step;
    const { name } = element;
    const { table } = evaluator.activity;
    const state = evaluator.stateOf(name);
    const link = table.links.get(name);
    const isBlank = state.is === "known" && state.entry.value === "";
    if (state.is === "missing" || (isBlank && evaluator.isRequiredNow(step) && !evaluator.isReadOnly(step)))
      return this.blameField(step, {
        code: "required",
        ...(messagesWithChoices(spec, evaluator, step, "required") ?? refusalMessages(spec, element, "required")),
      });
    if (state.is === "unknown-key" && link)
      return this.blameField(step, {
        code: "unknown",
        ...this.aboutKey("unknown", link.to.name, link.parts),
      });
    if (state.is !== "known") return [];
    if (again) {
      const differ =
        !evaluator.isBatch && typingsDiffer(evaluator, evaluator.read(evaluator.cells.secrets), [again, name]);
      return differ ? [[name, { code: "verify", message: say(spec, "verify") }]] : [];
    }
    if (isBlank) return [];
    if (step.unique && this.isTaken(name, state.entry.value))
      return this.blameField(step, {
        code: "duplicate",
        ...this.aboutKey("duplicate", table.name, [name]),
      });
    return this.ofChoices(step, state.entry.value);
  }

  ofComputed(step: Field): Blamed[] {
    const { name } = step.element;
    const state = this.evaluator.stateOf(name);
    if (state.is !== "misfit") return [];
    const { spec, evaluator } = this;
    const value = state.value || phrase(spec.wording, "blank");
    const messages = said(spec, "compute", { element: name, value }, { element: formCaption(step, evaluator), value });
    return this.blameField(step, { code: "compute", rule: name, ...messages });
  }

  ofCount(section: FormSection, outer: RowPath): Blamed[] {
    const { tooMany } = this.evaluator.rows.of(section, outer);
    const { count } = this.evaluator.activity.table.sections.get(section.name) ?? {};
    if (!tooMany || !count) return [];
    return this.blame(readsOf(count), outer, section, {
      code: "rows",
      rule: section.name,
      message: say(this.spec, "too-many-rows", tooMany),
    });
  }

  ofKey(): Blamed[] {
    const { spec, evaluator } = this;
    const { table, action } = evaluator.activity;
    const { id, stored } = evaluator;
    if (id === undefined) return [];
    const names = table.key.map(({ element }) => element.name);
    const blame = (violation: Violation): Blamed[] => this.blame(names, NO_ROWS, undefined, violation);
    if (action === "add")
      return stored ? blame({ code: "duplicate", ...this.aboutKey("duplicate", table.name, names) }) : [];
    if (!stored) return blame({ code: "unknown", ...this.aboutKey("unknown", table.name, names) });
    const blockers = action === "delete" ? planDeletion(evaluator.scope.tableStore, table, id).blockers : [];
    if (blockers.length === 0) return [];
    const records = (isForm: boolean): Placeholders => ({ records: countByTable(spec, blockers, isForm) });
    return blame({ code: "dependants", ...said(spec, "dependants", records(false), records(true)) });
  }

  ofRule(rule: Rule, path: RowPath): Blamed[] {
    const { name, check, when, at, message, severity, section, isFieldCheck } = rule;
    const { spec, evaluator } = this;
    const chosen = at === undefined ? undefined : evaluator.field(evaluator.nameAt(at, path));
    if (!evaluator.rows.has(repeatsAround(section), path) || (at !== undefined && !evaluator.knows([at], path)))
      return [];
    if (isFieldCheck && !evaluator.stateOf(chosen?.element.name ?? "").entry?.value) return [];
    const scope = evaluator.scopeAt(path);
    // With no field to wait for, an XPath rule would refuse a record that has only been begun.
    const isReady = evaluator.isReady(check, path) && (at !== undefined || evaluator.knows(check.needs, path));
    if (!evaluator.holds(when, path) || !isReady || check.value(scope) !== false) return [];
    // A change that touches nothing the rule reads is not checked again: the record's own effects may have altered the result.
    if (evaluator.leavesAlone([check, ...when], path) || (chosen && !evaluator.applies(chosen))) return [];
    const blamed = this.blamedFor(rule, chosen, path);
    if (blamed === undefined) return [];
    const basis =
      severity === "warning" ? JSON.stringify([name, blamed, ...check.needs.map(scope.valueOf)]) : undefined;
    if (basis && evaluator.read(evaluator.cells.overridden).has(basis)) return [];
    const text = message && shownBy(message, scope);
    const vague = isFieldCheck ? { ...said(spec, "rule"), isVague: true } : { message: say(spec, "rule") };
    const code = basis ? "warning" : (rule.code ?? "rule");
    return [[blamed, { code, rule: name, ...(text ? { message: text } : vague), basis }]];
  }

  ofEffects(): Blamed[] {
    const { spec, evaluator } = this;
    const effects = evaluator.activity.logic?.effects ?? [];
    const isReady = effects.every(({ record, to, when }) =>
      [record, to, ...when].every((formula) => evaluator.isReady(formula)),
    );
    const { misfit } = isReady ? runEffects(effects, evaluator.scope) : {};
    if (!misfit) return [];
    const { effect, element, value } = misfit;
    const violation: Violation = {
      code: "effect",
      rule: effect.name,
      ...said(spec, "compute", { element, value }, { element: formCaption(effect.field), value }),
    };
    return this.blame([effect.record, effect.to].flatMap(readsOf), NO_ROWS, undefined, violation);
  }

  private isTaken(name: string, value: string): boolean {
    const { activity, scope } = this.evaluator;
    const { table, action } = activity;
    return scope.tableStore
      .holding(table, name, value)
      .some((id) => action === "add" || (action === "change" && id !== this.evaluator.id));
  }

  private ofChoices(step: Field, answer: string): Blamed[] {
    const { spec, evaluator } = this;
    const { validator } = step.element;
    const { filter, among } = evaluator.logicOf(step);
    if (!filter && !among) return [];
    const values = validator.multiple ? answer.split(betweenChoices(validator)) : [answer];
    if (values.every((value) => offers(evaluator, step, value))) return [];
    const messages = messagesWithChoices(spec, evaluator, step, "values") ?? { message: say(spec, "rule") };
    return this.blameField(step, { code: "values", ...messages });
  }

  private blamedFor({ check, section }: Rule, chosen: Field | undefined, path: RowPath): string | undefined {
    const own = chosen && this.lastApplying(this.typedSourcesOf(chosen));
    if (own !== undefined) return own;
    const sources = this.typedSources(readsOf(check), path, section);
    // A rule about fields that do not apply, or that a change cannot touch, has no answer to blame.
    const hasNothingTyped = sources.length === 0 && this.evaluator.activity.action === "add";
    return this.lastApplying(sources) ?? (hasNothingTyped ? this.firstAsked() : undefined);
  }

  private blameField(step: Field, violation: Violation): Blamed[] {
    const name = this.lastApplying(this.typedSourcesOf(step)) ?? this.firstAsked();
    return name === undefined ? [] : [[name, violation]];
  }

  /** Puts the violation on the last answer that these fields come from. */
  private blame(names: readonly string[], path: RowPath, owner: FormItem | undefined, violation: Violation): Blamed[] {
    const name = this.lastApplying(this.typedSources(names, path, owner)) ?? this.firstAsked();
    return name === undefined ? [] : [[name, violation]];
  }

  private typedSourcesOf(step: Field): Field[] {
    return isAsked(step) ? [step] : this.typedSources([writtenName(step)], pathOf(step), step);
  }

  /** Those in the rows of `path`, as far as they share the owner's sections, and in any row of other sections. */
  private typedSources(names: readonly string[], path: RowPath, owner: FormItem | undefined): Field[] {
    const sources = sourcesOf(this.evaluator.activity.table, names);
    const isInReach = (step: Field): boolean => {
      const depth = Math.min(path.length, sharedDepth(repeatsAround(step), repeatsAround(owner)));
      return comparePaths(pathOf(step).slice(0, depth), path) === 0;
    };
    return this.evaluator.steps.filter((step) => isAsked(step) && sources.has(writtenName(step)) && isInReach(step));
  }

  private lastApplying(steps: readonly Field[]): string | undefined {
    const { evaluator } = this;
    const endsRows = ({ repeats, opens, element }: Field): boolean =>
      opens !== undefined ||
      (repeats !== undefined && repeats.of === repeats.first && evaluator.scope.valueOf(element.name) === "");
    const applying = steps.filter((step) => evaluator.applies(step) && !evaluator.isReadOnly(step));
    return (applying.findLast((step) => !endsRows(step)) ?? applying.findLast(({ opens }) => opens) ?? applying[0])
      ?.element.name;
  }

  private firstAsked(): string | undefined {
    return this.evaluator.steps.find((step) => isAsked(step) && this.evaluator.applies(step))?.element.name;
  }

  private aboutKey(code: "unknown" | "duplicate", table: string, names: readonly string[]): Messages {
    const { spec, evaluator } = this;
    const typed = (name: string): string => evaluator.fill(`\${${name}}`);
    const labelled = (name: string): string => {
      const field = evaluator.field(name);
      return field?.element.validator.choices
        ? formValue(spec, field, evaluator.scope.valueOf(name), evaluator)
        : typed(name);
    };
    const title = spec.transactions.find(table)?.title ?? table;
    return said(
      spec,
      code,
      { table, key: names.map(typed).join(", ") },
      { table: title, key: names.map(labelled).join(", ") },
    );
  }
}

function said(spec: Spec, code: DialogueCode, values?: Placeholders, formValues = values): Messages {
  return { message: say(spec, code, values), formMessage: say(spec, inForm(code), formValues) };
}

function refusalMessages(spec: Spec, element: Element, code: "required" | "values"): Messages {
  return {
    message: refusalMessage(spec, element, failure(code)),
    formMessage: formRefusal(spec, element, failure(code)),
  };
}

/** "2 MARKET records, 1 ESTIMATE record" or, in a web form, "3 records". */
export function countByTable(spec: Spec, records: readonly Pick<Write, "table">[], isForm: boolean): string {
  const counts = new Map<string, number>();
  for (const { table } of records) counts.set(table, (counts.get(table) ?? 0) + 1);
  if (isForm) return recordCount(spec, [...counts.keys()].join(", "), records.length, true);
  return [...counts]
    .map(([table, count]) => recordCount(spec, table, count, false))
    .join(`${phrase(spec.wording, "comma")} `);
}

/** A message that lists choices must list those on offer, with their labels filled in. Other refusals get none. */
export function messagesWithChoices(
  spec: Spec,
  evaluator: RecordEvaluator,
  step: Field,
  code: string,
): Messages | undefined {
  const { element } = step;
  if (code !== "values" && (code !== "required" || !(element.validator.choices ?? evaluator.logicOf(step).among)))
    return undefined;
  const choices = evaluator.choicesOf(step);
  if (choices?.length) return refusalMessages(spec, withChoices(element, choices), code);
  // With none on offer, it is an earlier answer that must change.
  return choices && code === "required"
    ? { message: say(spec, "rule"), formMessage: controlWord(spec.wording, "no-choices") }
    : undefined;
}

function withChoices(element: Element, choices: Element["validator"]["choices"]): Element {
  return { ...element, validator: { ...element.validator, choices } };
}
