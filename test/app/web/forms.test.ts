import { expect, test } from "vitest";
import {
  expectAccessible,
  focused,
  hasStored,
  keys,
  poll,
  sees,
  startTrial,
  useBrowser,
} from "../../support/browser.ts";

const open = useBrowser();

test("Finish asks again before it drops a record, and a search that leaves one label picks it", async () => {
  const { page, values } = await startTrial(open, "sheets", "form", "PICK");
  await keys(page, "s\tnorw\t");
  await page.getByRole("button", { name: "Finish" }).click();
  await sees(page, "This record is not stored yet");
  await page.getByRole("button", { name: "Submit" }).click();
  await poll(values).toEqual([["S", "NO", "1.00"]]);
});

test("a refusal keeps what was typed, focuses the summary, and repeats each message at its field", async () => {
  const { page } = await startTrial(open, "sheets", "form", "PERSON");
  await keys(page, "12x\t+31 612345678\n");
  await poll(() => focused(page)).toBe("error-summary");
  expect(await page.getByRole("textbox").evaluateAll((inputs) => inputs.map(({ value }) => value))).toEqual([
    "12x",
    "+31 612345678",
    "",
  ]);
  const description = await page
    .getByLabel("Identity number")
    .evaluate((input) => input.ariaDescribedByElements.map(({ textContent }) => textContent));
  expect(description).toEqual(["Nine digits.", expect.stringContaining("Enter 9 digits.")]);
  await keys(page, "\t\t\n");
  expect(await focused(page)).toBe("Name");
  await page.keyboard.press("Escape");
  expect(await page.getByLabel("Phone").inputValue()).toBe("+31 612345678");
});

test("a few values are radios, many are a list that is searched, and numbers get a keypad", async () => {
  const { w, page, values } = await startTrial(open, "sheets", "form", "PICK");
  expect(await page.getByLabel("Price").getAttribute("inputmode")).toBe("decimal");
  expect(await page.getByLabel("Price").getAttribute("autocorrect")).toBe("off");
  await page.keyboard.press("ArrowDown");
  await keys(page, "\tislan");
  expect(await page.getByRole("option").allTextContents()).toEqual(["Ísland"]);
  await expectAccessible(page);
  await page.keyboard.press("ArrowDown");
  await keys(page, "\n\t2.5\n");
  await hasStored(page, w, 1);
  await page.getByLabel("Small").check();
  await page.getByRole("combobox").click();
  await page.getByRole("option", { name: "Sweden" }).click();
  await page.getByRole("button", { name: "Submit" }).click();
  await poll(values).toEqual([
    ["L", "IS", "2.50"],
    ["S", "SE", "1.00"],
  ]);
});

test("one question a page: each is checked before the next, and Back keeps the answer", async () => {
  const { page, values } = await startTrial(open, "sheets", "form", "PAGED");
  await keys(page, "4\n");
  await sees(page, "There is a problem");
  await page.getByRole("textbox").fill("42");
  await keys(page, "\n");
  await sees(page, "Question 2 of 2");
  await page.getByRole("button", { name: "Back" }).click();
  expect(await page.getByLabel("Code").inputValue()).toBe("42");
  await keys(page, "43\nAnn\n");
  await poll(values).toEqual([["43", "Ann"]]);
});

// Every field of PRICE has a default, so a second submit would store a second record.
test.each(["form", "block", "screen"])("in %s mode a double click on submit stores one record", async (mode) => {
  const { w, page, values } = await startTrial(open, "sheets", mode, "PRICE");
  await keys(page, "5");
  await page.getByRole("button", { name: "Submit" }).dblclick({ delay: 80 });
  await hasStored(page, w, 1);
  await keys(page, "6\n");
  await poll(values).toEqual([["5.00"], ["6.00"]]);
});

test("on a long form, the warning that Finish would drop the record comes into view", async () => {
  const { page } = await startTrial(open, "sheets", "form", "PERSON", { viewport: { width: 390, height: 200 } });
  await keys(page, "Al");
  await page.getByRole("button", { name: "Finish" }).click();
  const warning = page.getByText("not stored yet");
  await poll(async () => (await warning.boundingBox()).y).toBeGreaterThan(0);
});
