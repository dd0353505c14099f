import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import {
  expectAccessible,
  hasStored,
  keys,
  paste,
  poll,
  recordKeys,
  sees,
  started,
  startTrial,
  trialLink,
  useBrowser,
} from "../../support/browser.ts";
import { SIX_TRANSACTIONS } from "../../support/specs.ts";
import { workspace } from "../../support/workspace.ts";

const open = useBrowser();
const TYPED_MODES = ["prompt", "direct", "screen", "block", "form"];
const FIELD_MODES = ["prompt", "screen", "block", "form"];

test.each(TYPED_MODES)(
  "the six 1981 transactions, by keyboard alone in %s mode, store the same records",
  async (mode) => {
    const { w, page, ofType } = await startTrial(open, "acceptance", mode);
    for (const [index, [name, answers, record]] of SIX_TRANSACTIONS.entries()) {
      await keys(page, `${name}\n${mode === "direct" ? `${record}\n` : recordKeys(mode, answers)}`);
      await hasStored(page, w, index + 1);
      await (mode === "prompt" || mode === "direct" ? keys(page, "@\n") : page.keyboard.press("Escape"));
    }
    await keys(page, "END\n");
    await sees(page, "THE SESSION HAS ENDED");
    expect(ofType("record-stored").map(({ text }) => text)).toEqual(SIX_TRANSACTIONS.map(([, , record]) => record));
    expect(ofType("answer-refused")).toEqual([]);
  },
);

test("the six 1981 transactions, as a file chosen by keyboard, store the same records", async () => {
  const w = workspace();
  w.write("six.txt", SIX_TRANSACTIONS.map(([name, , record]) => `${name}\n${record}\n@\n`).join(""));
  const page = await open(trialLink(await w.serve(), "acceptance", { mode: "batch" }));
  await page.locator("select:focus").waitFor();
  await page.keyboard.press("End");
  const choosing = page.waitForEvent("filechooser");
  await keys(page, "\t ");
  await (await choosing).setFiles(w.file("six.txt"));
  await sees(page, "6 records stored, 0 refused.");
  expect(w.json("report", "data").records.map(({ text }) => text)).toEqual(
    SIX_TRANSACTIONS.map(([, , record]) => record),
  );
});

test.each(
  TYPED_MODES.flatMap((mode) => [
    [mode, 1280],
    [mode, 360],
  ]),
)("axe finds nothing in %s mode at %d px, at rest, in error and in help", async (mode, width) => {
  const { page } = await startTrial(open, "expenses", mode, undefined, { viewport: { width, height: 800 } });
  await expectAccessible(page);
  await keys(page, "CLAIM\n");
  await sees(page, /staff.number/i);
  await expectAccessible(page);
  await keys(page, "12x\n");
  await sees(page, /Only a digit|Enter EX|There is a problem/);
  await expectAccessible(page);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(width);
  await page.getByRole("button", { name: "Help" }).click();
  if (mode === "screen" || mode === "block") await page.getByRole("button", { name: "Help" }).click();
  await sees(page, mode === "prompt" || mode === "direct" ? "Six digits" : "RECEIPTS");
  await expectAccessible(page);
});

test.each(FIELD_MODES)("in %s mode a pasted answer that is too long is refused, never cut", async (mode) => {
  const { page, ofType } = await startTrial(open, "sheets", mode, "PERSON");
  await paste(page, "12345678901");
  await page.keyboard.press("Enter");
  await sees(page, "That is too long");
  expect(ofType("answer-refused")[0]).toMatchObject({
    element: "ID",
    code: "too-long",
    column: 10,
    input: "12345678901",
  });
  expect(ofType("keyed").find(({ kind }) => kind === "paste")).toMatchObject({ element: "ID", text: "12345678901" });
});

test.each(FIELD_MODES)("in %s mode digits that also occur in a fixed prefix are all kept", async (mode) => {
  const { page, values } = await startTrial(open, "sheets", mode, "PERSON");
  await keys(page, recordKeys(mode, ["123456789", "+31 631631316", "Ann"]));
  await poll(values).toEqual([["123456789", "+31 631631316", "Ann"]]);
});

test.each(FIELD_MODES)(
  "in %s mode the Enter that confirms input-method text does not advance, and nothing rewrites it",
  async (mode) => {
    const { page, net, ofType, values } = await startTrial(open, "sheets", mode, "PERSON");
    const devtools = await page.context().newCDPSession(page);
    const compose = (text) =>
      devtools.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    net.hold();
    await keys(page, recordKeys(mode, ["123456789", "+31 612345678", ""]).slice(0, -1));
    await compose("やま");
    net.release();
    await poll(() => ofType("keyed").at(-1)?.text).toBe("やま");
    await compose("山田");
    await page.keyboard.press("Enter");
    await devtools.send("Input.insertText", { text: "山田" });
    await keys(page, " T");
    expect(await page.locator(":focus").inputValue()).toBe("山田 T");
    await page.keyboard.press("Enter");
    await poll(values).toEqual([["123456789", "+31 612345678", "山田 T"]]);
    expect(ofType("answer-refused")).toEqual([]);
  },
);

test("a participant's page loads at most 50 kB of gzipped script, and nothing from elsewhere", async () => {
  const server = await workspace().serve();
  const page = await open();
  const requested = new Set();
  page.on("request", (request) => requested.add(request.url()));
  for (const mode of [...TYPED_MODES, "batch"]) {
    await page.goto(trialLink(server, "expenses", { mode, transaction: "CLAIM" }));
    await (mode === "batch" ? sees(page, "Drop a file") : started(page));
  }
  const scripts = [...requested]
    .filter((url) => url.endsWith(".js"))
    .map((url) => fs.readFileSync(`dist/web${new URL(url).pathname}`));
  expect(scripts).not.toEqual([]);
  expect(scripts.reduce((bytes, script) => bytes + gzipSync(script).length, 0)).toBeLessThanOrEqual(50_000);
  expect([...requested].filter((url) => !url.startsWith(server.url))).toEqual([]);
});
