// Makes a spec of a file that defines a form or a table.
import path from "node:path";
import { fileNameFor } from "../../common/files/workspace.ts";
import { Refusal } from "../../common/refusal.ts";
import { listed } from "../../common/text/words.ts";
import { Draft, EXPRESSION_KINDS } from "../draft/draft.ts";
import { repairDraft } from "../draft/repair-draft.ts";
import { promptFor, titleFor } from "../draft/texts.ts";
import { isDatabase, readDatabase } from "../sql/read-database.ts";
import { addStartingRows } from "../sql/starting-rows.ts";
import { mainFile, sourceOf } from "./given-files.ts";
import { KeptFiles } from "./kept-files.ts";
import { IMPORT_KINDS, type ImportKind } from "./kind-names.ts";
import { kindOf, parseKind, READERS } from "./kinds.ts";
import type { Source } from "./source.ts";
import { type ImportSummary, inSourceOrder } from "./summary.ts";

export const LARGEST_IMPORT = 256 * 2 ** 20;

interface ImportOptions extends Partial<Pick<Source, "language" | "beside">> {
  /** Where the file is, if it is on this disk. */
  readonly location?: string;
  /** One of `IMPORT_KINDS`. By default it is told from the content. */
  readonly kind?: string;
  readonly encoding?: string;
  /** Whether a database's rows become starting records. */
  readonly records?: boolean;
  /** Gives the name that the spec will have, from that of the definition without its ending. */
  readonly nameSpec?: (stem: string) => string;
}

interface Imported {
  /** The file that held the definition: of a zip, one of its members. */
  readonly file: string;
  readonly specName: string;
  /** A spec that has no errors, once `files` are beside it. */
  readonly text: string;
  /** The text of each further file, by its name. */
  readonly files: ReadonlyMap<string, string>;
  readonly summary: ImportSummary;
  /** It is a database with rows that `records` would bring along. */
  readonly offersRecords: boolean;
  readonly assumed?: string;
}

/** @throws Refusal */
export function importFile(bytes: Buffer, givenName: string, options: ImportOptions = {}): Imported {
  const { language, encoding, location, records, beside = () => undefined, nameSpec = fileNameFor } = options;
  const namedKind = parseKind(options.kind);
  const main = mainFile({ bytes, name: givenName, beside }, namedKind, encoding);
  const { name } = main;
  const { base, name: stem } = path.parse(name);
  const specName = nameSpec(stem);
  const [draft, kept, assumptions] = [new Draft(), new KeptFiles(specName), new Set<string>()];
  const database =
    isDatabase(main.bytes) && (namedKind ?? "sql") === "sql"
      ? readDatabase((main.bytes === bytes ? location : undefined) ?? main.bytes, name, draft, records)
      : undefined;
  if (records && !database)
    throw new Refusal("bad-option", `Only a SQLite database can bring its rows along, and ${name} is not one.`);
  const kind = database
    ? "a SQLite database"
    : readSource(sourceOf(main, { language, encoding, assumptions, keep: kept.keep }), namedKind, draft);
  const unread = main.unread?.() ?? [];
  if (unread.length > 0)
    draft.omit(
      { line: 1 },
      `${listed(unread, "and", 12)}, given with it`,
      `Nothing that was read from ${base} uses that.`,
    );
  draft.transactions = draft.transactions.filter(
    ({ fields, name: transactionName, origin }) =>
      fields.length > 0 || draft.omit(origin, transactionName, "It has no field."),
  );
  if (draft.transactions.length === 0) {
    const [first] = draft.omissions;
    throw new Refusal(
      "cannot-import",
      `${name} ${namedKind ? "was read as" : "looks like"} ${kind}, but defines no field${first ? `. Line ${first.line}, ${first.what}: ${first.why}` : "."}`,
    );
  }
  draft.title ||= promptFor(stem);
  if (draft.transactions.length > 1)
    for (const { name: own, settings } of draft.transactions)
      settings.title ??= titleFor(own) === own ? undefined : titleFor(own);
  const repaired = (): ReturnType<typeof repairDraft> =>
    repairDraft(draft, `Imported from ${base}, ${kind}.`, kept.texts);
  if (records && database) addStartingRows(draft, repaired().spec, database.tables, kept.keep);
  const { text, spec } = repaired();
  const expressions = EXPRESSION_KINDS.flatMap((expressionKind) => {
    const found = draft.expressions.get(expressionKind) ?? 0;
    const lost = draft.omissions.filter(({ expression }) => expression === expressionKind).length;
    return found > 0 ? [[expressionKind, { found, carried: Math.max(0, found - lost) }] as const] : [];
  });
  const summary = {
    kind,
    transactions: spec.transactions.all.length,
    elements: spec.elements.all.length,
    guesses: draft.transactions.flatMap(({ fields }) => fields).filter(({ guess }) => guess).length,
    languages: draft.languages.map(({ tag, name: own }) => ({ tag, name: own })),
    otherLanguages: draft.otherLanguages,
    expressions: Object.fromEntries(expressions),
    omissions: draft.omissions.map(({ line, part, what, why }) => ({ line, part, what, why })).sort(inSourceOrder),
  };
  const files = new Map([...kept.texts].filter(([file]) => Object.hasOwn(spec.sources.files, file)));
  return {
    file: name,
    specName,
    text,
    files,
    summary,
    offersRecords: !records && database?.hasRows === true,
    assumed: [...assumptions].join(" ") || undefined,
  };
}

function readSource(source: Source, namedKind: ImportKind | undefined, draft: Draft): string {
  const { name, text, worksheets } = source;
  if (!namedKind && /^casts(?:-study|-script)?: *\d/m.test(text))
    throw new Refusal("cannot-import", `${name} is a CASTS file already; it needs no importing.`);
  if (!worksheets?.some(({ rows }) => rows.length > 0) && text.trim() === "")
    throw new Refusal("cannot-import", `${name} is empty.`);
  const kind = namedKind ?? kindOf(source);
  if (kind) return READERS[kind].read(source, draft) ?? IMPORT_KINDS[kind];
  throw new Refusal(
    "cannot-import",
    `${name} is none of what can be imported: SQL, a SQLite database, a COBOL layout, a BMS map, an XLSForm, a REDCap dictionary, a Table Schema, a JSON Schema, or a table of sample records under a row of names. If it is one of these, name its kind.`,
  );
}
