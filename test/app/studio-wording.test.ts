import { expect, test } from "vitest";
import { WORDING_GROUPS } from "../../src/app/web/owner/studio/wording-groups.ts";
import { WORDING_CODES } from "../../src/spec/wording/wording.ts";

test("the studio has an input for each built-in word, once", () => {
  expect(Object.values(WORDING_GROUPS).flatMap(Object.keys).sort()).toEqual(WORDING_CODES.toSorted());
});
