import type { Syntax } from "../../spec/expression/parse.ts";
import { nameKey } from "../../spec/names.ts";
import { Unsupported } from "../unsupported.ts";
import type { Draft, DraftField, DraftTransaction } from "../draft/draft.ts";
import { addKeys } from "../draft/keys.ts";
import { addCheck } from "../expressions/checks.ts";
import {
  argsOf,
  call,
  constantIn,
  isFilled,
  joined,
  named,
  namesIn,
  partsOf,
  rewritten,
} from "../expressions/syntax.ts";
import { type ExpressionContext, writeExpression } from "../expressions/write-expression.ts";
import { applyRemark } from "../draft/remarks.ts";
import { keepBlank } from "../draft/repair-draft.ts";
import { typeIn } from "../draft/shapes.ts";
import type { Source } from "../import/source.ts";
import { literally, promptFor } from "../draft/texts.ts";
import { affinityOf } from "./affinity.ts";
import { elementOfSqlType, NOT_TYPED_IN } from "./column-types.ts";
import { type Clause, columnOf, type SqlColumn, type SqlTable } from "./schema.ts";
import { SchemaReader } from "./schema-reader.ts";
import { readSqlExpression } from "./sql-expression.ts";
import { type Flavour, flavourOf, IGNORES_CASE } from "./typing.ts";

export function isSql({ text }: Source): boolean {
  return /(?:^|;|\*\/)[ \t]*CREATE\s+(?:\w+\s+){0,3}(?:TABLE|VIEW)\s/im.test(text);
}

export function readSql({ text }: Source, draft: Draft): void {
  const schema = new SchemaReader(draft);
  schema.read(text);
  addTables(draft, schema, flavourOf(text));
}

export function addTables(draft: Draft, { tables, types }: SchemaReader, flavour: Flavour): void {
  const made = [...tables.values()].map((table) => ({
    table,
    transaction: new TableImport(draft, table, types, flavour).make(),
  }));
  addKeys(
    draft,
    made.flatMap(({ table, transaction }) => table.uniques.map((unique) => ({ ...unique, table: transaction }))),
    made.flatMap(({ table, transaction }) =>
      table.references.map((reference) => ({ ...reference, table: transaction })),
    ),
  );
}

class TableImport {
  private readonly transaction: DraftTransaction;
  private readonly context: ExpressionContext;

  constructor(
    private readonly draft: Draft,
    private readonly table: SqlTable,
    private readonly types: ReadonlyMap<string, SqlColumn>,
    private readonly flavour: Flavour,
  ) {
    this.transaction = draft.addTransaction(table.name, table.origin);
    this.context = { isSql: true, field: (name) => this.field(name) };
  }

  make(): DraftTransaction {
    const { draft, table, transaction, context } = this;
    transaction.settings.description = table.comment;
    const columns = table.columns
      .map((declared) => this.resolved(declared))
      .flatMap((column) => {
        const field = this.addColumn(column);
        return field ? [{ column, field }] : [];
      });
    transaction.key = table.key.map((name) => transaction.find(name)?.name ?? name);
    for (const { column, field } of columns) {
      field.element.required ||= transaction.key.includes(field.name);
      this.addValue(field, column);
      for (const clause of column.checks) {
        const ofValue = (part: Syntax): Syntax => (part.kind === "name" ? named(field.name) : part);
        draft.carry("check", field, `check ${clause.source}`, () =>
          addCheck(transaction, { syntax: rewritten(this.read(clause), ofValue), origin: clause, on: field }, context),
        );
      }
    }
    for (const clause of table.checks)
      draft.carry("check", clause, `check ${clause.source}`, () =>
        addCheck(transaction, { syntax: this.withNulls(this.read(clause)), origin: clause }, context),
      );
    // If every field is a counter or computed, ask for the first. Otherwise no record could be entered.
    const [first] = transaction.fields;
    if (first?.counter && transaction.fields.every(({ counter, compute }) => counter ?? compute))
      first.counter = undefined;
    for (const { column, field } of columns) this.omitOptions(field, column);
    return transaction;
  }

  private omitOptions(
    field: DraftField,
    { name, collation = "", firstNumber = this.table.firstNumber }: SqlColumn,
  ): void {
    const { key, uniques, checks } = this.table;
    const compared = [
      ...key,
      ...uniques.flatMap(({ columns }) => columns),
      ...checks.flatMap(({ tokens }) => tokens.map(({ text }) => text)),
    ];
    if (IGNORES_CASE.test(collation) && compared.some((word) => nameKey(word) === nameKey(name)))
      this.draft.omit(
        field,
        `collation of ${name}: ${collation}`,
        "Its keys and checks tell capitals from small letters here.",
      );
    if (field.counter && firstNumber && firstNumber !== "1")
      this.draft.omit(
        field,
        `first number of ${name}: ${firstNumber}`,
        "A counter goes on from the highest number among its records.",
      );
  }

  private field(name: string): DraftField {
    const field = this.transaction.find(name);
    if (!field) throw new Unsupported(`${this.table.name} has no field "${name}".`);
    return field;
  }

  private read({ tokens }: Clause): Syntax {
    return readSqlExpression(tokens, {
      flavour: this.flavour,
      typeOf: (name) => this.transaction.find(name)?.element,
      affinityOf: (name) => {
        const column = columnOf(this.table, name);
        return column && affinityOf(column.type);
      },
    });
  }

  /** The column with the type and checks of its enum or domain. */
  private resolved(column: SqlColumn, depth = 0): SqlColumn {
    const userType = depth < 10 ? this.types.get(column.type) : undefined;
    if (!userType) return column;
    const { type, sizes } = userType;
    const [notNull, checks] = [column.notNull ?? userType.notNull, [...column.checks, ...userType.checks]];
    return this.resolved(
      { ...column, type, sizes, notNull, checks, default: column.default ?? userType.default },
      depth + 1,
    );
  }

  private addColumn(column: SqlColumn): DraftField | undefined {
    const { name, origin, type, notNull, comment } = column;
    if (NOT_TYPED_IN.test(type) && !/INT|CHAR|CLOB|TEXT/.test(type) && !this.table.key.includes(name))
      return this.draft.omit(
        origin,
        `column ${name} of ${this.table.name}`,
        `Nobody types a value of the type ${type}.`,
      );
    const element = elementOfSqlType(column, this.flavour);
    const field = this.transaction.addField(name, origin, {
      ...(element ?? { type: "text" }),
      prompt: promptFor(name),
      required: notNull,
      help: comment && literally(comment),
    });
    if (!element)
      this.draft.omit(field, `type of ${name}: ${type.replaceAll(" [ ]", "[]")}`, "It takes any text here.");
    applyRemark(this.draft, this.transaction, field, column.remark);
    return field;
  }

  private addValue(field: DraftField, { isSerial, type, computed, default: fallback }: SqlColumn): void {
    const { draft, context } = this;
    const { element } = field;
    const written = (syntax: Syntax): string => writeExpression(syntax, context, typeIn(element)).text;
    if (isSerial ?? (/SERIAL/.test(type) || /^nextval\b/i.test(fallback?.source ?? ""))) {
      field.counter = true;
      element.range = undefined;
    } else if (computed) {
      field.compute = draft.carry("calculation", field, `calculation of ${field.name}: ${computed.source}`, () =>
        written(this.read(computed)),
      );
      if (!field.compute) keepBlank(field);
    } else if (fallback) {
      try {
        const [only] = fallback.tokens;
        const syntax = this.read(fallback);
        const value = syntax.kind === "name" ? only?.text : constantIn(syntax);
        if (value !== undefined) {
          element.default =
            (element.values?.get("1") === "Yes" ? String(Number(/^[1ty]/i.test(value))) : value) || undefined;
          // A default of '' means that an empty answer is allowed.
          if (value === "" && only?.kind === "text") element.required = false;
        } else if (element.date && (argsOf("today", syntax) ?? argsOf("now", syntax))) element.default = "today";
        else if (element.date && partsOf(syntax).some((part) => argsOf("today", part))) field.default = written(syntax);
        else throw new Unsupported();
      } catch (error) {
        if (!(error instanceof Unsupported)) throw error;
        element.required = false;
        draft.omit(field, `default of ${field.name}: ${fallback.source}`, "Only the database can work it out.");
      }
    }
  }

  /** Guards `=`, `!=` and patterns against blanks. SQL passes any comparison with NULL, and CASTS only an ordering. */
  private withNulls(syntax: Syntax): Syntax {
    if (namesIn(syntax).length < 2) return syntax;
    return rewritten(syntax, (part) => {
      const isCompared =
        part.kind === "call" &&
        ["=", "!=", "matches"].includes(part.name) &&
        part.args.every((arg) => !argsOf("blank", arg) && !argsOf("not", arg));
      const optional = isCompared ? namesIn(part).filter((name) => !this.field(name).element.required) : [];
      return optional.length > 0
        ? call(
            "if",
            joined(
              "and",
              optional.map((name) => isFilled(named(name))),
            ),
            part,
          )
        : part;
    });
  }
}
