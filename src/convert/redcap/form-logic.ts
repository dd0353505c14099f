// What the references in one form's logic and texts stand for, and what is lost in carrying those over.
import type { Syntax } from "../../spec/expression/parse.ts";
import type { Placeholders } from "../../spec/wording/control-words.ts";
import type { Draft, DraftField, DraftTransaction, ExpressionKind, Origin } from "../draft/draft.ts";
import { type OwnWord, ownWords } from "../draft/own-words.ts";
import { keepBlank } from "../draft/repair-draft.ts";
import { typeIn } from "../draft/shapes.ts";
import { literally } from "../draft/texts.ts";
import { lookUp } from "../expressions/read-expression.ts";
import { call, joined, literal, named, namesIn, operandsOf, rewritten } from "../expressions/syntax.ts";
import { type ExpressionContext, writeExpression } from "../expressions/write-expression.ts";
import type { HeadedRow } from "../import/headed-rows.ts";
import { Unsupported } from "../unsupported.ts";
import { CalculationChain, calculationIn, fitToResult } from "./calculations.ts";
import { withoutEmbedded } from "./field-types.ts";
import { momentKindOf } from "./moments.ts";
import { newField, typeOf } from "./new-field.ts";
import { readRedcapLogic, type Reference, referenceIn, writtenReference } from "./redcap-logic.ts";
import { EVENT, INSTANCE, NONE } from "./row-key.ts";
import { textOf, translateLogic } from "./translate-logic.ts";

/** A reference in a text. Other brackets, as in `[1]` or `[Optional]`, are the text's own. */
const PIPED = /((?:\[[a-z][-\w]*(?:\([^)\]]*\))?(?::[^\]]*)?\])+(?:\[\d+\])?)/;
/** What REDCap shows for an answer that it has not got. */
const NO_ANSWER = "______";
const SMART_VARIABLE = /\[(?:record|user|event|arm|survey|form|instrument|project|previous|current|next|first|last)-/;
const NEIGHBOUR = /^(?:previous|next)-/;

type Place = Origin | DraftField;

export class FormLogic {
  /** The form's own fields, and the record's ID. */
  readonly own = new Map<HeadedRow, DraftField>();
  /** The fields of other forms, events and instances that its logic reads. */
  readonly borrowed = new Map<string, { readonly row: HeadedRow; readonly field: DraftField }>();
  /** By a field that has choices: the calculated field that holds its answer's label, for texts to show. */
  readonly labels = new Map<DraftField, DraftField>();
  readonly context: ExpressionContext = { field: (name) => this.field(name) };
  private readonly byName = new Map<string, DraftField>();
  private readonly calculated = new Set<HeadedRow>();
  private readonly chain = new CalculationChain();
  private readonly listed = new Set<string>();

  constructor(
    private readonly draft: Draft,
    readonly transaction: DraftTransaction,
    private readonly dictionary: ReadonlyMap<string, HeadedRow>,
  ) {}

  /** Words of the importer's own, in the dictionary's language. */
  words(code: OwnWord, values?: Placeholders): string {
    return ownWords(this.language, code, values);
  }

  get language(): string | undefined {
    return this.draft.languages[0]?.tag;
  }

  add(field: DraftField, row?: HeadedRow): DraftField {
    this.byName.set(field.name, field);
    if (row) this.own.set(row, field);
    return field;
  }

  /** As the draft's `carry`. `consequence` says what differs if it cannot be. */
  carry<T>(kind: ExpressionKind, where: Place, what: string, consequence: string, work: () => T): T | undefined {
    return this.draft.carry(kind, where, what, () => {
      const result = attempt(work);
      if (result instanceof Unsupported) throw new Unsupported(`${result.message} ${consequence}`);
      return result;
    });
  }

  omit(where: Place, what: string, why: string): void {
    if (this.isNews(what)) this.draft.omit(where, what, why);
  }

  differs(where: Place, what: string, how: string): void {
    if (this.isNews(what)) this.draft.differs(where, what, how);
  }

  /** `owner` is the field that the expression belongs to, and `whole` the expression that `syntax` is part of. */
  translate(syntax: Syntax, owner?: DraftField, whole = syntax): Syntax {
    const references = namesIn(whole).flatMap((written) => referenceIn(written) ?? []);
    return translateLogic(syntax, (written) => this.resolve(written, references, owner), this.context);
  }

  /** Branching logic. If only some of the clauses that `and` joins cannot be carried, the others are. */
  condition(source: string, name: string, where: Place): { syntax: Syntax; text: string } | undefined {
    const what = `branching logic of ${name}: ${source}`;
    const owner = "kind" in where ? where : undefined;
    return this.carry("condition", where, what, `So ${name} is always shown.`, () => {
      const whole = readRedcapLogic(source);
      const results = operandsOf("and", whole).map((clause) => attempt(() => this.clause(clause, whole, owner)));
      const kept = results.filter((result): result is Syntax => !(result instanceof Unsupported));
      const failures = results.filter((result) => result instanceof Unsupported);
      if (failures[0] && kept.length === 0) throw failures[0];
      const syntax = joined("and", kept);
      const { text } = writeExpression(syntax, this.context, "boolean");
      const reasons = [...new Set(failures.map(({ message }) => message))].join(" ");
      if (reasons)
        this.draft.omit(
          where,
          `part of the ${what}`,
          `${reasons} So ${name} is shown whenever the rest holds.`,
          "condition",
        );
      if (namesIn(syntax).includes(EVENT))
        this.differs(
          where,
          `the event in the ${what}`,
          "A record that is typed has no event, so that test passes there.",
        );
      return { syntax, text };
    });
  }

  /** Reads a field's calculation, once. It runs on demand, because an expression that reads the field needs its type. */
  calculate(field: DraftField, row: HeadedRow): void {
    if (this.calculated.has(row)) return;
    this.calculated.add(row);
    const source = calculationIn(row);
    if (source === undefined) return;
    const { element, name } = field;
    element.required = false;
    field.compute = this.carry(
      "calculation",
      field,
      `calculation of ${name}: ${source}`,
      `So ${name} stays blank.`,
      () => this.chain.follow(() => fitToResult(element, this.translate(readRedcapLogic(source), field), this.context)),
    );
    if (field.compute?.includes(`\${${EVENT}}`))
      this.differs(field, `the event in the calculation of ${name}`, `The event of a typed record is "${NONE}".`);
    if (field.compute !== undefined) return;
    keepBlank(field);
    field.lacksValue = true;
  }

  /** A text with its references filled in. It is given as it is written, and returned with `${` escaped. */
  withPiping(text: string, where: Place): string {
    return this.piped(literally(withoutEmbedded(text)), where);
  }

  /** As `withPiping`, for a text that is escaped already. */
  piped(text: string, where: Place): string {
    return text
      .split(PIPED)
      .map((part, index) => (index % 2 === 0 ? part : this.pipe(part, where)))
      .join("");
  }

  /** The expression for a default that pipes in other answers. @throws Unsupported */
  pipedDefault(text: string, owner: DraftField): string {
    const parts = text.split(PIPED).flatMap((part, index): Syntax[] => {
      if (index % 2 === 0) return part === "" ? [] : [literal(part)];
      const value = this.translate(named(part), owner);
      const [source] = namesIn(value).map((name) => this.field(name));
      if (source && [...this.own.values()].includes(source) && !this.transaction.key.includes(source.name))
        throw new Unsupported(`REDCap fills it in as the form opens, when ${source.name} is still blank.`);
      const isLabel = source?.element.values && !owner.element.values && !part.includes(":value");
      return [isLabel && value.kind === "name" ? call("label", value) : value];
    });
    const [only, other] = parts;
    const type = typeIn(owner.element);
    const isAsItIs = only && !other && (type !== "text" || momentKindOf(owner.element));
    const value = isAsItIs
      ? only
      : joined(
          "&",
          parts.map((part) => textOf(part, this.context)),
        );
    return writeExpression(value, this.context, type === "number" ? type : undefined).text;
  }

  /** A thing is listed once for each form. */
  private isNews(what: string): boolean {
    return !this.listed.has(what) && Boolean(this.listed.add(what));
  }

  private field(name: string): DraftField {
    const field = this.byName.get(name);
    if (!field) throw new Unsupported(`It reads ${name}, which is not a field.`);
    return field;
  }

  private clause(clause: Syntax, whole: Syntax, owner: DraftField | undefined): Syntax {
    const unknownEvent = call("=", named(EVENT), literal(NONE));
    const syntax = rewritten(this.translate(clause, owner, whole), (part) => {
      const isTest = part.kind === "call" && /^(?:!?=|contains|startsWith|not)$/.test(part.name);
      return isTest && namesIn(part).includes(EVENT) ? call("or", unknownEvent, part) : part;
    });
    writeExpression(syntax, this.context, "boolean");
    return syntax;
  }

  /** `others` are all the references of the same expression. @throws Unsupported */
  private resolve(written: string, others: readonly Reference[], owner: DraftField | undefined): Syntax {
    const reference = referenceIn(written);
    if (!reference) return this.smartVariable(written);
    const { name, code, event, instance, modifiers } = reference;
    const row = this.dictionary.get(name);
    if (!row || typeOf(row) === "descriptive") throw new Unsupported(`It reads ${name}, which is not a field.`);
    if (name === `${this.transaction.name}_complete` && !this.own.has(row) && !(event ?? instance))
      throw new Unsupported("It reads the form's own status, which a trial does not have.");
    const home = this.own.get(row);
    const isElsewhere = (event ?? instance) !== undefined;
    const isApart =
      isElsewhere &&
      ((home !== undefined && home === owner) ||
        [event, instance].some((part) => NEIGHBOUR.test(part ?? "")) ||
        others.some((other) => other.name === name && (other.event !== event || other.instance !== instance)));
    if (home && isElsewhere && !isApart)
      this.differs(
        home,
        `the event or instance in ${writtenReference(reference)}`,
        `This record's own ${name} is read.`,
      );
    const field = home && !isApart ? home : this.borrow(row, isApart ? reference : undefined);
    if (field === home) this.calculate(field, row);
    if (code !== undefined) return call("has", named(field.name), literal(code));
    return modifiers.includes("label") && field.element.values ? call("label", named(field.name)) : named(field.name);
  }

  private smartVariable(written: string): Syntax {
    const names = { "[event-name]": EVENT, "[current-instance]": INSTANCE, "[record-name]": this.transaction.key[0] };
    const name = lookUp(names, written);
    if (name === undefined) throw new Unsupported(`${written} is about REDCap itself, not an answer.`);
    return named(name);
  }

  /** With `apart`, it is that field in another event or instance, which the form must tell from its own. */
  private borrow(row: HeadedRow, apart: Reference | undefined): DraftField {
    const key = apart ? writtenReference(apart) : (row.cells.get("name") ?? "");
    const known = this.borrowed.get(key);
    if (known) return known.field;
    const place = [apart?.event, apart?.instance].filter(Boolean).join(" ");
    const name = apart ? `${apart.name}_${place.replace(/\W/g, "_")}` : key;
    const field = this.add(newField(this.draft, this.transaction, name, row));
    if (apart) Object.assign(field, { column: key }).element.prompt += ` (${place.replace(/[-_]/g, " ")})`;
    this.borrowed.set(key, { row, field });
    return field;
  }

  private pipe(written: string, where: Place): string {
    const reference = referenceIn(written);
    const row = reference && this.dictionary.get(reference.name);
    if (written === "[record-name]") return `\${${this.transaction.key[0]}}`;
    if (!row && !SMART_VARIABLE.test(written)) return written;
    const field = row && (this.own.get(row) ?? this.borrowed.get(reference.name)?.field);
    const isApart = [reference?.event, reference?.instance].some((part) => NEIGHBOUR.test(part ?? ""));
    if (
      !field ||
      field === where ||
      isApart ||
      reference.code !== undefined ||
      reference.modifiers.includes("unchecked")
    ) {
      const what = `${written} in the texts of ${this.transaction.name}`;
      this.omit(where, what, `The form does not have it, so ${NO_ANSWER} is shown.`);
      return NO_ANSWER;
    }
    const isLabel = field.element.values && !reference.modifiers.includes("value");
    return `\${${(isLabel ? this.labelOf(field) : field).name}}`;
  }

  private labelOf(field: DraftField): DraftField {
    const { name, origin } = field;
    const label = this.labels.get(field) ?? {
      ...this.transaction.newField(`${name}_label`, origin, { type: "text", prompt: `Label of ${name}` }),
      compute: `label(\${${name}})`,
      hidden: true,
    };
    this.labels.set(field, label);
    return label;
  }
}

function attempt<T>(work: () => T): T | Unsupported {
  try {
    return work();
  } catch (error) {
    if (error instanceof Unsupported) return error;
    throw error;
  }
}
