import { expect, test } from "vitest";
import {
  focused,
  keys,
  network,
  poll,
  sees,
  started,
  startTrial,
  trialLink,
  useBrowser,
} from "../../support/browser.ts";
import { workspace } from "../../support/workspace.ts";

const open = useBrowser();

const SWAHILI = `casts: 1
wording: { yes: Ndiyo, no: Hapana }
elements: { ID: { format: 9 }, MARK: { length: 1, values: ["+", "-"], required: false } }
transactions:
  ITEM: { key: ID, confirm: true, records: marks.csv, fields: [ID, MARK] }
menus:
  MAIN: { A: { do: ITEM, label: Add }, END: { do: DELETE ITEM, label: Remove }, "?": { do: CHANGE ITEM, label: Alter } }
`;

async function start(mode, values = {}) {
  const w = workspace();
  w.write("specs/swahili.yaml", SWAHILI);
  w.write("specs/marks.csv", "ID,MARK\n1,-\n");
  const page = await open();
  const net = await network(page);
  await page.goto(trialLink(await w.serve(), "swahili", { mode, ...values }));
  await started(page);
  const press = (name) => page.getByRole("button", { name }).click();
  const ends = () => w.events().filter(({ type }) => type.startsWith("record-"));
  return { w, page, net, press, ends, endTypes: () => ends().map(({ type }) => type) };
}

test.each(["form", "screen"])("in %s mode, the buttons and keys of a review mean what they say", async (mode) => {
  const { w, page, press, endTypes } = await start(mode, { transaction: "ITEM" });
  const replies = [() => press("Hapana"), () => press("Ndiyo"), () => keys(page, "h"), () => keys(page, "n")];
  for (const [index, reply] of replies.entries()) {
    await poll(() => focused(page)).toMatch(/^ID/);
    await keys(page, `${index + 2}\t`);
    await press("Submit");
    await sees(page, `Store this record?${mode === "form" ? "" : " (Ndiyo/Hapana)"}`);
    if (mode === "screen") await sees(page, "N yes H no");
    await reply();
    await poll(endTypes).toHaveLength(index + 1);
    // A submit within half a second of the last is taken for a double click.
    await page.waitForTimeout(550);
  }
  expect(endTypes()).toEqual(["record-dropped", "record-stored", "record-dropped", "record-stored"]);
  await press("Finish");
  await sees(page, "The session has ended");
  expect(w.events().map(({ text }) => text)).toEqual(expect.arrayContaining(["Hapana", "Ndiyo", "@"]));
});

test("a form's menu opens an option whose code is END, and No deletes nothing", async () => {
  const { page, press, endTypes } = await start("form");
  await page.getByLabel("Remove").check();
  await press("Continue");
  await sees(page, "DELETE ITEM");
  await keys(page, "1\n");
  await press("Hapana");
  await sees(page, "Nothing was deleted.");
  expect(endTypes()).toEqual(["record-dropped"]);
});

test("a choice whose code is the sign for clearing is kept when its record is changed", async () => {
  const { page, press, ends } = await start("form", { transaction: "CHANGE ITEM" });
  await keys(page, "1\t");
  await poll(() => page.getByLabel("-", { exact: true }).isChecked()).toBe(true);
  await press("Submit");
  await press("Ndiyo");
  await poll(ends).toMatchObject([{ values: { ID: "1", MARK: "-" } }]);
});

test("on a line, a menu button pressed twice, and then Finish, type nothing into the record", async () => {
  const { w, page, net, press } = await start("prompt");
  net.hold();
  await press("Alter");
  await press("Alter");
  await press("Finish");
  net.release();
  await sees(page, "The session has ended");
  const events = w.events().filter(({ type }) => /^(?:answer|transaction)-/.test(type));
  expect(events).toMatchObject([{ transaction: "CHANGE ITEM" }, { type: "transaction-left" }]);
});

test("on a screen, a secret whose connection drops between its two typings is stored with no error", async () => {
  const { page, net, ofType, values } = await startTrial(open, "shop", "screen", "SIGN");
  await keys(page, "1234\n");
  await poll(() => ofType("answer-accepted")).toHaveLength(1);
  await net.loseRepliesAndDrop();
  await poll(() => ofType("session-resumed")).toHaveLength(1);
  await keys(page, "1234\n");
  await sees(page, "Enter it once more.");
  await keys(page, "1234\n");
  await poll(values).toEqual([["****"]]);
  expect(ofType("answer-refused")).toEqual([]);
});
