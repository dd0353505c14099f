import { describe, expect, test } from "vitest";
import { displayWidth } from "../../../src/common/text/text-width.ts";
import { CHECK_WORDS } from "../../../src/spec/wording/check-words.ts";
import { FORM_WORDS } from "../../../src/spec/wording/form-words.ts";
import { PAGE_WORDS } from "../../../src/spec/wording/page-words.ts";
import { TOPIC_WORDS } from "../../../src/spec/wording/participant-topics.ts";
import { REFUSAL_WORDS } from "../../../src/spec/wording/refusal-words.ts";
import { CONTROL_WORDS } from "../../../src/spec/wording/control-words.ts";
import { placeholdersIn, pluralFault } from "../../../src/spec/wording/plurals.ts";
import { SHIPPED_WORDS, shippedWording } from "../../../src/spec/wording/shipped-wording.ts";
import { filled, PLACEHOLDER, pluralForms } from "../../../src/spec/wording/template.ts";
import { BUILT_IN_WORDS, DIALOGUE_WORDS, ELEMENT_WORDS, WORDING_CODES } from "../../../src/spec/wording/wording.ts";

const CODES = WORDING_CODES.filter((code) => !(code in ELEMENT_WORDS));
const namesIn = (template) => [...new Set(placeholdersIn(template).map((name) => name.replace(/^own/, "")))].sort();

describe.each(Object.entries(SHIPPED_WORDS))("%s", (tag, words) => {
  test("has every code, with the placeholders of the English", () => {
    const placeholders = (table) =>
      Object.fromEntries(CODES.map((code) => [code, table[code] && namesIn(table[code])]));
    expect(placeholders(words)).toEqual(placeholders(BUILT_IN_WORDS));
  });

  test("leaves no sentence in English", () => {
    const hasWords = (text) => /[a-z]{2,} [a-z]{2,}/i.test(text.replace(PLACEHOLDER, ""));
    expect(CODES.filter((code) => words[code] === BUILT_IN_WORDS[code] && hasWords(words[code]))).toEqual([]);
  });

  test("has in each plural the forms that its counts up to 1,000 need, and no others", () => {
    const rules = new Intl.PluralRules(tag);
    const needed = [...new Set(Array.from({ length: 1001 }, (_, count) => rules.select(count)))].sort();
    for (const [code, template] of Object.entries(words)) {
      expect(pluralFault(template), code).toBeUndefined();
      for (const [, , , plural] of template.matchAll(PLACEHOLDER))
        if (plural)
          expect([...pluralForms(plural).keys()].filter((key) => key[0] !== "=").sort(), code).toEqual(needed);
    }
  });

  test("keeps a screen's key hints as short as the longest English ones", () => {
    const hints = ["menu-keys", "submenu-keys", "screen-keys", "last-keys", "block-keys", "help-keys"];
    expect(hints.filter((code) => displayWidth(words[code]) > CONTROL_WORDS["block-keys"].length)).toEqual([]);
  });
});

test("no two tables of words share a code", () => {
  const tables = [
    CHECK_WORDS,
    FORM_WORDS,
    PAGE_WORDS,
    TOPIC_WORDS,
    REFUSAL_WORDS,
    DIALOGUE_WORDS,
    ELEMENT_WORDS,
    CONTROL_WORDS,
  ];
  expect(tables.flatMap(Object.keys).sort()).toEqual(WORDING_CODES.toSorted());
});

test.each([
  ["fr-CA", [0, 1, 2], ["0 fiche enregistrée", "1 fiche enregistrée", "2 fiches enregistrées"]],
  ["es", [0, 1], ["0 registros guardados", "1 registro guardado"]],
  ["pt-BR", [0, 2], ["Nenhum registro salvo", "2 registros salvos"]],
  ["ar", [2, 3, 11, 100], ["تم حفظ سجلين", "تم حفظ 3 سجلات", "تم حفظ 11 سجلًا", "تم حفظ 100 سجل"]],
])("%s counts by its own rules", (tag, counts, expected) => {
  expect(counts.map((count) => filled(shippedWording(tag)["count-stored"], { count }))).toEqual(expected);
});

test("what is filled in is never read as a template", () => {
  const values = { count: 2, table: "{count} #" };
  expect(filled("{count, plural, one {# {table}} other {# of {table}}}", values)).toBe("2 of {count} #");
});
