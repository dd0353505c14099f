import fs from "node:fs";
import { expect, test } from "vitest";
import { addParcels, PARCEL_ANSWERS, PARCEL_SLIPS } from "../../support/study.ts";
import { workspace } from "../../support/workspace.ts";

const RIGHT = PARCEL_ANSWERS.flat();
const RATINGS = [5, 4, 2, 1, 2, 3, 2, 4, 5, 2];

function parcels(files) {
  const w = workspace();
  const study = addParcels(w, files);
  const run = (variant, user, lines) => w.casts(["run", study, "--variant", variant, "--user", user], lines);
  return { ...w, study, run };
}

test("a study runs in a terminal, and is scored by value", () => {
  const w = parcels();
  w.run("A", "U1", [...RIGHT.with(0, "481763"), ...RATINGS, "Fine"]);
  w.run("A", "U2", [...RIGHT.slice(0, 7), "@", ...RIGHT.slice(10)]);
  w.run("B", "U3", [...RIGHT.with(2, "50").with(4, "$12.5"), ...RATINGS]);
  const { variants, sessions } = w.json("analyze", w.study);
  expect(variants).toMatchObject([
    { name: "A", participants: 2, completion: { rate: 0.5 }, undetectedErrors: 1, sus: { mean: 55 } },
    { name: "B", participants: 1, completion: { rate: 1 }, undetectedErrors: 0, sus: { mean: 55 } },
  ]);
  expect(variants[0].transactions[0].elements.map(({ dropOffs }) => dropOffs)).toEqual([0, 1, 0, 0, 0]);
  expect(sessions[0].comment).toBe("Fine");
  expect(w.casts(["analyze", w.study, "--format", "csv"]).stdout).toMatch(
    /^U1,.*,ACCOUNT,.*,481763,481736,0,transposition,55,,terminal\r$/m,
  );
});

test("before anyone has taken part, every figure is null", () => {
  const w = parcels();
  expect(w.json("analyze", w.study).variants[0]).toMatchObject({
    participants: 0,
    completion: { rate: null, low: null, high: null },
    undetectedErrors: null,
    sus: { mean: null },
  });
  expect(w.casts(["analyze", "specs/parcels.yaml"]).stdout).toContain("Nobody has tried it yet.");
});

test("a participant comes back to the same place, in the study as it was pinned, even once it is closed", () => {
  const w = parcels();
  w.run("A", "U1", RIGHT.slice(0, 7));
  w.write("specs/slips.csv", PARCEL_SLIPS.replace("Bath", "Wells"));
  w.write(w.study, `${w.read(w.study)}closed: true\n`);
  expect(w.run("A", "U1", RIGHT.slice(7)).stdout).toContain("Bath");
  expect(w.run("A", "U2", [])).toMatchObject({ status: 2, stderr: expect.stringContaining("is closed") });
  expect(w.json("analyze", w.study).variants[0]).toMatchObject({ sessions: 1, records: 5, undetectedErrors: 0 });
});

test("a bad source is reported before anyone starts", () => {
  const w = parcels({ "slips.csv": PARCEL_SLIPS.replace("903152", "9031x2") });
  for (const { status, stdout, stderr } of [w.run("A", "U1", RIGHT), w.casts(["check", w.study])])
    expect([status, stdout + stderr]).toEqual([1, expect.stringContaining("slips.csv:3")]);
  expect(fs.existsSync(w.file("sessions/casts.db"))).toBe(false);
});

test("the example study can be simulated, and simulated participants are never mixed with people", () => {
  const w = workspace();
  expect(w.casts(["simulate", "specs/sale.study.yaml", "--participants", "4"]).status).toBe(0);
  const counts = (...flags) =>
    w.json("analyze", "specs/sale.study.yaml", ...flags).variants.map(({ records }) => records);
  expect([counts(), counts("--simulated")]).toEqual([
    [0, 0],
    [10, 10],
  ]);
});

test("exported sessions give the same analysis elsewhere, and importing twice adds nothing", () => {
  const [here, there] = [parcels(), parcels()];
  here.run("A", "U1", [...RIGHT, ...RATINGS, "Fine"]);
  here.casts(["sessions", "export", there.file("out.jsonl")]);
  expect([1, 2].map(() => there.casts(["sessions", "import", "out.jsonl"]).status)).toEqual([0, 0]);
  expect(there.json("analyze", there.study)).toEqual(here.json("analyze", here.study));
  expect(there.json("sessions").sessions).toHaveLength(1);
});

test("a damaged export is refused with its line, and adds nothing", () => {
  const [here, there] = [parcels(), parcels()];
  here.run("A", "U1", RIGHT);
  here.run("A", "U2", RIGHT);
  here.casts(["sessions", "export", "out.jsonl"]);
  there.write("cut.jsonl", here.read("out.jsonl").slice(0, -50));
  expect(there.casts(["sessions", "import", "cut.jsonl"])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/line \d/i),
  });
  expect(there.json("sessions").sessions).toEqual([]);
});

test("a live log is backed up whole, and erasing a participant leaves none of their text", async () => {
  const w = parcels();
  await w.serve();
  w.run("A", "Quillfeather", [...RIGHT.with(1, "Zanzibar"), ...RATINGS, "Xylophones"]);
  w.run("B", "Stays", [...RIGHT.with(1, "Timbuktu"), ...RATINGS, ""]);
  for (const format of ["txt", "html", "csv", "json"]) {
    w.casts(["analyze", w.study, "--out", `reports/study.${format}`]);
    for (const name of ["log", "data", "errors"])
      w.casts(["report", name, "--user", "Quillfeather", "--out", `reports/${name}.${format}`]);
  }
  const copy = workspace();
  fs.mkdirSync(copy.file("sessions"));
  w.casts(["sessions", "backup", copy.file("sessions/casts.db")]);
  expect(copy.json("sessions")).toEqual(w.json("sessions"));

  expect(w.everythingStored()).toContain("Zanzibar");
  expect(w.casts(["sessions", "erase", "--user", "Quillfeather"]).status).toBe(0);
  expect(/Quillfeather|Zanzibar|Xylophones/.exec(w.everythingStored())?.[0]).toBeUndefined();
  expect(w.json("report", "data", "--user", "Stays").records[0].values.TOWN).toBe("Timbuktu");
});

test("an erased participant's number is not given again, and no report is written over the documents", () => {
  const w = parcels();
  w.casts(["run", w.study]);
  w.casts(["sessions", "erase", "--user", "P1"]);
  expect(w.casts(["run", w.study]).stdout).toContain("--user P2");
  expect(w.casts(["analyze", w.study, "--out", "specs/slips.csv"]).status).toBe(2);
  expect(w.read("specs/slips.csv")).toBe(PARCEL_SLIPS);
});

test("two sites' first participants stay two people, however often they are imported", () => {
  const [here, there] = [parcels(), parcels()];
  for (const w of [here, there]) w.casts(["run", w.study], RIGHT);
  there.casts(["sessions", "export", here.file("b.jsonl")]);
  for (const { stdout } of [1, 2].map(() => here.casts(["sessions", "import", "b.jsonl"])))
    expect(stdout).toContain("P1 is P2 here");
  expect(here.json("analyze", here.study).sessions.map(({ user }) => user)).toEqual(["P1", "P2"]);
});

test("the latest session is a person's, and a change to a pinned study is pointed out", () => {
  const w = parcels();
  w.run("A", "U1", RIGHT);
  w.casts(["simulate", w.study, "--participants", "1"]);
  expect(w.json("report", "summary").user).toBe("U1");
  w.write("specs/slips.csv", PARCEL_SLIPS.replace("Bath", "Wells"));
  for (const command of ["check", "analyze"])
    expect(w.casts([command, w.study]).stderr).toContain("goes on as it was then");
});
