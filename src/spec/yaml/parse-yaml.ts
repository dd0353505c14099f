import { LRUCache } from "lru-cache";
import {
  type Alias,
  Composer,
  type CST,
  Document,
  isAlias,
  Lexer,
  LineCounter,
  type Node,
  Parser,
  type SchemaOptions,
  visit,
  YAMLParseError,
} from "yaml";
import { atOnce, type Steps } from "../../common/steps.ts";
import { readUsualYaml } from "./fast-yaml.ts";
import { DEEPEST_YAML, MOST_IN_A_FILE } from "./limits.ts";

/** Shared between callers, so never changed. */
export interface ParsedYaml {
  readonly document: Document;
  readonly lines: LineCounter;
  /** What each alias refers to: undefined if no anchor above it has that name. */
  readonly aliases: ReadonlyMap<Alias, Node | undefined>;
  /** The nodes that have a tag which YAML does not define, such as `!Stop`. */
  readonly tagged: readonly Node[];
}

const ALL_TEXT = { schema: "failsafe" };
const LEXEMES_IN_A_STEP = 500;

// An edit reads the text that the last one wrote, several times.
const recent = new LRUCache<string, ParsedYaml>({ max: 4 });

/** For this product's own files, in which every scalar is the text that was typed. */
export function parseYaml(text: string): ParsedYaml {
  return atOnce(parseYamlInSteps(text));
}

export function* parseYamlInSteps(text: string): Steps<ParsedYaml> {
  const parsed = recent.get(text) ?? (yield* parseUsual(text)) ?? (yield* parseWhole(text, ALL_TEXT));
  recent.set(text, parsed);
  return parsed;
}

/** For other tools' files, in which `1` is a number and `true` a boolean. */
export function parseTypedYaml(text: string): ParsedYaml {
  return atOnce(parseWhole(text, {}));
}

function* parseUsual(text: string): Steps<ParsedYaml | undefined> {
  // Only the entries that the library reads can hold an anchor, an alias or a tag.
  const unusual: Document[] = [];
  const root = yield* readUsualYaml(text, function* (entry, depth) {
    const document = yield* parseDocument(entry, ALL_TEXT, new LineCounter(), DEEPEST_YAML - depth - 1);
    unusual.push(document);
    yield;
    return (document.errors.length === 0 && document.contents) || undefined;
  });
  if (!root) return undefined;
  const lines = new LineCounter();
  lines.addNewLine(0);
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", end + 1)) lines.addNewLine(end + 1);
  return { document: new Document(root, ALL_TEXT), lines, ...findAliasesAndTags(unusual) };
}

function* parseWhole(text: string, options: SchemaOptions): Steps<ParsedYaml> {
  const lines = new LineCounter();
  const document = yield* parseDocument(text, options, lines, DEEPEST_YAML);
  yield;
  return { document, lines, ...findAliasesAndTags(document.errors.length > 0 ? [] : [document]) };
}

/** As the library's own, which would run out of stack on deep nesting. */
function* parseDocument(text: string, options: SchemaOptions, lines: LineCounter, deepest: number): Steps<Document> {
  const parser = new Parser(lines.addNewLine);
  const errors: YAMLParseError[] = [];
  const tokens: CST.Token[] = [];
  let [lexemes, errorTokens] = [0, 0];
  function* readTokens(): Steps<unknown> {
    for (const lexeme of new Lexer().lex(text)) {
      for (const token of parser.next(lexeme)) {
        tokens.push(token);
        if (token.type === "error" && ++errorTokens > MOST_IN_A_FILE.errors) return;
      }
      if (++lexemes % LEXEMES_IN_A_STEP === 0) yield;
      if (parser.stack.length <= deepest) continue;
      const at = parser.offset - 1;
      return errors.push(
        new YAMLParseError([at, at + 1], "RESOURCE_EXHAUSTION", `It is nested more than ${DEEPEST_YAML} levels deep`),
      );
    }
    tokens.push(...parser.end());
  }
  lines.addNewLine(0);
  yield* readTokens();
  const [first, second] = new Composer({ ...options, uniqueKeys: false }).compose(tokens, true, text.length);
  const document = first as Document.Parsed;
  if (second)
    errors.push(
      new YAMLParseError([second.range[0], second.range[1]], "MULTIPLE_DOCS", "The file holds more than one document"),
    );
  document.errors.push(...errors);
  return document;
}

function findAliasesAndTags(documents: readonly Document[]): Pick<ParsedYaml, "aliases" | "tagged"> {
  const anchors = new Map<string, Node>();
  const aliases = new Map<Alias, Node | undefined>();
  const tagged: Node[] = [];
  for (const document of documents)
    visit(document, {
      Node(_, node) {
        if (node.tag && !node.tag.startsWith("tag:yaml.org")) tagged.push(node);
        if (node.anchor) anchors.set(node.anchor, node);
        if (isAlias(node)) aliases.set(node, anchors.get(node.source));
      },
    });
  return { aliases, tagged };
}
