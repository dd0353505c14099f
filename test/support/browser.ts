import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { KEY, workspace } from "./workspace.ts";

/** How long a test waits for a page, in milliseconds. */
export const PATIENCE = Number(process.env.CASTS_PATIENCE ?? 60_000);

/** Gives a function that opens a page in a profile of its own. A script error fails the test. */
export function useBrowser() {
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch({
      executablePath: process.env.CHROME_PATH,
      args: ["--disable-gpu", "--disable-quic"],
    });
  });
  afterAll(() => browser.close());
  return async (url, options = {}) => {
    const context = await browser.newContext(options);
    context.setDefaultTimeout(PATIENCE);
    const errors = [];
    context.on("weberror", (error) => errors.push(error.error().message));
    onTestFinished(async () => {
      await context.close();
      expect(errors).toEqual([]);
    });
    const page = await context.newPage();
    if (url) await page.goto(url);
    return page;
  };
}

export const trialLink = ({ url }, spec, values) =>
  `${url}/try/${spec}?${new URLSearchParams({ user: "DH", key: KEY, ...values })}`;

export const sees = (page, text) => page.getByText(text).filter({ visible: true }).first().waitFor();

/** A form shows no count of records, as the other modes do. */
export const started = (page) => page.locator("form.form").or(page.getByText("0 records stored")).waitFor();

/** Waits until the page has been told that so many records are stored. */
export async function hasStored(page, w, count) {
  await poll(() => w.events().filter(({ type }) => type === "record-stored")).toHaveLength(count);
  const counted = page.getByText(new RegExp(`· ${count} records? stored`));
  await counted.or(page.locator("form[aria-busy=false] .stored")).waitFor();
}

export async function enter(page, ...lines) {
  for (const line of lines) await page.keyboard.type(`${line}\n`);
}

/** Runs axe in both colour schemes. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate("axe.run({ rules: { 'target-size': { enabled: true } } })");
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`)).toEqual([]);
  }
}

export const poll = (read) => expect.poll(read);

/** The label of the focused control. */
export const focused = (page) =>
  page.evaluate(() => document.activeElement.labels?.[0]?.textContent ?? document.activeElement.id);

export async function paste(page, text) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("Control+V");
}

/** Types, with `\t` as the Tab key. */
export async function keys(page, text) {
  for (const part of text.split(/(\t)/)) await (part === "\t" ? page.keyboard.press("Tab") : page.keyboard.type(part));
}

/** The keys that enter one record in the given mode. */
export const recordKeys = (mode, answers) => `${answers.join(mode === "screen" || mode === "prompt" ? "\n" : "\t")}\n`;

/** Proxies a page's socket, so that a test can hold back or lose the server's replies. */
export async function network(page) {
  const link = { holding: false, replies: [], sockets: [], sent: [] };
  // The page gives up on a reply after six seconds, and a busy machine may hold one back for longer.
  await page.addInitScript(() => {
    const { setTimeout } = globalThis;
    globalThis.setTimeout = (run, ms, ...args) => setTimeout(run, ms === 6000 ? 600_000 : ms, ...args);
  });
  await page.routeWebSocket("**/ws", (socket) => {
    const server = socket.connectToServer();
    link.sockets.push(socket);
    socket.onMessage((frame) => (link.sent.push(JSON.parse(frame)), server.send(frame)));
    server.onMessage((frame) => (link.holding ? link.replies.push(() => socket.send(frame)) : socket.send(frame)));
  });
  return {
    sent: link.sent,
    hold: () => (link.holding = true),
    release() {
      link.holding = false;
      for (const reply of link.replies.splice(0)) reply();
    },
    async loseRepliesAndDrop() {
      link.replies.length = 0;
      link.holding = false;
      await link.sockets.at(-1).close();
    },
  };
}

/** Starts a server and opens a trial with the focus in its first field. */
export async function startTrial(open, spec, mode, transaction, options) {
  const w = workspace();
  const server = await w.serve();
  const page = await open(undefined, options);
  const net = await network(page);
  await page.goto(trialLink(server, spec, transaction ? { mode, transaction } : { mode }));
  await started(page);
  const ofType = (type) => w.events().filter((event) => event.type === type);
  return {
    w,
    server,
    page,
    net,
    ofType,
    values: () => ofType("record-stored").map(({ values }) => Object.values(values)),
  };
}
