import fs from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { isAlias, isMap, isScalar, isSeq, LineCounter, parseDocument, stringify } from "yaml";
import { atOnce } from "../../../src/common/steps.ts";
import { readUsualYaml } from "../../../src/spec/yaml/fast-yaml.ts";
import { parseYaml } from "../../../src/spec/yaml/parse-yaml.ts";

const RUNS = 1000 * Number(process.env.CASTS_FUZZ ?? 1);
const OPTIONS = { schema: "failsafe", uniqueKeys: false };

/** All that the product reads of a node. Where a block ends is told from its last entry. */
function treeOf(node) {
  if (!node) return null;
  const { anchor, tag, range } = node;
  if (isAlias(node)) return { alias: node.source, range: range.slice(0, 2) };
  if (isScalar(node))
    return { anchor, tag, type: node.type, value: node.value, source: node.source, range: range.slice(0, 2) };
  const items = node.items.map((item) => ("key" in item ? [treeOf(item.key), treeOf(item.value)] : treeOf(item)));
  return { anchor, tag, isMap: isMap(node), isSeq: isSeq(node), range: range.slice(0, node.flow ? 2 : 1), items };
}

function expectAsTheLibrary(text) {
  const lineCounter = new LineCounter();
  const theirs = parseDocument(text, { ...OPTIONS, lineCounter });
  const ours = parseYaml(text);
  expect(ours.document.errors.length > 0).toBe(theirs.errors.length > 0);
  if (theirs.errors.length > 0) return;
  expect(treeOf(ours.document.contents)).toEqual(treeOf(theirs.contents));
  expect(ours.lines.lineStarts).toEqual(lineCounter.lineStarts);
  for (const [alias, target] of ours.aliases) expect(target).toBe(alias.resolve(ours.document));
}

const PIECES = [
  ...["a", "b c", "é😀", "1", "-1", "a:b", "a#b", "${x}", "it's", "\u00a0", "\u2028", "\u0085", "\u0001", "~", "\\"],
  ...[" ", " ", "  ", ":", ": ", ", ", ",", "-", "- ", "?", "? ", "#", " # c", "[", "]", "{", "}", "[a]", "{ k: v }"],
  ...['"', "'", '"q"', "'q'", "''", '"a\\"\\n\\\\"', '"\\t"', "&x ", "*x", "!t ", "|", ">-", "|+", "|2", "%", "@", "`"],
  ...["\t", "\n", "\n  ", "\n    ", "---", "...", "\r"],
];
const noise = fc.array(fc.constantFrom(...PIECES), { maxLength: 4 }).map((pieces) => pieces.join(""));
const { data } = fc.letrec((tie) => ({
  data: fc.dictionary(fc.oneof(fc.constantFrom("a", "b", "c d"), noise), tie("value"), { minKeys: 1, maxKeys: 4 }),
  value: fc.oneof({ maxDepth: 3 }, fc.constant("v"), noise, fc.array(tie("value"), { maxLength: 3 }), tie("data")),
}));
const style = fc.record({
  indent: fc.integer({ min: 1, max: 4 }),
  indentSeq: fc.boolean(),
  lineWidth: fc.constantFrom(0, 20),
  singleQuote: fc.boolean(),
});
const seeded = { seed: 15, numRuns: RUNS };

test("written data, with slips made in it, reads as the library reads it", () => {
  const slips = fc.array(fc.tuple(fc.nat(), fc.nat(2), noise), { maxLength: 2 });
  fc.assert(
    fc.property(data, data, style, slips, (block, flow, options, made) => {
      const inline = stringify(flow, { ...options, collectionStyle: "flow" });
      let text = `${stringify(block, options)}flow: ${inline.trim().replace(/\n */g, " ")}\n`;
      for (const [place, cut, put] of made)
        text = text.slice(0, place % text.length) + put + text.slice((place % text.length) + cut);
      expectAsTheLibrary(text);
    }),
    seeded,
  );
});

test("lines of any indentation read as the library reads them", () => {
  const start = fc.constantFrom(
    "k:",
    "k:",
    "k: ",
    "k: v",
    "- ",
    "-",
    "- v",
    "- k: ",
    "- k:",
    "- - ",
    "# c",
    "",
    "k: |",
  );
  const line = fc.tuple(fc.constantFrom("", "", " ", "  ", "  ", "    "), start, fc.oneof(fc.constant(""), noise));
  fc.assert(
    fc.property(fc.constantFrom("", "r:\n", "# c\n---\nr:\n"), fc.array(line, { maxLength: 5 }), (head, lines) =>
      expectAsTheLibrary(head + lines.map((parts) => parts.join("")).join("\n")),
    ),
    seeded,
  );
});

test.each(fs.readdirSync("specs").filter((name) => name.endsWith(".yaml")))("%s takes the fast path", (name) => {
  const text = fs.readFileSync(`specs/${name}`, "utf8");
  let handedOver = "";
  const root = atOnce(
    readUsualYaml(text, function* (entry) {
      handedOver += entry;
      yield;
      return parseDocument(entry, OPTIONS).contents;
    }),
  );
  expect(root).toBeDefined();
  expect(handedOver.length).toBeLessThan(text.length / 2);
  expectAsTheLibrary(text);
});
