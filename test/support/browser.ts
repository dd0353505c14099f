import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { KEY } from "./workspace.ts";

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
    context.setDefaultTimeout(20_000);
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

export async function enter(page, ...lines) {
  for (const line of lines) await page.keyboard.type(`${line}\n`);
}

/** In both colour schemes. */
export async function expectAccessible(page) {
  await page.evaluate(axe.source);
  for (const colorScheme of ["dark", "light"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate("axe.run({ rules: { 'target-size': { enabled: true } } })");
    expect(violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`)).toEqual([]);
  }
}
