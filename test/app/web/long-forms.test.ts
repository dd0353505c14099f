import { expect, test } from "vitest";
import {
  expectAccessible,
  focused,
  keys,
  network,
  poll,
  sees,
  started,
  trialLink,
  useBrowser,
} from "../../support/browser.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const open = useBrowser();
const YES_NO = { y: "Yes", n: "No" };
const BEHIND = Array.from({ length: 120 }, (_, n) => `Q${n}`);

async function form(elements, fields, prepare) {
  const w = workspace();
  w.write("specs/long.yaml", JSON.stringify({ casts: 1, elements, transactions: { T: { fields } } }));
  const page = await open();
  const net = await network(page);
  await prepare?.(page);
  const server = await w.serve();
  await page.goto(trialLink(server, "long", { mode: "form", transaction: "T" }));
  await started(page);
  return { w, server, page, net, stored: () => w.events().find(({ type }) => type === "record-stored")?.values };
}

const gated = (prepare) =>
  form(
    {
      NAME: { prompt: "Name" },
      GATE: { prompt: "Any more?", values: YES_NO },
      ...Object.fromEntries(BEHIND.map((name) => [name, { prompt: `Item ${name}`, format: "9", required: false }])),
    },
    ["NAME", "GATE", ...BEHIND.map((element) => ({ element, when: '${GATE} = "y"' }))],
    prepare,
  );

const questions = (page) => page.locator(".question").count();

test("a key draws only its own question again, and the one that the cursor left", async () => {
  const { page } = await gated();
  await page.getByLabel("Yes").check();
  await poll(() => questions(page)).toBe(122);
  await page.getByLabel("Item Q3 (optional)").focus();
  // Drawing an input compares its value with the answer, even where it then changes nothing.
  await page.evaluate(() => {
    const { get, set } = Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value");
    window.drawn = new Set();
    for (const input of document.querySelectorAll(".text-input")) {
      const noting = () => (window.drawn.add(input.labels[0].textContent), get.call(input));
      Object.defineProperty(input, "value", { get: noting, set });
    }
  });
  await keys(page, "7\t8");
  expect(await page.evaluate(() => [...window.drawn])).toEqual(["Item Q3 (optional)", "Item Q4 (optional)"]);
});

test("a choice opens its questions with no wait for a timer: a screenful first, then all in order", async () => {
  const { page, stored } = await gated((own) => own.addInitScript(() => (window.setInterval = () => 0)));
  await page.evaluate(() => {
    window.counts = new Set();
    const count = () => window.counts.add(document.querySelectorAll(".question").length);
    new MutationObserver(count).observe(document.querySelector("#form-page"), { childList: true });
  });
  await page.getByLabel("Yes").check();
  await poll(() => questions(page)).toBe(122);
  expect(await page.evaluate(() => [...window.counts][0])).toBe(17);
  expect((await page.locator(".question > label").allTextContents()).slice(1)).toEqual(
    BEHIND.map((name) => `Item ${name} (optional)`),
  );

  await page.getByLabel("Item Q119").fill("x");
  await keys(page, "\n");
  await page.getByRole("link", { name: "Item Q119" }).click();
  expect(await focused(page)).toBe("Item Q119 (optional)");
  await page.getByLabel("Item Q119").fill("4");
  await keys(page, "\n");
  await poll(stored).toMatchObject({ GATE: "y", Q119: "4" });
});

test("after a reload the cursor is back in view, however far down it was", async () => {
  const { page, net } = await gated();
  await page.getByLabel("Yes").check();
  await page.getByLabel("Item Q90").fill("5");
  await poll(() => JSON.stringify(net.sent)).toContain('"text":"5"');
  await page.reload();
  await poll(() => questions(page)).toBe(122);
  expect(await focused(page)).toBe("Item Q90 (optional)");
  const { y } = await page.getByLabel("Item Q90").boundingBox();
  expect(y).toBeGreaterThan(0);
  expect(y).toBeLessThan(page.viewportSize().height);
});

test("a replay is sent a long form once, and opens and closes its questions as the participant did", async () => {
  const { w, server, page } = await gated();
  const [{ session }] = w.json("sessions").sessions;
  for (const [choice, count] of [
    ["Yes", 122],
    ["No", 2],
    ["Yes", 122],
  ]) {
    await page.getByLabel(choice, { exact: true }).check();
    await poll(() => questions(page)).toBe(count);
  }
  const wholeSheets = async (query) => {
    const { moments } = await (await fetch(`${server.url}/api/sessions/${session}/replay?key=${KEY}${query}`)).json();
    return moments.filter(({ view }) => view?.sheet).length;
  };
  expect([await wholeSheets(""), await wholeSheets("&sheetChanges=true")]).toEqual([4, 1]);

  const replay = await open(`${server.url}/sessions/${session}/replay?key=${KEY}`);
  await poll(() => questions(replay)).toBe(122);
  await page.getByLabel("No", { exact: true }).check();
  await poll(() => questions(replay)).toBe(2);
});

test("a choice that was clicked while a reply was awaited does not stay shown as the answer", async () => {
  const { page, net } = await form(
    { AGE: { prompt: "Age", format: "99" }, OK: { prompt: "Agreed?", values: YES_NO, default: "n" } },
    ["AGE", "OK"],
  );
  net.hold();
  await keys(page, "x\n");
  await page.getByLabel("Yes").click();
  net.release();
  await sees(page, "There is a problem");
  expect(await page.getByLabel("Yes").isChecked()).toBe(false);
});

test("a long list of boxes keeps ticks from all its parts, and the keyboard reaches each", async () => {
  const values = Object.fromEntries(Array.from({ length: 200 }, (_, n) => [`c${n}`, `Crop ${n}.`]));
  const { page, stored } = await form({ CROPS: { prompt: "Crops", values, multiple: true } }, ["CROPS"]);
  for (const crop of [199, 2, 70, 119]) await page.getByLabel(`Crop ${crop}.`).check();
  await keys(page, "\t ");
  await page.getByLabel("Crop 70.").uncheck();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Submit" }).click();
  await poll(stored).toEqual({ CROPS: "c2,c119,c120,c199" });
});
