import fc from "fast-check";
import { expect, test } from "vitest";
import { patched, patchFor } from "../../src/common/patch.ts";
import { fromWire, toWire } from "../../src/spec/editing/data.ts";

const key = fc.constantFrom("a", "b", "2", "10");
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, 0, 1, true, "", "ab", "aab", "a😀b", "a😁b"),
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(key, fc.option(tie("value"), { nil: undefined }), { noNullPrototype: true }),
    fc.array(fc.tuple(key, tie("value")), { maxLength: 3 }).map((pairs) => new Map(pairs)),
  ),
}));
const sent = (body) => JSON.parse(toWire(body), fromWire);
/** With the order of each map's keys. */
const plain = (body) => JSON.parse(toWire(body));

test("a patch that has been sent turns what was sent before into the new value", () => {
  fc.assert(
    fc.property(value, value, value, (shared, one, other) => {
      const [before, after] = [one, other].map((own) => ({ list: [shared, own, shared], own }));
      const [known, patch] = [sent(before), patchFor(before, after)];
      expect(plain(patch ? patched(known, sent(patch)) : known)).toEqual(plain(after));
      expect(plain(known)).toEqual(plain(before));
    }),
    { seed: 3, numRuns: 2000 },
  );
});

test("it holds only what changed, and the rest stays the same object", () => {
  const items = Array.from({ length: 500 }, (_, n) => ({ name: `item ${n}` }));
  const before = { text: "x".repeat(9000), items };
  const patch = patchFor(before, { text: `${"x".repeat(4000)}y${"x".repeat(5000)}`, items: items.toSpliced(9, 1) });
  expect(toWire(patch).length).toBeLessThan(150);
  expect(patched(before, patch).items[400]).toBe(items[401]);
});
