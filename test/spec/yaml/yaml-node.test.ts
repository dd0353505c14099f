import { expect, test } from "vitest";
import { parseDescriptor } from "../../../src/convert/schemas/node.ts";
import { YamlData } from "../../../src/spec/editing/yaml/read.ts";
import { SourceFile } from "../../../src/spec/yaml/source-file.ts";

test("the checker and the editor follow an alias to the same anchor", () => {
  const text = "a: &x one\nb: &y [*x]\nc: &x two\nd: *y\n";
  expect(new SourceFile("f", text).root.at("d").at(0).text).toBe("one");
  expect(YamlData.of(text).data.get("d")).toEqual(["one"]);
});

test("a node knows its path and line, and one that is not written has its parent's line", () => {
  const list = new SourceFile("f", "a: 1\nlist:\n  - x\n  - { b: 2 }\n").root.at("list");
  const places = [list.key, list.at(1).at("b"), list.at(1).at("missing")].map(({ path, line }) => [path, line]);
  expect(places).toEqual([
    [["list"], 2],
    [["list", 1, "b"], 4],
    [["list", 1, "missing"], 4],
  ]);
});

test.each([
  ["JSON", '{\n\t"fields": [\n\t\t{ "required": true }\n\t]\n}'],
  ["YAML", "title: T\nfields:\n  - required: true\n"],
])("a descriptor in %s keeps its types and lines", (_, text) => {
  const { value, origin } = parseDescriptor(text, "d").at("fields").items[0].at("required");
  expect([value, origin.line]).toEqual([true, 3]);
});

const NESTED_ALIASES = Array.from({ length: 9 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join("\n");

test.each([
  ["nesting", `a: ${"[".repeat(50_000)}`, "100 levels", "not well-formed"],
  ["aliases", `a0: &a0 x\n${NESTED_ALIASES}`, "alias count", "aliases make it too large"],
])("vast %s is refused, in a descriptor and in the editor", (_, text, importing, editing) => {
  expect(() => parseDescriptor(text, "d")).toThrow(importing);
  expect(() => YamlData.of(text)).toThrow(editing);
});
