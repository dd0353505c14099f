import type { Node, YAMLError } from "yaml";
import { lengthOf } from "../../common/text/words.ts";
import { isError, type Problem } from "../problem.ts";
import { type Limit, LimitPassed, MOST_IN_A_FILE, tooMany } from "./limits.ts";
import { type ParsedYaml, parseYaml } from "./parse-yaml.ts";
import { YamlNode } from "./yaml-node.ts";

const QUOTE = 'Put the text in quotes if it holds ": " or " #", or starts with a symbol.';

const SYNTAX_FIXES: Partial<Record<YAMLError["code"], string>> = {
  TAB_AS_INDENT: "Indent with spaces.",
  BAD_INDENT: "Line it up with the keys beside it, and close any { or [ above it.",
  BAD_DQ_ESCAPE: "Use single quotes around text that holds a backslash.",
  MULTIPLE_DOCS: "Remove the --- line, or move what follows it to a file of its own.",
  RESOURCE_EXHAUSTION: "Close each { and [, and indent only what belongs to the key above.",
  MISSING_CHAR: "Add what is missing, here or on the line above.",
  MULTILINE_IMPLICIT_KEY: "Put a colon and a space after the key.",
  BLOCK_AS_IMPLICIT_KEY: `Check the indentation. ${QUOTE}`,
};

const SYNTAX_CODES = ["yaml", "unknown-key", "wrong-kind"];

/** Mistakes on a line, mostly left by pasting, which the parser's own complaint would not explain. */
const PASTE_FIXES: readonly (readonly [RegExp, string])[] = [
  [/(?:^ *|[:,-])\u00a0/, "This line has a no-break space; replace it with an ordinary one."],
  [/[{[][^"']*\$\{/, "Inside { } or [ ], put quotes around anything that holds ${…}."],
  [/^```/, "Remove the ``` lines around the spec."],
];

/** Each problem carries a copy of its line, so a very long line is cut. */
const LONGEST_QUOTED_LINE = 5000;

type ProblemText = Pick<Problem, "severity" | "code" | "message" | "fix" | "path">;

/** One parsed YAML file, and the problems found in it. Walk it from `root`. */
export class SourceFile {
  readonly problems: Problem[] = [];
  /** The codes of warnings that are switched off for the whole file. */
  readonly ignoredWarnings = new Set<string>();
  readonly root: YamlNode;
  readonly wellFormed: boolean;
  readonly aliases: ParsedYaml["aliases"];
  private readonly lines: ParsedYaml["lines"];
  private readonly reported = new Set<string>();
  private readonly remaining = { ...MOST_IN_A_FILE };

  /** @throws LimitPassed */
  constructor(
    readonly name: string,
    readonly text: string,
    { document, lines, aliases, tagged }: ParsedYaml = parseYaml(text),
  ) {
    this.lines = lines;
    this.aliases = aliases;
    this.root = new YamlNode(this, document.contents);
    this.reportSyntax(document.errors);
    // YAML would take `!Stop now` as the text "now" with a tag, and lose the first word.
    for (const node of tagged) this.reportUnquoted(node, `YAML reads "${node.tag}" as a tag, not as text.`);
    for (const [alias, target] of aliases)
      if (!target)
        this.reportUnquoted(alias, `YAML reads "*${alias.source}" as an alias, and nothing above it has that anchor.`);
    this.wellFormed = this.problems.length === 0;
  }

  /** From 1. */
  lineAt(offset: number): number {
    return Math.max(1, this.lines.linePos(offset).line);
  }

  /** @throws LimitPassed */
  report(offset: number, problem: ProblemText): void {
    // The rows of a group, and the transactions that share an element, would each find the same fault.
    const key = `${offset} ${problem.message.replace(/\(\d+\)/g, "")}`;
    if (this.reported.has(key)) return;
    this.reported.add(key);
    if (problem.severity === "error") this.count("errors", 1, offset);
    this.problems.push(this.problemAt(offset, problem));
  }

  /** @throws LimitPassed */
  count(limit: Limit, amount: number, offset: number): void {
    if ((this.remaining[limit] -= amount) < 0)
      throw new LimitPassed(this.problemAt(offset, tooMany(limit)), this.problems.filter(isError));
  }

  private problemAt(offset: number, problem: ProblemText): Problem {
    const line = this.lineAt(offset);
    const start = this.lines.lineStarts[line - 1] ?? 0;
    const end = Math.min(this.lines.lineStarts[line] ?? Infinity, start + LONGEST_QUOTED_LINE);
    const source = offset > end ? "" : this.text.slice(start, end).trimEnd();
    const fix =
      (SYNTAX_CODES.includes(problem.code) && PASTE_FIXES.find(([sign]) => sign.test(source))?.[1]) || problem.fix;
    return { ...problem, fix, file: this.name, line, column: lengthOf(this.text.slice(start, offset)) + 1, source };
  }

  private reportSyntax(errors: readonly YAMLError[]): void {
    for (const { pos, code, message } of errors) {
      // One mistake often trips the parser several times on its line.
      if (this.problems.at(-1)?.line === this.lineAt(pos[0])) continue;
      const cause = code === "MULTIPLE_DOCS" ? "the file holds more than one document" : message;
      this.report(pos[0], {
        severity: "error",
        code: "yaml",
        message: `This is not well-formed YAML: ${cause}.`,
        fix: SYNTAX_FIXES[code] ?? QUOTE,
      });
    }
  }

  private reportUnquoted(node: Node, message: string): void {
    this.report(node.range?.[0] ?? 0, { severity: "error", code: "yaml", message, fix: QUOTE });
  }
}
