import { type Document, LineCounter, parseDocument } from "yaml";

const MOST_KEPT = 4;

export interface ParsedYaml {
  /** Shared between callers, so never changed. Every scalar is the text that was typed. */
  readonly document: Document.Parsed;
  readonly lines: LineCounter;
}

// An edit reads the text that the last one wrote, and parsing is most of what either costs.
const parsed = new Map<string, ParsedYaml>();

export function parseYaml(text: string): ParsedYaml {
  const result = parsed.get(text) ?? parse(text);
  parsed.delete(text);
  parsed.set(text, result);
  for (const oldest of [...parsed.keys()].slice(0, -MOST_KEPT)) parsed.delete(oldest);
  return result;
}

function parse(text: string): ParsedYaml {
  const lines = new LineCounter();
  const document = parseDocument(text, {
    schema: "failsafe",
    lineCounter: lines,
    uniqueKeys: false,
    prettyErrors: false,
  });
  return { document, lines };
}
