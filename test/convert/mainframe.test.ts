import { describe, expect, test } from "vitest";
import { imported, valuesIn } from "../support/convert.ts";

const LAYOUT = `* An account.
 01  ACCOUNT-REC.
     05  ACCT-NO        PIC 9(4).
     05  HOLDER.
         10  SURNAME    PICTURE IS X(6).
         10  FILLER     PIC XX.
     05  STATE          PIC X.
         88  OPEN-NOW   VALUE 'O'.
         88  SHUT       VALUES ARE 'C', 'X'.
     05  GRADE          PIC 99 VALUE 5.
         88  USUAL      VALUE 1 THRU 20 99.
     05  BALANCE
                        PIC S9(3)V99.
     05  AS-TEXT REDEFINES BALANCE PIC X(5).
     05  PHONES OCCURS 2 TIMES.
         10  EXT        PIC 99.
         10  MARK       PIC X OCCURS 2.
     05  FEE            PIC S99 SIGN TRAILING SEPARATE.
     05  SHOWN          PIC ZZ9.99.
     05  PACKED         PIC S9(3) COMP-3.
`;
const fixed = LAYOUT.split("\n")
  .map((line, index) => `${`${String(index * 10).padStart(6, "0")}${line}`.padEnd(72)}ACCT${index}`)
  .join("\r\n");
const FORMS = {
  "fixed form with numbers and tags": fixed,
  "fixed form": LAYOUT.replace(/^/gm, "      "),
  "free form": LAYOUT.replace("*", "*>").replace(/^ /gm, ""),
};

describe.each(Object.entries(FORMS))("a COBOL layout in %s", (_, source) => {
  const { layout, answers, omitted, run } = imported(source);

  test("keeps every position", () => {
    expect(layout().join(", ")).toBe(
      "ACCT-NO 1+4, SURNAME 5+6, FILLER 11+2, STATE 13+1, GRADE 14+2, BALANCE 16+5, EXT(1) 21+2, MARK-1(1) 23+1, MARK-2(1) 24+1, EXT(2) 25+2, MARK-1(2) 27+1, MARK-2(2) 28+1, FEE 29+3, SHOWN 32+6, PACKED 38+3",
    );
    expect(omitted).toEqual(["14: AS-TEXT, which redefines BALANCE", "20: usage of PACKED: COMP-3"]);
  });

  test("takes any character in X, and only the level-88 values", () => {
    expect([answers("SURNAME", "O'N-#"), answers("STATE", "X", "Z"), answers("GRADE", "", "99", "21")]).toEqual([
      ["O'N-#"],
      ["X", "!values"],
      ["05", "99", "!range"],
    ]);
  });

  test("reads punched signs in batch, and anything in a filler", () => {
    const line = (balance) => `0042O'Hara??O07${balance}12ab    07-  1.5000A`;
    const session = run(["1234E", "1234N", "1234u", "12345", "0000}", "12x4E"].map(line), undefined, "batch");
    expect(valuesIn(session).map(({ BALANCE }) => BALANCE)).toEqual(["123.45", "-123.45", "-123.45", "123.45", "0.00"]);
    expect(valuesIn(session)[0]).toMatchObject({ "EXT(1)": "12", "EXT(2)": "", FEE: "-7", SHOWN: "1.50", PACKED: "1" });
    expect(session.records()[1]).toBe(line("1234N").replace("??", "  "));
    expect(session.refusals()).toEqual([["BALANCE", "numeric", 18]]);
  });

  test("lets people type a signed amount as they write it", () => {
    expect(answers("BALANCE", "-9.5", "123", "1234", "1234N")).toEqual(["-9.50", "123.00", "!too-long", "-123.45"]);
  });
});

test("a copybook with no 01 is named for its file, and a continued literal is whole", () => {
  const { spec, answers } = imported(
    `           05  GREETING PIC X(50) VALUE '${"a".repeat(31)}\n      -    'bc'.\n`,
    "hello.cpy",
  );
  expect([spec.transactions.names, answers("GREETING", "")]).toEqual([["HELLO"], [`${"a".repeat(31)}bc`]]);
});

const continued = (...lines) =>
  lines.map((line, index) => (index < lines.length - 1 ? `${line.padEnd(71)}X` : line)).join("\n");
const MAP = [
  "SIGNS    DFHMSD TYPE=MAP,MODE=INOUT",
  "SIGNON   DFHMDI SIZE=(24,80)",
  "* The heading.",
  continued(`         DFHMDF POS=(1,1),LENGTH=40,COLOR=BLUE,INITIAL='Stores && Spare`, "               s, it''s here'"),
  "         DFHMDF POS=(5,10),LENGTH=8,INITIAL='User ID:'   a comment",
  continued("USER     DFHMDF POS=(5,20),LENGTH=8,", "               ATTRB=(UNPROT,IC),VALIDN=(MUSTENTER)"),
  "         DFHMDF POS=(5,29),LENGTH=0",
  "PASS     DFHMDF POS=499,LENGTH=8,ATTRB=(DRK,UNPROT)",
  "QTY      DFHMDF POS=(9,1),LENGTH=3,ATTRB=(NUM),OCCURS=2",
  "CODE     DFHMDF POS=(11,1),LENGTH=4,ATTRB=UNPROT,PICIN='9999'",
  "STAMP    DFHMDF POS=(22,70),LENGTH=8,ATTRB=ASKIP,INITIAL='hh:mm'",
  "ERRMSG   DFHMDF POS=(23,1),LENGTH=78,ATTRB=(ASKIP,BRT)",
  "         DFHMDF POS=(24,1),LENGTH=7,INITIAL='F3=Exit'",
  "         DFHMSD TYPE=FINAL",
].join("\n");

test("a BMS map becomes a screen with everything one column after its attribute byte", () => {
  const { spec, answers, omitted, run } = imported(MAP);
  const { layout } = spec.transactions.find("SIGNON");
  expect(layout.texts.map(({ text, row, col, color }) => [text, row, col, color])).toEqual([
    ["Stores & Spares, it's here", 1, 2, "blue"],
    ["User ID:", 5, 11, undefined],
  ]);
  expect([...layout.fields].map(([name, { box }]) => `${name} ${box.row},${box.col}+${box.width}`)).toEqual([
    "USER 5,21+8",
    "PASS 7,21+8",
    "QTY-1 9,2+3",
    "QTY-2 9,6+3",
    "CODE 11,2+4",
    "STAMP 22,71+8",
  ]);
  expect([answers("USER", ""), answers("QTY-1", "12", "x"), answers("CODE", "12")]).toEqual([
    ["!required"],
    ["12", "!pattern"],
    ["!numeric"],
  ]);
  expect(spec.elements.find("USER").prompt).toBe("User ID");
  expect(valuesIn(run(["jo", "pw", "1", "", "0007"]))).toEqual([
    { USER: "jo", PASS: "**", "QTY-1": "1", "QTY-2": "", CODE: "0007", STAMP: "hh:mm" },
  ]);
  expect(omitted).toEqual(['15: text "F3=Exit"']);
});

test("an entry without its full stop is refused, not joined to the next", () => {
  expect(() => imported("01 R.\n  05 C PIC 9(3)\n  05 D PIC X(5).")).toThrow(
    "The entry on line 2 lacks its full stop; another begins on line 3.",
  );
  expect(imported("01 R.\n  05 C PIC 99 OCCURS\n  2 TIMES.\n  05 D PIC X VALUE X'41'.").omitted).toEqual([
    "4: value of D: X'41'",
  ]);
});

test("an item of level 0 is listed", () => {
  expect(imported("01 R.\n  05 C PIC 99.\n  0 D PIC X.").omitted).toEqual(["3: 0 D PIC X"]);
});
