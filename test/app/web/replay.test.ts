import { expect, test } from "vitest";
import {
  expectAccessible,
  hasStored,
  keys,
  poll,
  recordKeys,
  sees,
  startTrial,
  useBrowser,
} from "../../support/browser.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const open = useBrowser();
const replayOf = (w, server) =>
  open(`${server.url}/sessions/${w.json("sessions").sessions[0].session}/replay?key=${KEY}`);
const onStage = (page) => page.locator(".stage input").evaluateAll((inputs) => inputs.map(({ value }) => value));

test.each(["prompt", "screen", "block", "form"])(
  "a %s session is watched live, and then played back from its marked moments",
  async (mode) => {
    const { w, server, page } = await startTrial(open, "sheets", mode, "PRICE");
    const analyst = await replayOf(w, server);
    await sees(analyst, "● Live");
    const refusal = mode === "form" ? "There is a problem" : "does not read as a number";
    await keys(page, "1,5");
    await poll(() => onStage(analyst)).toEqual(["1,5"]);
    await keys(page, "\n");
    await sees(page, refusal);
    await page.getByRole("button", { name: "Help" }).click();
    await page.locator("main input").fill("2");
    await keys(page, recordKeys(mode, []));
    await hasStored(page, w, 1);
    await page.getByRole("button", { name: "Finish" }).click();
    await sees(analyst, "The session has ended");

    const stage = analyst.locator(".stage");
    await analyst.getByRole("button", { name: "Error in PRICE (number)" }).click();
    expect(await stage.textContent()).toMatch(new RegExp(`0 records stored[^]*${refusal}`));
    await expectAccessible(analyst);
    await analyst.locator(".flags .help").dispatchEvent("click");
    expect(await stage.textContent()).toContain(mode === "form" ? "Cards are issued" : "An empty answer takes 1.00");
    await analyst.getByLabel("Speed").selectOption("8");
    await analyst.getByRole("button", { name: "Play" }).click();
    await sees(analyst, "The session has ended");
    await analyst.getByRole("button", { name: "Play" }).waitFor();
  },
);

test.each([
  ["screen", ["ORDER", "12x4"]],
  ["batch", ["ORDER", "12x4"]],
])("a piped %s session, with no keystrokes, replays after its spec is gone", async (mode, lines) => {
  const w = workspace();
  w.casts(["run", "specs/orders.yaml", "--mode", mode], lines);
  w.write("specs/orders.yaml", "gone");
  const analyst = await replayOf(w, await w.serve());
  await analyst.getByRole("button", { name: "Error in PART" }).click();
  expect(await analyst.locator(".stage").textContent()).toMatch(/12x4[^]*It is on the bin/);
});
