// XPath 1.0 as XLSForm authors write it, with ${name} for a question.
import { LRUCache } from "lru-cache";
import { ExpressionError } from "../expression/value.ts";

const LONGEST_XPATH = 50_000;
const DEEPEST_NESTING = 200;

const AXES = [
  "child",
  "parent",
  "self",
  "descendant",
  "descendant-or-self",
  "ancestor",
  "ancestor-or-self",
  "preceding-sibling",
  "following-sibling",
] as const;
export type Axis = (typeof AXES)[number];

export interface PathStep {
  readonly axis: Axis;
  /** Absent for `*` and `node()`. */
  readonly name?: string;
  readonly predicates: readonly XPath[];
}

type Shape =
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "number"; readonly number: number }
  | { readonly kind: "question"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly XPath[] }
  | { readonly kind: "negate"; readonly operand: XPath }
  /** Operators that bind equally, from left to right. It is flat, so that a long one takes no stack. */
  | {
      readonly kind: "chain";
      readonly first: XPath;
      readonly rest: readonly (readonly [sign: string, operand: XPath])[];
    }
  | { readonly kind: "filter"; readonly nodes: XPath; readonly predicates: readonly XPath[] }
  | { readonly kind: "path"; readonly from: XPath | "root" | "context"; readonly steps: readonly PathStep[] };

/** `start` and `end` are offsets in the source. */
export type XPath = Shape & { readonly start: number; readonly end: number };

/** From the loosest binding to the tightest. */
const LEVELS = [["or"], ["and"], ["=", "!="], ["<", "<=", ">", ">="], ["+", "-"], ["*", "div", "mod"]];

const NAME = String.raw`[\p{L}_][\p{L}\p{M}\p{N}_.\-]*`;
const TOKEN = new RegExp(
  String.raw`\s*(?:(?<text>"[^"]*"|'[^']*')|(?<number>\d+\.?\d*|\.\d+)|(?<question>\$\{[^{}]*\})|(?<name>${NAME}(?::${NAME})?)|(?<sign>\.\.|::|//|[!<>]=|[-+*/|=<>()[\],.@]))`,
  "uy",
);
const KINDS = ["text", "number", "question", "name", "sign"] as const;

interface Token {
  readonly kind: (typeof KINDS)[number];
  readonly text: string;
  readonly start: number;
}

/** A form repeats its expressions, and the studio builds it again after each edit. */
const trees = new LRUCache<string, XPath>({
  maxSize: 1_000_000,
  sizeCalculation: (_, source) => source.length + 1,
  memoMethod: parseAnew,
});

/** @throws ExpressionError */
export function parseXPath(source: string): XPath {
  return trees.memo(source);
}

function parseAnew(source: string): XPath {
  if (source.length > LONGEST_XPATH) throw unreadable(`it is longer than ${LONGEST_XPATH} characters`);
  return new Parser(tokensOf(source)).whole();
}

function unreadable(cause: string): ExpressionError {
  const fix = "Write questions as ${name}, text in straight quotes, and a space on each side of - and of div.";
  return new ExpressionError("bad-expression", `The expression cannot be read: ${cause}.`, fix);
}

function tokensOf(source: string): Token[] {
  const tokens: Token[] = [];
  const end = source.trimEnd().length;
  for (let at = 0; at < end; at = TOKEN.lastIndex) {
    TOKEN.lastIndex = at;
    const groups = TOKEN.exec(source)?.groups;
    const kind = KINDS.find((own) => groups?.[own] !== undefined);
    if (!kind) throw unreadable(`"${source.slice(at).trim().slice(0, 20)}" is not XPath`);
    const text = groups?.[kind] ?? "";
    tokens.push({ kind, text, start: TOKEN.lastIndex - text.length });
  }
  return tokens;
}

const ANY_DEPTH: PathStep = { axis: "descendant-or-self", predicates: [] };

class Parser {
  private index = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  whole(): XPath {
    const tree = this.chain(0);
    if (this.peek()) throw this.unexpected();
    return tree;
  }

  private peek(ahead = 0): Token | undefined {
    return this.tokens[this.index + ahead];
  }

  private take(...texts: string[]): string | undefined {
    const text = this.peek()?.text;
    if (text === undefined || !texts.includes(text)) return undefined;
    this.index++;
    return text;
  }

  private expect(text: string): void {
    if (!this.take(text)) throw this.peek() ? this.unexpected() : unreadable(`a "${text}" is missing`);
  }

  private unexpected(): ExpressionError {
    const token = this.peek();
    return unreadable(token ? `"${token.text}" is out of place` : "it stops too soon");
  }

  private get start(): number {
    return this.peek()?.start ?? 0;
  }

  private placed(start: number, shape: Shape): XPath {
    const last = this.peek(-1);
    return { ...shape, start, end: last ? last.start + last.text.length : start };
  }

  private chain(level: number): XPath {
    const signs = LEVELS[level];
    return signs ? this.joined(signs, () => this.chain(level + 1)) : this.unary();
  }

  private joined(signs: string[], operand: () => XPath): XPath {
    const { start } = this;
    const first = operand();
    const rest: [string, XPath][] = [];
    for (let sign; (sign = this.take(...signs));) rest.push([sign, operand()]);
    return rest.length === 0 ? first : this.placed(start, { kind: "chain", first, rest });
  }

  private unary(): XPath {
    if (++this.depth > DEEPEST_NESTING) throw unreadable(`it is nested more than ${DEEPEST_NESTING} deep`);
    const { start } = this;
    const tree = this.take("-")
      ? this.placed(start, { kind: "negate", operand: this.unary() })
      : this.joined(["|"], () => this.path());
    this.depth--;
    return tree;
  }

  private path(): XPath {
    const { start } = this;
    const primary = this.primary();
    const predicates = primary ? this.predicates() : [];
    const base =
      primary && predicates.length > 0 ? this.placed(start, { kind: "filter", nodes: primary, predicates }) : primary;
    const isAbsolute = this.peek()?.text === "/" || this.peek()?.text === "//";
    if (base && !isAbsolute) return base;
    const steps = isAbsolute ? [] : [this.step()];
    for (let slash; (slash = this.take("/", "//"));) steps.push(...(slash === "//" ? [ANY_DEPTH] : []), this.step());
    return this.placed(start, { kind: "path", from: base ?? (isAbsolute ? "root" : "context"), steps });
  }

  private primary(): XPath | undefined {
    const token = this.peek();
    if (!token) throw this.unexpected();
    const { kind, text, start } = token;
    if (this.take("(")) {
      const inner = this.chain(0);
      this.expect(")");
      return this.placed(start, inner);
    }
    if (kind === "sign" || (kind === "name" && (this.peek(1)?.text !== "(" || text === "node"))) return undefined;
    this.index++;
    if (kind === "text") return this.placed(start, { kind, text: text.slice(1, -1).normalize("NFC") });
    if (kind === "number") return this.placed(start, { kind, number: Number(text) });
    if (kind === "question") return this.placed(start, { kind, name: text.slice(2, -1).trim() });
    return this.placed(start, { kind: "call", name: text, args: this.args() });
  }

  private args(): XPath[] {
    this.expect("(");
    const args: XPath[] = [];
    if (this.take(")")) return args;
    do args.push(this.chain(0));
    while (this.take(","));
    this.expect(")");
    return args;
  }

  private step(): PathStep {
    const dots = this.take(".", "..");
    if (dots) return { axis: dots === "." ? "self" : "parent", predicates: this.predicates() };
    if (this.peek()?.text === "@") throw unreadable("attributes (@) are not kept");
    const written = this.peek(1)?.text === "::" ? this.peek()?.text : undefined;
    const axis = AXES.find((known) => known === (written ?? "child"));
    if (!axis) throw unreadable(`the axis "${written}" is not known`);
    if (written) this.index += 2;
    if (this.take("*")) return { axis, predicates: this.predicates() };
    const token = this.peek();
    if (token?.kind !== "name") throw this.unexpected();
    this.index++;
    const isAnyNode = token.text === "node" && this.take("(");
    if (isAnyNode) this.expect(")");
    return { axis, name: isAnyNode ? undefined : token.text, predicates: this.predicates() };
  }

  private predicates(): XPath[] {
    const predicates: XPath[] = [];
    while (this.take("[")) {
      predicates.push(this.chain(0));
      this.expect("]");
    }
    return predicates;
  }
}

/** The expressions directly inside one. */
export function subexpressions(tree: XPath): readonly XPath[] {
  switch (tree.kind) {
    case "text":
    case "number":
    case "question":
      return [];
    case "call":
      return tree.args;
    case "negate":
      return [tree.operand];
    case "chain":
      return [tree.first, ...tree.rest.map(([, operand]) => operand)];
    case "filter":
      return [tree.nodes, ...tree.predicates];
    case "path":
      return [
        ...(typeof tree.from === "string" ? [] : [tree.from]),
        ...tree.steps.flatMap(({ predicates }) => predicates),
      ];
  }
}
