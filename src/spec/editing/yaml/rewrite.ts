// The library's own writer would reformat the whole file, and lose the designer's alignment, spacing and line breaks.
import { isAlias, isMap, isScalar, isSeq, type Node, visit } from "yaml";
import { Refusal } from "../../../common/refusal.ts";
import { type Data, type Mapping, sameData } from "../data.ts";
import {
  blockSpans,
  type Collection,
  columnOfOffset,
  commentsAround,
  endOfNode,
  type EntrySpan,
  flowSpans,
  isOneLine,
  startOf,
} from "./places.ts";
import { type EditableData, YamlData } from "./read.ts";
import {
  afterIndicator,
  blockEntry,
  entriesOf,
  flow,
  flowEntry,
  scalar,
  type YamlEntry,
  type YamlStyle,
} from "./write.ts";

const WIDEST_LIST = 120;

type Splice = readonly [from: number, to: number, text: string];

/** Tried in order until the new text parses to the intended data. An alias must be written out once its anchor changes. */
const STRATEGIES = [
  { quoteLines: false, keepAliases: true },
  { quoteLines: true, keepAliases: true },
  { quoteLines: true, keepAliases: false },
];

/**
 * Lets `change` alter the data of a YAML mapping in place, and gives the text that says so. What did not change is
 * kept to the character, and the only comments dropped are those on the lines of something removed.
 * @throws Refusal
 */
export function rewrite(text: string, change: (root: Mapping) => void): string {
  const before = YamlData.of(text);
  const after = before.editable();
  const root = after.data ?? new Map<string, Data>();
  if (!(root instanceof Map))
    throw new Refusal("mend-yaml", "The file does not hold keys with values, as a spec does.");
  change(root);
  for (const strategy of STRATEGIES) {
    const written = new Rewriter(before, after, strategy).whole(root);
    if (readsAs(written, root)) return written;
  }
  throw new Refusal("mend-yaml", "This change cannot be made in the way that the file is laid out; make it as text.");
}

function readsAs(text: string, data: Data): boolean {
  try {
    return sameData(YamlData.of(text).data, data);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

class Rewriter {
  private readonly text: string;

  constructor(
    private readonly before: YamlData,
    private readonly after: EditableData,
    private readonly strategy: (typeof STRATEGIES)[number],
  ) {
    this.text = before.text;
  }

  whole(data: Mapping): string {
    const { root } = this.before;
    const style = { indent: 0, depth: 1, quoteLines: this.strategy.quoteLines };
    if (isMap(root)) return this.spliced(0, this.text.length, this.collection(root, data, { ...style, depth: 0 }));
    const lines = [this.text.trimEnd(), ...[...data].map(([key, value]) => blockEntry(key, value, style))];
    return `${lines.filter(Boolean).join("\n")}\n`;
  }

  private spliced(from: number, to: number, splices: readonly Splice[]): string {
    const parts = splices.map(
      ([start, , text], index) => this.text.slice(splices[index - 1]?.[1] ?? from, start) + text,
    );
    return parts.join("") + this.text.slice(splices.at(-1)?.[1] ?? from, to);
  }

  private collection(node: Collection, data: Data[] | Mapping, outer: YamlStyle): Splice[] {
    const entries = entriesOf(data);
    return node.flow ? this.flowCollection(node, entries, outer) : this.blockCollection(node, entries, outer);
  }

  private blockCollection(node: Collection, entries: readonly YamlEntry[], outer: YamlStyle): Splice[] {
    const { spans, from, indent } = blockSpans(this.text, node);
    const style = { ...outer, indent, depth: outer.depth + 1 };
    const matches = this.matchSpans(spans, entries);
    const edit = (span: EntrySpan, entry: YamlEntry): Splice[] => this.entry(span, entry, style, false);
    if (isUnmoved(spans, matches)) return entries.flatMap((entry, index) => edit(spans[index] as EntrySpan, entry));

    const spaced = spans.length > 1 && spans.slice(1).every(({ above }) => above[0] === "");
    const above = linesAbove(spans, matches);
    const lines = entries.flatMap((entry, index) => {
      const span = matches[index];
      const body = span ? this.spliced(span.start, span.end, edit(span, entry)) : blockEntry(...entry, style);
      const gap = !span && (style.depth === 1 ? body.includes("\n") : spaced) ? [""] : [];
      return [...(above.get(span) ?? gap), " ".repeat(indent) + body];
    });
    const text = [...lines, ...(above.get(null) ?? [])].join("\n").replace(/^\n+/, "");
    return [[from, spans.at(-1)?.end ?? from, columnOfOffset(this.text, from) > 0 ? text.trimStart() : text]];
  }

  private flowCollection(node: Collection, entries: readonly YamlEntry[], outer: YamlStyle): Splice[] {
    const { spans, below } = flowSpans(this.text, node);
    const matches = this.matchSpans(spans, entries);
    const style = { ...outer, indent: outer.indent + 2, depth: outer.depth + 1 };
    const edit = (span: EntrySpan, entry: YamlEntry): Splice[] => this.entry(span, entry, style, true);
    if (isUnmoved(spans, matches)) return entries.flatMap((entry, index) => edit(spans[index] as EntrySpan, entry));

    const [from, to] = [startOf(node), endOfNode(this.text, node)];
    const [open, close] = isMap(node) ? ["{", "}"] : ["[", "]"];
    const bodies = entries.map((entry, index) => {
      const span = matches[index];
      const body = span ? this.spliced(span.start, span.end, edit(span, entry)) : flowEntry(...entry);
      return body.endsWith(":") ? `${body} ` : body;
    });
    if (!this.text.slice(from, to).includes("\n")) {
      const pad = bodies.length > 0 && (spans.length > 0 ? this.text[from + 1] === " " : isMap(node)) ? " " : "";
      return [[from, to, open + pad + bodies.join(", ") + pad + close]];
    }
    const above = linesAbove(spans, matches);
    const lines = bodies.flatMap((body, index) => {
      const span = matches[index];
      const comma = index < bodies.length - 1 ? "," : "";
      return [...(above.get(span) ?? []), body + comma + (span?.beside ? ` ${span.beside}` : "")];
    });
    const inside = [...lines, ...(above.get(null) ?? []), ...below].map((line) => " ".repeat(style.indent) + line);
    return [[from, to, [open, ...inside, " ".repeat(outer.indent) + close].join("\n")]];
  }

  private entry(span: EntrySpan, [key, data]: YamlEntry, style: YamlStyle, inFlow: boolean): Splice[] {
    const renamed: Splice[] =
      span.key && key !== undefined && key !== keyOf(span)
        ? [[startOf(span.key), endOfNode(this.text, span.key), scalar(key, inFlow)]]
        : [];
    return [...renamed, ...this.value(span, data, style, inFlow)];
  }

  private value(span: EntrySpan, data: Data, style: YamlStyle, inFlow: boolean): Splice[] {
    const { text } = this;
    const { key, value: node } = span;
    if (sameData(this.oldValue(span), data) && (this.strategy.keepAliases || !holdsAlias(node))) return [];
    if (isOneLine(text, node) && typeof data === "string" && !data.includes("\n"))
      return [[startOf(node), endOfNode(text, node), scalar(data, inFlow)]];
    if ((isMap(node) && data instanceof Map) || (isSeq(node) && Array.isArray(data))) {
      const stays = node.flow ? inFlow || !this.outgrowsLine(node, data) : entriesOf(data).length > 0;
      if (stays) return this.collection(node, data, style);
    }

    const from = key ? endOfNode(text, key) : inFlow ? span.start : span.start + 1;
    if (inFlow) return [[from, span.end, (key ? ": " : "") + flow(data)]];
    const written = (key ? ":" : "") + afterIndicator(data, style);
    const [beside, ...others] = commentsAround(text, node, from, span.end);
    const commented = beside ? written.replace(/$/m, () => ` ${beside}`) : written;
    const below = others.map((comment) => `\n${" ".repeat(style.indent)}${comment}`);
    return [[from, span.end, commented + below.join("")]];
  }

  /** Whether a one-line `[ ]` or `{ }` should now have a line for each entry. */
  private outgrowsLine(node: Collection, data: Data[] | Mapping): boolean {
    const source = this.text.slice(startOf(node), endOfNode(this.text, node));
    if (source.includes("\n")) return false;
    const grows = Array.isArray(data) && flow(data).length > source.length;
    return (
      node.items.length === 0 || (grows && columnOfOffset(this.text, startOf(node)) + flow(data).length > WIDEST_LIST)
    );
  }

  private oldValue({ value }: EntrySpan): Data {
    return this.before.dataOf.get(value) ?? null;
  }

  /** The span that each entry comes from, if any, however it was moved, renamed or changed. */
  private matchSpans(spans: readonly EntrySpan[], entries: readonly YamlEntry[]): (EntrySpan | undefined)[] {
    const free = new Set(spans);
    const matches: (EntrySpan | undefined)[] = entries.map(() => undefined);
    const match = (fits: (span: EntrySpan, entry: YamlEntry, index: number) => boolean): void =>
      entries.forEach((entry, index) => {
        if (matches[index]) return;
        for (const span of free) {
          if (!fits(span, entry, index)) continue;
          matches[index] = span;
          return void free.delete(span);
        }
      });
    match((span, [key]) => key !== undefined && key === keyOf(span));
    match((span, [, value]) => span.value !== undefined && this.after.nodeOf.get(value) === span.value);
    match((span, [key, value]) => key === undefined && sameData(this.oldValue(span), value));
    // A field's bare name that has become a mapping, or the other way round.
    match((span, [key, value]) => key === undefined && firstValue(this.oldValue(span)) === firstValue(value));
    if (spans.length === entries.length) match((span, _, index) => span === spans[index]);
    return matches;
  }
}

function keyOf({ key }: EntrySpan): string | undefined {
  return isScalar(key) ? String(key.value) : undefined;
}

function firstValue(data: Data): Data | undefined {
  return data instanceof Map ? [...data.values()][0] : data;
}

function isUnmoved(spans: readonly EntrySpan[], matches: readonly (EntrySpan | undefined)[]): boolean {
  return spans.length === matches.length && spans.every((span, index) => span === matches[index]);
}

/** Comment lines above something removed may head a whole group, so they pass to the next entry (`null`: the end). */
function linesAbove(
  spans: readonly EntrySpan[],
  matches: readonly (EntrySpan | undefined)[],
): Map<EntrySpan | null | undefined, string[]> {
  const kept = new Set(matches);
  const above = new Map<EntrySpan | null | undefined, string[]>();
  let passed: string[] = [];
  for (const span of spans) {
    if (kept.has(span)) {
      above.set(span, [...passed, ...span.above]);
      passed = [];
    } else if (span.above.some((line) => line.trim())) passed.push(...span.above);
  }
  return above.set(null, passed);
}

function holdsAlias(node: Node | undefined): boolean {
  let found = false;
  visit(node ?? null, (_, part) => void (found ||= isAlias(part)));
  return found;
}
