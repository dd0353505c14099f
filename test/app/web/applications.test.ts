import { expect, test } from "vitest";
import { expectAccessible, focused, keys, poll, sees, started, startTrial, useBrowser } from "../../support/browser.ts";
import { openStudio } from "../../support/studio.ts";
import { KEY } from "../../support/workspace.ts";

const open = useBrowser();

test.each([
  ["screen", "002\n2\n001\n11\nStock up\n"],
  ["block", "002\t2\n001\t11\tStock up\n"],
  ["form", "002\t2\n001\t11\tStock up\n"],
])("in %s mode, keys typed ahead land in a field that has only just come to apply", async (mode, typed) => {
  const { page, net, values } = await startTrial(open, "shop", mode, "SALE");
  net.hold();
  await keys(page, typed);
  net.release();
  await poll(values).toEqual([
    ["002", "2", "", "50.00"],
    ["001", "11", "Stock up", "1.65"],
  ]);
});

test("a form follows the typing: notes, amounts and conditions, with no error until it is sent", async () => {
  const { page, ofType, values } = await startTrial(open, "shop", "form", "SALE");
  await keys(page, "002\t12");
  await sees(page, "Saw at 25.00");
  await sees(page, "300.00");
  await page.getByLabel("Why so many?").fill("Rush");
  expect(ofType("answer-refused")).toEqual([]);
  await page.keyboard.press("Enter");
  await sees(page, "That is a lot.");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Submit" }).click();
  await poll(values).toEqual([["002", "12", "Rush", "300.00"]]);
});

test.each(["screen", "block", "form"])(
  "in %s mode a used key is refused on leaving it, and a record is changed in place",
  async (mode) => {
    const { page, values } = await startTrial(open, "shop", mode, "ITEM");
    await keys(page, "001\t");
    await sees(page, /already (?:has )?a record for 001/);
    await page.getByRole("button", { name: "Leave" }).click();
    await page.goto(`${page.url().replace("transaction=ITEM", "transaction=CHANGE+ITEM")}`);
    await started(page);
    await keys(page, "001\t");
    await poll(() => page.getByLabel("Name").inputValue()).toBe("Nail");
    await keys(page, "\t");
    await page.keyboard.press("Backspace");
    await keys(page, "\t0.2\n");
    await poll(values).toEqual([["001", "Nail", "", "0.20", "500", "100.00"]]);
  },
);

test.each(["screen", "block", "form"])(
  "in %s mode rows appear one by one, and the review can be left and confirmed, across a reload",
  async (mode) => {
    const { page, values } = await startTrial(open, "shop", mode, "BASKET");
    await keys(page, "001\t10\t002\t1\t\n");
    await sees(page, "Store this record?");
    await page.reload();
    await sees(page, "Store this record?");
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await poll(() => focused(page)).toBe("Item code (3)" + (mode === "form" ? " (optional)" : ""));
    await keys(page, "\ny");
    await sees(page, mode === "form" ? "Its number is 0001" : "NUMBER: 0001");
    expect(values()).toEqual([["0001", "001", "10", "002", "1", "", "", "26.50"]]);
  },
);

test("a form offers filtered choices and several at once", async () => {
  const { page, values } = await startTrial(open, "shop", "form", "SHIP");
  await page.getByLabel("Sweden").check();
  await page.getByLabel("Oslo").waitFor({ state: "detached" });
  for (const label of ["Stockholm", "Express", "Gift"]) await page.getByLabel(label).check();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Submit" }).click();
  await poll(values).toEqual([["SE", "SE-STO", "G,X"]]);
});

test.each(["prompt", "screen", "form"])("in %s mode the menus lead to a listing, and replay shows it", async (mode) => {
  const { page, server, w } = await startTrial(open, "inventory", mode);
  await keys(page, "rp\n");
  await sees(page, "Reorder advice");
  await keys(page, "ra\n");
  await sees(page, "Exam gloves");
  await expectAccessible(page);
  await page.goto(`${server.url}/sessions/${w.json("sessions").sessions[0].session}/replay?key=${KEY}`);
  await sees(page, "Exam gloves");
});

test("in the studio a designer adds a condition, a group, a rule, a listing and a menu with no YAML", async () => {
  const { w, page, preview, control, fill, follow } = await openStudio(open, "/specs/orders/transactions?field=NOTE");
  const holds = (text) => poll(() => w.read("specs/orders.yaml")).toContain(text);
  await page.getByText("In ORDER only").click();
  await fill("Applies only when", "${QTY} > 5");
  await holds('{ element: NOTE, when: "${QTY} > 5" }');
  await preview.getByLabel("NOTE").waitFor({ state: "detached" });
  await fill("Name of the element", "REMARK");
  await page.keyboard.press("Tab");
  await holds("element: REMARK");
  expect(await page.evaluate(() => document.activeElement.tagName)).not.toBe("BODY");
  await page.getByText("Add a note or a repeating group").click();
  await fill("Name of a repeating group", "BINS");
  await follow("BINS");
  await fill("New field of BINS", "BIN");
  await holds("{ repeat: BINS, fields: [BIN] }");
  await expectAccessible(page);

  await follow("rules");
  await fill("New rule: a condition, such as ${END} >= ${START}", "${QTY} != 13");
  await fill("Message", "Not ${QTY}.");
  await holds("Not ${QTY}.");
  await expectAccessible(page);
  await follow("Listings");
  await fill("New listing", "ALL");
  await fill("New column: a field or an expression (with none, every field is shown)", "QTY");
  await control("Total").selectOption("sum");
  await holds("{ value: QTY, total: sum }");
  await expectAccessible(page);
  await follow("Menus");
  await fill("New menu", "Main");
  await fill("New option: where it leads", "ALL");
  await fill("Label", "Everything");
  await sees(preview, "Everything");
  await expectAccessible(page);
});
