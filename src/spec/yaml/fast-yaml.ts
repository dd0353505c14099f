// A fast path for the YAML that specs are mostly made of: indented keys and dashes, with a value on the same line.
// It gives the library's own nodes, and hands it each entry that is written in any other way. A property test holds
// the two to the same tree.
import { isMap, isSeq, type Node, Pair, Scalar, visit, YAMLMap, YAMLSeq } from "yaml";
import type { Steps } from "../../common/steps.ts";

/** Parses one entry as a document of its own, which stands `depth` collections deep. Undefined if it has an error. */
type ParseEntry = (text: string, depth: number) => Steps<Node | undefined>;

const DEEPEST = 30;
/** YAML allows a key 1,024 characters. */
const LONGEST_KEY = 1000;
const ENTRIES_IN_A_STEP = 100;

/** Line ends, indentation, directives and document markers that only the library reads. */
const UNUSUAL = /[\r\ufeff]|(?:^|\n)(?: *\t|%|\.\.\.|---)/;
const OPENING_MARKER = /^(?:#[^\n]*\n|\n)*---\n/;
const PLAIN = /(?:[^-?:,[\]{}#&*!|>'"%@` \t\n]|-(?=[\w.]))(?:[^: \t\n]+|:(?=[^ \t\n])| +(?=[^#: \t\n]))*/y;
const PLAIN_IN_FLOW =
  /(?:[^-?:,[\]{}#&*!|>'"%@` \t\n]|-(?=[\w.]))(?:[^:,[\]{} \t\n]+|:(?=[^,[\]{} \t\n])| +(?=[^#:,[\]{} \t\n]))*/y;
const DOUBLE_QUOTED = /"[^"\\\n]*(?:\\["\\n][^"\\\n]*)*"/y;
const SINGLE_QUOTED = /'[^'\n]*(?:''[^'\n]*)*'/y;
const LINE_END = /(?: +#[^\n]*| *)(?:\n|$)/y;

/** The root of a text's one document, or undefined if the library must read the whole of it. */
export function* readUsualYaml(text: string, parseEntry: ParseEntry): Steps<Node | undefined> {
  const start = OPENING_MARKER.exec(text)?.[0].length ?? 0;
  if (UNUSUAL.test(text.slice(start)) || text.slice(0, start).includes("\r")) return undefined;
  return yield* new BlockReader(text, parseEntry).document(start);
}

class BlockReader {
  private at = 0;
  /** The column of `at` when that is the start of an entry, and -1 at the end of the text. */
  private column = 0;
  private entries = 0;

  constructor(
    private readonly text: string,
    private readonly parseEntry: ParseEntry,
  ) {}

  *document(start: number): Steps<Node | undefined> {
    this.findContent(start);
    const root = this.column === 0 && this.startsBlock() ? yield* this.block(0) : undefined;
    return this.column < 0 ? root : undefined;
  }

  private *block(depth: number): Steps<Node | undefined> {
    if (depth > DEEPEST) return undefined;
    const { column, at: first } = this;
    const isList = this.isAtDash();
    const items: unknown[] = [];
    while (this.column === column && this.isAtDash() === isList) {
      const start = this.at;
      const key = isList ? undefined : this.key();
      if (isList) this.at++;
      let value: Node | undefined;
      if (isList || key) {
        if (this.opensBlock(column, isList)) {
          value = yield* this.block(depth + 1);
          if (!value) return undefined;
        } else value = this.lineValue(column);
      }
      const item = value ? (key ? new Pair(key, value) : value) : yield* this.unusualEntry(start, column, depth);
      if (!item || this.column > column) return undefined;
      items.push(item);
      if (++this.entries % ENTRIES_IN_A_STEP === 0) yield;
    }
    const node = isList ? new YAMLSeq() : new YAMLMap();
    node.items = items;
    return placed(node, first, this.at);
  }

  /** After a key or a dash: whether a nested block follows. If so, it moves there. */
  private opensBlock(column: number, isList: boolean): boolean {
    const after = this.at;
    if (this.endLine()) {
      if (this.column > column ? this.startsBlock() : !isList && this.column === column && this.isAtDash()) return true;
    } else if (isList) {
      this.skipSpaces();
      this.column = column + 1 + this.at - after;
      if (this.startsBlock()) return true;
    }
    this.at = after;
    return false;
  }

  /** A value that is all on the rest of this line. */
  private lineValue(column: number): Node | undefined {
    this.skipSpaces();
    const value = this.value(PLAIN, 0);
    return value && this.endLine() && this.column <= column ? value : undefined;
  }

  private *unusualEntry(start: number, column: number, depth: number): Steps<unknown> {
    const { text } = this;
    // Such a key and its value are written as two entries.
    if (text[start] === "?" || text[start] === ":") return undefined;
    this.at = start;
    const isList = this.isAtDash();
    do this.findContent(this.nextLine(this.at));
    while (this.column > column || (this.column === column && !isList && this.isAtDash()));
    const end = this.at - Math.max(0, this.column);
    const root = yield* this.parseEntry(" ".repeat(column) + text.slice(start, end), depth);
    if (!(isMap(root) || isSeq(root)) || isSeq(root) !== isList) return undefined;
    if (root.flow || root.anchor || root.tag || root.items.length !== 1) return undefined;
    const shift = start - column;
    visit(root, {
      Node(_, node) {
        if (node.range) node.range = [node.range[0] + shift, node.range[1] + shift, node.range[2] + shift];
      },
    });
    return root.items[0];
  }

  private value(plain: RegExp, depth: number): Node | undefined {
    const first = this.text[this.at];
    return first === "{" || first === "[" ? this.flow(first === "{", depth) : this.scalar(plain);
  }

  private flow(isMapping: boolean, depth: number): Node | undefined {
    if (depth > DEEPEST) return undefined;
    const { text } = this;
    const [start, close] = [this.at++, isMapping ? "}" : "]"];
    const items: unknown[] = [];
    for (this.skipSpaces(); text[this.at] !== close; this.skipSpaces()) {
      if (items.length > 0 && text[this.at++] !== ",") return undefined;
      this.skipSpaces();
      const key = isMapping ? this.key(PLAIN_IN_FLOW) : undefined;
      if (isMapping && !key) return undefined;
      this.skipSpaces();
      const value = this.value(PLAIN_IN_FLOW, depth + 1);
      if (!value) return undefined;
      items.push(key ? new Pair(key, value) : value);
    }
    const node = isMapping ? new YAMLMap() : new YAMLSeq();
    node.items = items;
    node.flow = true;
    return placed(node, start, ++this.at);
  }

  /** Reads a key with its colon. */
  private key(plain = PLAIN): Scalar | undefined {
    const start = this.at;
    const key = this.scalar(plain);
    if (this.at - start > LONGEST_KEY || !this.isAtIndicator(":")) return undefined;
    this.at++;
    return key;
  }

  private scalar(plain: RegExp): Scalar | undefined {
    const { text, at: start } = this;
    const quote = text[start];
    if (!this.skip(quote === '"' ? DOUBLE_QUOTED : quote === "'" ? SINGLE_QUOTED : plain)) return undefined;
    const source =
      quote === '"'
        ? text
            .slice(start + 1, this.at - 1)
            .replace(/\\(.)/g, (_, escaped: string) => (escaped === "n" ? "\n" : escaped))
        : quote === "'"
          ? text.slice(start + 1, this.at - 1).replaceAll("''", "'")
          : text.slice(start, this.at);
    const node = new Scalar(source);
    node.source = source;
    node.type = quote === '"' ? Scalar.QUOTE_DOUBLE : quote === "'" ? Scalar.QUOTE_SINGLE : Scalar.PLAIN;
    return placed(node, start, this.at);
  }

  private startsBlock(): boolean {
    const { at } = this;
    const starts = this.isAtDash() || this.key() !== undefined;
    this.at = at;
    return starts;
  }

  private isAtDash(): boolean {
    return this.isAtIndicator("-");
  }

  private isAtIndicator(indicator: string): boolean {
    const next = this.text[this.at + 1];
    return this.text[this.at] === indicator && (next === " " || next === "\n" || next === undefined);
  }

  /** If no more than a comment is left on this line, it moves to the next line that holds more. */
  private endLine(): boolean {
    if (!this.skip(LINE_END)) return false;
    this.findContent(this.at);
    return true;
  }

  private findContent(lineStart: number): void {
    const { text } = this;
    for (let line = lineStart; line < text.length; line = this.nextLine(this.at)) {
      this.at = line;
      this.skipSpaces();
      this.column = this.at - line;
      if (this.at < text.length && text[this.at] !== "\n" && text[this.at] !== "#") return;
    }
    [this.at, this.column] = [text.length, -1];
  }

  private nextLine(from: number): number {
    return this.text.indexOf("\n", from) + 1 || this.text.length;
  }

  private skipSpaces(): void {
    while (this.text[this.at] === " ") this.at++;
  }

  private skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const matches = pattern.test(this.text);
    if (matches) this.at = pattern.lastIndex;
    return matches;
  }
}

function placed<T extends Node>(node: T, start: number, end: number): T {
  node.range = [start, end, end];
  return node;
}
