import { Alias, type Node, type Pair, Scalar, YAMLMap, YAMLSeq } from "yaml";
import type { WarningCode } from "../warnings.ts";
import type { Limit } from "./limits.ts";
import type { SourceFile } from "./source-file.ts";

export type YamlKind = "mapping" | "list" | "scalar";

type PathStep = string | number;

/** Up to this many keys, looking through them is quicker than indexing them. */
const FEW_KEYS = 12;

/**
 * The one way to walk a YAML file. It follows aliases, and knows its position so that problems can be reported there.
 * A key that is not written gives an empty node at its parent's position.
 */
export class YamlNode {
  /** The parser's node as it stands in the text, which may be an alias. */
  readonly written: Node | undefined;
  /** The same, with an alias replaced by what it refers to. */
  private readonly resolved: Node | undefined;
  private byKey?: Map<string, YamlNode | Pair>;

  constructor(
    readonly file: SourceFile,
    written: unknown,
    private readonly parent?: YamlNode,
    private readonly step?: PathStep,
    private readonly pair?: Pair,
  ) {
    this.written = (written ?? undefined) as Node | undefined;
    this.resolved = written instanceof Alias ? file.aliases.get(written) : this.written;
  }

  /** The keys and indexes that lead here from the root. */
  get path(): readonly PathStep[] {
    const above = this.parent?.path ?? [];
    return this.step === undefined ? above : [...above, this.step];
  }

  /** From 1. */
  get line(): number {
    return this.file.lineAt(this.offset);
  }

  /** Undefined for a key that is not written, and for an alias that has no anchor. */
  get kind(): YamlKind | undefined {
    const { resolved } = this;
    return resolved && (resolved instanceof YAMLMap ? "mapping" : resolved instanceof YAMLSeq ? "list" : "scalar");
  }

  get isAlias(): boolean {
    return this.written instanceof Alias;
  }

  /** A mapping written inside `{ }`. */
  get isFlowMapping(): boolean {
    return this.resolved instanceof YAMLMap && this.resolved.flow === true;
  }

  /** Nothing after the colon. `""` is not empty: it is text. */
  get isEmpty(): boolean {
    const { resolved } = this;
    return !resolved || (resolved instanceof Scalar && resolved.type === "PLAIN" && !resolved.source);
  }

  get text(): string | undefined {
    return this.resolved instanceof Scalar ? String(this.resolved.value) : undefined;
  }

  /** The key that this value is written under, or the value itself if it has none. */
  get key(): YamlNode {
    return this.pair ? new YamlNode(this.file, this.pair.key, this.parent, this.step) : this;
  }

  entries(): [name: string, value: YamlNode][] {
    return this.resolved instanceof YAMLMap
      ? this.resolved.items.map((pair) => [this.nameOf(pair), this.valueIn(pair)])
      : [];
  }

  has(key: string): boolean {
    return this.resolved instanceof YAMLMap && this.resolved.has(key);
  }

  items(): YamlNode[] {
    return this.resolved instanceof YAMLSeq ? this.resolved.items.map((_, index) => this.at(index)) : [];
  }

  /** The value under a key, or a list's item. A single value where a list may stand is its own item. */
  at(step: PathStep): YamlNode {
    if (typeof step === "number")
      return this.resolved instanceof YAMLSeq ? new YamlNode(this.file, this.resolved.items[step], this, step) : this;
    const pairs = this.resolved instanceof YAMLMap ? this.resolved.items : [];
    // Reversed, so that the first of two equal keys wins.
    if (pairs.length > FEW_KEYS) this.byKey ??= new Map(pairs.toReversed().map((pair) => [this.nameOf(pair), pair]));
    const found =
      this.byKey?.get(step) ?? (pairs.length > FEW_KEYS ? undefined : pairs.find((pair) => this.nameOf(pair) === step));
    if (found instanceof YamlNode) return found;
    if (!found) return new YamlNode(this.file, undefined, this, step);
    const node = this.valueIn(found);
    // A collection is kept, and with it its own index.
    if (node.kind === "mapping") (this.byKey ??= new Map()).set(step, node);
    return node;
  }

  error(code: string, message: string, fix: string): undefined {
    this.file.report(this.offset, { severity: "error", code, message, fix, path: this.path });
    return undefined;
  }

  warn(code: WarningCode, message: string, fix: string): void {
    if (this.file.ignoredWarnings.has(code)) return;
    this.file.report(this.offset, { severity: "warning", code, message, fix, path: this.path });
  }

  /** Counts what is read here against one of the file's limits. @throws LimitPassed */
  count(limit: Limit, amount = 1): void {
    this.file.count(limit, amount, this.offset);
  }

  private get offset(): number {
    const start = this.isEmpty && this.resolved ? undefined : this.written?.range?.[0];
    return start ?? (this.pair ? this.key : this.parent)?.offset ?? 0;
  }

  private nameOf({ key }: Pair): string {
    if (key instanceof Scalar && typeof key.value === "string") return key.value;
    const resolvedKey = key instanceof Alias ? this.file.aliases.get(key) : key;
    return resolvedKey instanceof Scalar ? String(resolvedKey.value) : "";
  }

  private valueIn(pair: Pair): YamlNode {
    return new YamlNode(this.file, pair.value, this, this.nameOf(pair), pair);
  }
}
