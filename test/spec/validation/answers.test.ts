import { describe, expect, test } from "vitest";
import { validateAnswer, validateInPlace } from "../../../src/spec/validation/validate-answer.ts";
import { validatorOf } from "../../support/specs.ts";

const ok = (text, value = text.trim()) => ({ text, value });
const no = (code, column) => ({ code, column });
const outcome = (verdict) => (verdict.ok ? ok(verdict.text, verdict.value) : no(verdict.code, verdict.column));

function cases(title, table, { header = "", check = validateAnswer } = {}) {
  const rows = Object.entries(table).flatMap(([element, answers]) =>
    answers.map(([typed, want]) => [element, typed, want]),
  );
  describe(title, () =>
    test.each(rows)("%s given %j", (element, typed, want) =>
      expect(outcome(check(validatorOf(element, header), typed))).toEqual(want),
    ),
  );
}

cases("each picture symbol accepts its own characters", {
  "{ format: A(4) }": [
    ["Zoe\u0308", ok("Zoë ")],
    ["हिंद", ok("हिंद")],
    ["𠮷田", ok("𠮷田  ")],
    ["A1", no("alphabetic", 2)],
    ["O'B", no("alphabetic", 2)],
  ],
  "{ format: XXXX }": [
    ["1 FT", ok("1 FT")],
    ["A-1", no("alphanumeric", 2)],
    ["a😀b", no("alphanumeric", 2)],
  ],
  "{ format: 999 }": [
    ["007", ok("007")],
    ["50", no("numeric", 3)],
    ["1234", no("too-long", 4)],
  ],
  "{ format: 999-9(4) }": [
    ["555-0100", ok("555-0100")],
    ["555 0100", no("literal", 4)],
    ["555", no("literal", 4)],
  ],
  "{ format: '\\A\\9-99' }": [
    ["A9-12", ok("A9-12")],
    ["B9-12", no("literal", 1)],
  ],
  "{ format: (999)999 }": [["(020)123", ok("(020)123")]],
  "{ format: +1 (999) 999 }": [["+1 (555) 010", ok("+1 (555) 010")]],
  "{ format: 9-(3)9 }": [["1---2", ok("1---2")]],
  "{ format: 99.99.99 }": [
    ["01.02.03", ok("01.02.03")],
    ["01.02,03", no("decimal-point", 6)],
  ],
});

cases("a short number is lined up on its point", {
  "{ format: ZZ9 }": [
    ["25", ok(" 25")],
    ["025", ok("025", "25")],
    ["0", ok("  0")],
    ["2 5", no("numeric", 2)],
  ],
  "{ format: S99.9 }": [
    ["22.2", ok(" 22.2")],
    ["+22.2", ok("+22.2", "22.2")],
    ["-00.0", ok("-00.0", "0.0")],
    ["122.2", no("sign", 1)],
    ["-2.2", no("numeric", 3)],
  ],
  "{ format: SZZ9 }": [
    ["-5", ok("-  5", "-5")],
    ["5", ok("   5")],
    ["-", no("numeric", 2)],
  ],
  "{ format: ZZ9.99 }": [
    ["9.65", ok("  9.65")],
    ["15.5", no("numeric", 5)],
    ["15", no("decimal-point", 3)],
    ["9.655", no("too-long", 5)],
  ],
  "{ format: $ZZ9.99 }": [
    ["$5.55", ok("$  5.55", "5.55")],
    ["5.55", no("literal", 1)],
  ],
  "{ format: S$Z9 }": [
    ["$5", ok(" $ 5", "5")],
    ["-$5", ok("-$ 5", "-5")],
  ],
  "{ format: 'ZZ,ZZ9' }": [
    ["5", ok("     5")],
    ["1,234", ok(" 1,234", "1234")],
    ["12 345", no("literal", 3)],
  ],
  "{ format: ZZ9V99 }": [
    ["1234", ok(" 1234", "12.34")],
    ["12.34", no("numeric", 3)],
  ],
  "{ format: V99 }": [["05", ok("05", "0.05")]],
  "{ format: ZZ.ZZ }": [
    [".", no("numeric", 2)],
    [".50", ok("  .50", "0.50")],
  ],
});

cases("columns count in what was typed", {
  "{ format: AAA }": [
    ["  A1", no("alphabetic", 4)],
    [" ABCD", no("too-long", 5)],
  ],
  "{ format: 9(6), ignore: ' -' }": [
    ["12 3-4x6", no("numeric", 7)],
    ["123-456-7", no("too-long", 9)],
    ["- -", no("required")],
  ],
  "{ format: AAA9, case: upper }": [
    ["aßx", no("numeric", 3)],
    ["aß1", ok("ASS1")],
  ],
});

cases("an empty answer takes the default, or is refused, or is blank", {
  "{ format: ZZ9, default: 025 }": [
    ["", ok("025", "25")],
    ["  ", ok("025", "25")],
  ],
  "{ format: 99 }": [["", no("required")]],
  "{ format: 99, required: false }": [["", ok("  ")]],
  "{ length: 2, required: true }": [["", no("required")]],
  "{ length: 2, values: [A] }": [["", no("required")]],
  "": [
    ["", ok(" ".repeat(72))],
    ["<b>%", ok("<b>%".padEnd(72))],
    ["x".repeat(73), no("too-long", 73)],
  ],
});

cases("free entry never rounds and never guesses", {
  "{ format: 'SZ,ZZ9.99', entry: free }": [
    ["1234.5", ok(" 1,234.50", "1234.50")],
    ["-.5", ok("-    0.50", "-0.50")],
    ["−7", ok("-    7.00", "-7.00")],
    ["1 234", ok(" 1,234.00", "1234.00")],
    ["1.500", ok("     1.50")],
    ["-0", ok("     0.00")],
    ["0000012", ok("    12.00")],
    ["1,5", no("number")],
    ["0,125", no("number")],
    ["1.2.3", no("number")],
    ["1e3", no("number")],
    ["$5", no("number")],
    ["--5", no("number")],
    [".", no("number")],
    ["1.005", no("too-long", 5)],
    ["12,345", no("too-long", 6)],
  ],
  "{ format: $ZZ9.99, entry: free }": [
    ["5", ok("$  5.00", "5.00")],
    ["$5", ok("$  5.00", "5.00")],
    ["-$5", no("sign", 1)],
  ],
  "{ format: 9999, entry: free }": [
    ["42", ok("0042")],
    ["4.2", no("too-long", 3)],
  ],
  "{ format: ZZZ, entry: free }": [["0", ok("  0")]],
  "{ format: 999V99, entry: free }": [["12.3", ok("01230", "12.30")]],
});

cases(
  "with a decimal comma, a point groups",
  {
    "{ format: ZZZ9.99, entry: free, default: 9.90 }": [
      ["1.234,5", ok("1234.50")],
      ["1.5", no("number")],
      ["", ok("   9.90")],
    ],
  },
  { header: 'decimal: ","' },
);

cases("dates are real calendar days", {
  "{ date: MM/DD/YYYY }": [
    ["02/29/2000", ok("02/29/2000", "2000-02-29")],
    ["02/29/1900", no("date")],
    ["04/31/2024", no("date")],
    ["01/01/0000", no("date")],
    ["1/2/2024", no("numeric", 2)],
  ],
  "{ date: YYMMDD }": [
    ["681231", ok("681231", "2068-12-31")],
    ["690101", ok("690101", "1969-01-01")],
  ],
  "{ date: DD-MMM-YYYY }": [
    ["07-Mar-2024", ok("07-Mar-2024", "2024-03-07")],
    ["07-Mrz-2024", no("date")],
  ],
  "{ date: MM/YY }": [["02/27", ok("02/27", "2027-02")]],
  "{ date: DD.MM.YYYY, range: { min: 2024-02-01, max: 31.12.2024 } }": [
    ["31.01.2024", no("range")],
    ["01.02.2024", ok("01.02.2024", "2024-02-01")],
    ["01.01.2025", no("range")],
  ],
});

cases("values and ranges compare by value", {
  "{ format: ZZ9, values: [5, 10] }": [
    ["005", ok("005", "5")],
    ["6", no("values")],
  ],
  "{ format: AA, case: upper, values: { no: Norway } }": [
    ["no", ok("NO")],
    ["se", no("values")],
  ],
  "{ format: 999V99, range: { min: 0, max: 20 } }": [
    ["02000", ok("02000", "20.00")],
    ["02001", no("range")],
  ],
  "{ format: S99, range: [{ max: -5 }, { min: 90 }] }": [
    ["-05", ok("-05", "-5")],
    ["00", no("range")],
    ["90", ok(" 90")],
  ],
  "{ format: 9(20), range: { max: 10000000000000000000 } }": [["10000000000000000001", no("range")]],
  "{ length: 3, range: { min: 2, max: 10 } }": [
    ["9", ok("9  ")],
    ["ten", no("range")],
  ],
  "{ format: A, range: { min: A, max: F } }": [
    ["F", ok("F")],
    ["G", no("range")],
  ],
});

cases("a pattern matches the whole answer, in linear time", {
  "{ length: 3, pattern: 'a|bc' }": [
    ["bc", ok("bc ")],
    ["abc", no("pattern")],
  ],
  "{ pattern: '(a+)+' }": [[`${"a".repeat(70)}!`, no("pattern")]],
});

describe.each([
  ["luhn", "79927398713", "79927398731"],
  ["verhoeff", "2363", "2336"],
  ["damm", "5724", "5274"],
  ["isbn10", "0-8044-2957-X", "0-8044-2975-X"],
  ["gtin", "4006381333931", "4006381333913"],
  ["iban", "GB82 WEST 1234 5698 7654 32", "GB82 WEST 1234 5698 7654 23"],
  ["aba", "011000015", "011000051"],
])("the %s check digit", (scheme, right, swapped) => {
  const codeFor = (answer) => validateAnswer(validatorOf(`{ checkDigit: ${scheme} }`), answer).code;
  test("accepts a right code", () => expect(codeFor(right)).toBeUndefined());
  test("refuses two swapped digits", () => expect(codeFor(swapped)).toBe("check-digit"));
  test("refuses a stray letter", () => expect(codeFor(`${right}q`)).toBe("check-digit"));
});

cases(
  "in a line, characters are checked where they stand",
  {
    "{ format: ZZ9 }": [
      [" 25", ok(" 25")],
      ["25 ", no("numeric", 3)],
    ],
    "{ format: AAA }": [[" AB", ok(" AB")]],
    "{ format: ZZ9V99, entry: free }": [
      [" 1234", ok(" 1234", "12.34")],
      ["1.5  ", ok("  150", "1.50")],
    ],
  },
  { check: validateInPlace },
);
