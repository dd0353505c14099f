import { expect, test } from "vitest";
import { focused, keys, paste, poll, sees, startTrial, useBrowser } from "../../support/browser.ts";

const open = useBrowser();
const invalid = (page) => page.locator("[aria-invalid=true]").count();

/** Collects what a screen reader would be told: text that appears in a live region. */
async function listen(page) {
  await page.evaluate(() => {
    window.announced = [];
    const live = "[role=alert], [role=status], [aria-live]";
    new MutationObserver((records) => {
      for (const node of records.flatMap(({ type, target, addedNodes }) =>
        type === "characterData" ? [target] : [...addedNodes],
      )) {
        const region = node.parentElement?.closest(live) ? node : node.querySelector?.(live);
        if (region?.textContent.trim()) window.announced.push(region.textContent);
      }
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  return () => page.evaluate("window.announced");
}

test("Escape puts the short help away and keeps the record", async () => {
  const { page, values } = await startTrial(open, "sheets", "screen", "PAGED");
  await keys(page, "12\n");
  await page.keyboard.press("F1");
  await sees(page, "Enter up to 12 characters");
  await page.keyboard.press("Escape");
  await keys(page, "Ada\n");
  await poll(values).toEqual([["12", "Ada"]]);
});

test("labels and fields stand at their rows and columns", async () => {
  const { page } = await startTrial(open, "acceptance", "screen", "TRANS 5");
  const hints = await page.locator(".hints").boundingBox();
  const placeOf = async (locator) => {
    const { x, y } = await locator.boundingBox();
    return [24 + Math.round((y - hints.y) / hints.height), 1 + Math.round((x - hints.x) / (hints.width / 80))];
  };
  expect(await placeOf(page.getByText("ELEM 2 >>"))).toEqual([12, 55]);
  expect(await placeOf(page.getByLabel("ELEM 6 >>"))).toEqual([5, 41]);
  expect(await placeOf(page.getByText("ZZZ"))).toEqual([7, 41]);
  expect(await placeOf(page.getByRole("alert"))).toEqual([18, 1]);
});

test("screen mode checks a field as it is left, and keeps the cursor there until it is right", async () => {
  const { page, ofType } = await startTrial(open, "sheets", "screen", "PERSON");
  await keys(page, "12x\t");
  await sees(page, "Identity number: Only a digit");
  expect(await focused(page)).toBe("Identity number");
  await keys(page, "123456789\t");
  await page.keyboard.press("ArrowUp");
  expect(await focused(page)).toBe("Identity number");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Shift+Tab");
  await poll(() => ofType("answer-accepted").length).toBe(1);
  expect([ofType("answer-refused").length, await invalid(page)]).toEqual([1, 0]);
});

test("block mode checks nothing until Enter, then marks every failing field and goes to the first", async () => {
  const { page, ofType, values } = await startTrial(open, "sheets", "block", "PERSON");
  await keys(page, "123456789\t555\t");
  expect(ofType("typed")).toEqual([]);
  await keys(page, "\n");
  await poll(() => invalid(page)).toBe(2);
  expect(await focused(page)).toBe("Phone");
  await keys(page, "+31 612345678\t?\n");
  await poll(values).toEqual([["123456789", "+31 612345678", "?"]]);
  expect(ofType("answer-accepted").map(({ element }) => element)).toEqual(["ID", "PHONE", "NAME"]);
});

test("Insert switches to overwriting", async () => {
  const { page } = await startTrial(open, "sheets", "screen", "PERSON");
  await keys(page, "1234");
  for (const key of ["Home", "9", "Insert", "8", "7"]) await page.keyboard.press(key);
  expect(await page.locator(":focus").inputValue()).toBe("98734");
  await sees(page, "OVR");
});

test("F1 gives the short help and then the page; Escape closes the page and then leaves", async () => {
  const { page, ofType } = await startTrial(open, "sheets", "screen", "PERSON");
  await keys(page, "12");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("F1");
  await poll(() => page.getByRole("alert").textContent()).toBe("Nine digits.");
  await page.keyboard.press("F1");
  await sees(page, "Cards are issued at the desk.");
  await page.keyboard.press("Escape");
  await keys(page, "3");
  expect(await page.locator(":focus").inputValue()).toBe("132");
  await page.keyboard.press("Escape");
  await sees(page, "Which transaction?");
  expect(ofType("helped").map(({ element, full }) => [element, full])).toEqual([
    ["ID", false],
    ["ID", true],
  ]);
});

test("a full field skips to the next, but an overfull paste stays to be refused", async () => {
  const { page } = await startTrial(open, "sheets", "screen", "SKIP");
  await keys(page, "12");
  expect(await focused(page)).toBe("Identity number");
  await paste(page, "12345678901");
  expect([await focused(page), await page.locator(":focus").inputValue()]).toEqual(["Identity number", "12345678901"]);
});

test.each(["screen", "block"])(
  "in %s mode long text wraps, a protected field is passed over, and Enter turns the page",
  async (mode) => {
    const { page, values } = await startTrial(open, "sheets", mode, "LONG");
    const story = "word ".repeat(24).trim();
    await keys(page, story);
    const [box, line] = [await page.locator(":focus").boundingBox(), await page.locator(".hints").boundingBox()];
    expect(Math.round(box.height / line.height)).toBe(3);
    await keys(page, "\n");
    await sees(page, "Page 2/2");
    await keys(page, "42\n");
    await poll(values).toEqual([["1.00", story, "42"]]);
  },
);

test.each(["prompt", "screen", "block", "form"])("in %s mode one error is announced once", async (mode) => {
  const { page } = await startTrial(open, "sheets", mode, "PRICE");
  const announced = await listen(page);
  await keys(page, "1,5\n");
  const refusal = mode === "form" ? "There is a problem" : "does not read as a number";
  await sees(page, refusal);
  await keys(page, "2");
  expect(await announced()).toEqual([expect.stringContaining(refusal)]);
});

test.each([
  ["block", "3 fields need correcting"],
  ["form", "There is a problem"],
])("in %s mode three errors give one summary", async (mode, summary) => {
  const { page } = await startTrial(open, "sheets", mode, "PERSON");
  const announced = await listen(page);
  await keys(page, "\n");
  await poll(() => invalid(page)).toBe(3);
  expect(await announced()).toEqual([expect.stringContaining(summary)]);
});
