// What an import did. The pages use this too.
import { counted, listed } from "../../common/text/words.ts";
import type { Language } from "../../spec/languages/languages.ts";
import type { ExpressionKind, Omission } from "../draft/draft.ts";

const LONGEST_QUOTE = 400;

export type Omitted = Pick<Omission, "line" | "part" | "what" | "why">;

export interface ImportSummary {
  /** The kind of file, as in "an XLSForm". */
  readonly kind: string;
  readonly transactions: number;
  readonly elements: number;
  /** How many elements were inferred from sample records. */
  readonly guesses: number;
  readonly expressions: Partial<Record<ExpressionKind, { found: number; carried: number }>>;
  /** The spec's own is the first. There are none if the source does not tell. */
  readonly languages: readonly Language[];
  /** What the source calls all but the first. */
  readonly otherLanguages: readonly string[];
  readonly omissions: readonly Omitted[];
}

export function inSourceOrder(a: Omitted, b: Omitted): number {
  return (a.part ?? "").localeCompare(b.part ?? "") || a.line - b.line;
}

export function placeOf({ line, part }: Omitted): string {
  return part === undefined ? `line ${line}` : `${part}, line ${line}`;
}

export function describeOmission(omission: Omitted): string {
  const { what, why } = omission;
  return `${placeOf(omission)}: ${what.length > LONGEST_QUOTE ? `${what.slice(0, LONGEST_QUOTE)}…` : what}. ${why}`;
}

export function describeImport(summary: ImportSummary): string {
  const { transactions, elements, guesses, expressions, languages, omissions } = summary;
  const names = languages.map(({ tag, name }) => `${name} (${tag})`);
  const total = (of: "found" | "carried"): number =>
    Object.values(expressions).reduce((sum, counts) => sum + counts[of], 0);
  return [
    `It has ${counted(elements, "element")} in ${counted(transactions, "transaction")}.`,
    names.length > 0 && `It is in ${listed(names, "and")}${names.length > 1 ? "; the first is the default" : ""}.`,
    total("found") > 0 && `${total("carried")} of ${counted(total("found"), "expression")} carried over.`,
    guesses > 0 && `The checks are guesses from the sample, and marked so; review them.`,
    omissions.length > 0 &&
      `${counted(omissions.length, "thing")} not carried over, or not exactly; comments in the spec say what and why.`,
    // Guesses are not the source's own checks, so nobody can tell what they miss.
    omissions.length === 0 && guesses === 0 && total("carried") === total("found") && "Nothing was left out.",
  ]
    .filter(Boolean)
    .join(" ");
}
