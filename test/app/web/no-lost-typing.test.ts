import { expect, test } from "vitest";
import {
  focused,
  hasStored,
  keys,
  network,
  poll,
  recordKeys,
  sees,
  started,
  startTrial,
  trialLink,
  useBrowser,
} from "../../support/browser.ts";
import { workspace } from "../../support/workspace.ts";

const open = useBrowser();
const MODES = ["prompt", "screen", "block", "form"];
const ANN = ["111111111", "+31 611111111", "Ann"];
const BOB = ["222222222", "+31 622222222", "Bob"];

test.each(MODES)("in %s mode two records typed before any reply land in their fields", async (mode) => {
  const w = workspace();
  const page = await open();
  const net = await network(page);
  net.hold();
  await page.goto(trialLink(await w.serve(), "sheets", { mode }));
  await keys(page, `PERSON\n${recordKeys(mode, ANN)}${recordKeys(mode, BOB)}33`);
  net.release();
  await hasStored(page, w, 2);
  await keys(page, "3");
  expect(await page.locator(":focus").inputValue()).toBe("333");
  expect(w.json("report", "data").records.map(({ values }) => Object.values(values))).toEqual([ANN, BOB]);
});

test.each(["screen", "block"])(
  "in %s mode typing ahead of a refusal waits until the mistake is put right",
  async (mode) => {
    const { page, net, values } = await startTrial(open, "sheets", mode, "PERSON");
    net.hold();
    await keys(page, recordKeys(mode, ["1x", ...ANN.slice(1)]) + recordKeys(mode, BOB));
    net.release();
    await sees(page, "What you typed ahead is kept");
    expect(await focused(page)).toBe("Identity number");
    await keys(page, `${ANN[0]}\n`);
    await poll(values).toEqual([ANN, BOB]);
  },
);

test.each(MODES)(
  "in %s mode typing goes on while the server is down, and is stored once when it is back",
  async (mode) => {
    const w = workspace();
    const server = await w.serve();
    const page = await open(trialLink(server, "sheets", { mode, transaction: "PERSON" }));
    await started(page);
    await keys(page, "1111");
    await server.stop();
    await sees(page, "The connection was lost");
    await keys(page, recordKeys(mode, ANN).slice(4) + recordKeys(mode, BOB));
    await w.serve({ port: server.port });
    await hasStored(page, w, 2);
    expect(await page.getByText("The connection was lost").count()).toBe(0);
    expect(
      w
        .events()
        .filter(({ type }) => type === "typed")
        .map(({ text }) => text),
    ).toEqual([...ANN, ...BOB]);
  },
);

test.each(MODES)("in %s mode an answer whose reply was lost is not stored again", async (mode) => {
  const { page, net, ofType, values } = await startTrial(open, "sheets", mode, "PERSON");
  net.hold();
  await keys(page, recordKeys(mode, ANN));
  await poll(values).toEqual([ANN]);
  await net.loseRepliesAndDrop();
  await keys(page, recordKeys(mode, BOB));
  await poll(values).toEqual([ANN, BOB]);
  expect(ofType("typed")).toHaveLength(6);
  expect(ofType("keyed").filter(({ kind }) => kind === "edit")).toHaveLength([...ANN, ...BOB].join("").length);
});

test.each(MODES)(
  "in %s mode keystrokes are logged in order and in batches, and a secret's only as counts",
  async (mode) => {
    const { w, page, net, ofType } = await startTrial(open, "sheets", mode, "LOGIN");
    await sees(page, "Your keystrokes and their timing are recorded");
    await keys(page, "Ax");
    await page.keyboard.press("Backspace");
    await page.evaluate(() => {
      Object.defineProperty(document, "hidden", { value: true });
      document.dispatchEvent(new Event("visibilitychange"));
    });
    net.hold();
    await keys(page, recordKeys(mode, ["", "qzqzq", "42"]));
    net.release();
    await hasStored(page, w, 1);

    const strokes = ofType("keyed");
    expect(strokes.slice(0, 6).map(({ kind, text }) => [kind, text])).toEqual([
      ["focus", undefined],
      ["first-key", undefined],
      ["edit", "A"],
      ["edit", "Ax"],
      ["delete", "A"],
      ["hidden", undefined],
    ]);
    expect(strokes.filter(({ element, text }) => element === "PIN" && text).at(-1).text).toBe("*****");
    expect(w.everythingStored()).not.toContain("qzq");
    expect(net.sent.filter(({ type }) => type === "keys").length).toBeLessThan(strokes.length);
  },
);
