import { errorMessage, Refusal } from "../common/refusal.ts";
import { counted, printable } from "../common/text/words.ts";
import { underline } from "../common/text/underline.ts";
import { LimitPassed } from "./yaml/limits.ts";

/** Something for the designer to mend, at its place in a file. */
export interface Problem {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly fix: string;
  readonly file: string;
  readonly line: number;
  /** From 1, in code points. */
  readonly column: number;
  /** The text of that line. */
  readonly source: string;
  /** The keys that lead to it in the file, as in `["elements", "QTY", "default"]`. */
  readonly path?: readonly (string | number)[];
}

export function isError(problem: Problem): boolean {
  return problem.severity === "error";
}

export function problemLine({ file, line, column, severity, message, code }: Problem): string {
  return printable(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`);
}

export function formatProblem(problem: Problem): string {
  const { line, column, source, fix } = problem;
  const [shown, caret] = underline(source, Math.min(column, source.length + 2));
  const gutter = " ".repeat(String(line).length);
  return [problemLine(problem), `  ${line} | ${shown}`, `  ${gutter} | ${caret}`, printable(`  Fix: ${fix}`)].join(
    "\n",
  );
}

/** "2 errors and 1 warning". */
export function countProblems(problems: readonly Problem[]): string {
  const errors = problems.filter(isError).length;
  const warnings = problems.length - errors;
  return [errors > 0 && counted(errors, "error"), warnings > 0 && counted(warnings, "warning")]
    .filter(Boolean)
    .join(" and ");
}

/** Any error from reading a file, as a problem in that file, so that it stops no work on other files. */
export function unreadable(file: string, error: unknown): Problem {
  const place = { severity: "error", file, line: 1, column: 1, source: "" } as const;
  if (error instanceof LimitPassed) return { ...error.problem, file };
  if (error instanceof Refusal)
    return { ...place, code: error.code, message: error.message, fix: "Replace the file with one in plain text." };
  return {
    ...place,
    code: "internal",
    message: `CASTS failed while it read this file: ${errorMessage(error)}.`,
    fix: "Undo the latest change to the file, and report this as a fault in CASTS.",
  };
}
