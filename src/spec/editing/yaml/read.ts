import type { Node } from "yaml";
import { Refusal } from "../../../common/refusal.ts";
import { DEEPEST_YAML, MOST_IN_A_FILE } from "../../yaml/limits.ts";
import { type ParsedYaml, parseYaml } from "../../yaml/parse-yaml.ts";
import { SourceFile } from "../../yaml/source-file.ts";
import type { YamlNode } from "../../yaml/yaml-node.ts";
import type { Data, Mapping } from "../data.ts";

/** A copy of a text's data that may be changed, with the parser's node that each of its collections came from. */
export interface EditableData {
  readonly data: Data;
  readonly nodeOf: ReadonlyMap<Data, Node>;
}

/** A YAML text as data, with the parser's node that each part came from. It is shared, so never changed. */
export class YamlData {
  private static readonly known = new WeakMap<ParsedYaml, YamlData>();
  readonly root: Node | undefined;
  readonly data: Data;
  readonly dataOf = new Map<unknown, Data>();
  private readonly nodeOf = new Map<Data, Node>();
  private valuesRead = 0;

  private constructor(
    readonly text: string,
    parsed: ParsedYaml,
  ) {
    const [error] = parsed.document.errors;
    if (error) throw notEditable("it is not well-formed YAML", parsed.lines.linePos(error.pos[0]));
    const { root } = new SourceFile("the file", text, parsed);
    this.root = root.written;
    this.data = this.read(root, 0, false);
  }

  /** @throws Refusal if data cannot hold all that the text says. */
  static of(text: string): YamlData {
    const parsed = parseYaml(text);
    const data = this.known.get(parsed) ?? new YamlData(text, parsed);
    this.known.set(parsed, data);
    return data;
  }

  editable(): EditableData {
    const nodeOf = new Map<Data, Node>();
    const copyOf = (data: Data): Data => {
      if (data === null || typeof data === "string") return data;
      const copy = Array.isArray(data) ? data.map(copyOf) : new Map<string, Data>();
      if (data instanceof Map && copy instanceof Map) data.forEach((value, key) => copy.set(key, copyOf(value)));
      const node = this.nodeOf.get(data);
      if (node) nodeOf.set(copy, node);
      return copy;
    };
    return { data: copyOf(this.data), nodeOf };
  }

  /** What is reached through an alias is a copy, with no place of its own in the text. */
  private read(node: YamlNode, depth: number, isCopy: boolean): Data {
    if (!node.written) return null;
    if (depth > DEEPEST_YAML || ++this.valuesRead > MOST_IN_A_FILE.values)
      throw notEditable("its aliases make it too large", node);
    const data = this.convert(node, depth + 1, isCopy || node.isAlias);
    if (isCopy) return data;
    this.dataOf.set(node.written, data);
    if (data instanceof Object) this.nodeOf.set(data, node.written);
    return data;
  }

  private convert(node: YamlNode, depth: number, isCopy: boolean): Data {
    const { kind } = node;
    if (!kind) throw notEditable("an alias has no anchor", node);
    if (kind === "scalar") return node.isEmpty ? null : (node.text ?? null);
    if (kind === "list") return node.items().map((item) => this.read(item, depth, isCopy));
    const pairs: Mapping = new Map();
    for (const [name, value] of node.entries()) {
      const { key } = value;
      if (key.kind !== "scalar" || key.isAlias) throw notEditable("a key is not plain text", key);
      if (pairs.has(name)) throw notEditable(`"${name}" is given twice`, key);
      pairs.set(name, this.read(value, depth, isCopy));
    }
    return pairs;
  }
}

function notEditable(cause: string, { line }: { readonly line: number }): Refusal {
  return new Refusal("mend-yaml", `The file must first be mended as text: at line ${line}, ${cause}.`);
}
