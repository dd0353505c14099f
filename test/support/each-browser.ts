// Runs the same tests in Chromium and Firefox. Playwright drives only its own build of Firefox, so these use Puppeteer.
import puppeteer from "puppeteer-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { PATIENCE } from "./browser.ts";

/** The tests' server has an address and needs no name, so with no DNS and no proxy Firefox can reach nothing else. */
const OFFLINE_PREFS = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "dom.push.connection.enabled": false,
  "browser.region.network.url": "",
  "datareporting.healthreport.uploadEnabled": false,
};

const BROWSERS = {
  Chromium: {
    browser: "chrome",
    executablePath: process.env.CHROME_PATH,
    // As Playwright starts it: the sandbox cannot be used by root.
    args: ["--no-sandbox", "--disable-gpu", "--disable-quic", "--lang=en-US"],
  },
  Firefox: { browser: "firefox", executablePath: process.env.FIREFOX_PATH, extraPrefsFirefox: OFFLINE_PREFS },
};

/** `declare` gets a function that opens a page in a profile of its own. A script error fails the test. */
export function inEachBrowser(declare) {
  for (const [name, launch] of Object.entries(BROWSERS)) {
    describe.skipIf(!launch.executablePath)(`in ${name}`, () => {
      let browser;
      beforeAll(async () => {
        browser = await puppeteer.launch({
          ...launch,
          timeout: 240_000,
          env: { ...process.env, LC_ALL: "en_US.UTF-8" },
        });
      });
      afterAll(() => browser?.close());
      declare((url, viewport = { width: 1000, height: 800 }) => openPage(browser, url, viewport));
    });
  }
}

async function openPage(browser, url, viewport) {
  const context = await browser.createBrowserContext();
  const errors = [];
  onTestFinished(async () => {
    await context.close();
    expect(errors).toEqual([]);
  });
  const page = await context.newPage();
  page.on("pageerror", (error) => errors.push(error.message));
  await page.setViewport(viewport);
  await page.goto(url);
  return participantAt(page);
}

/** What a participant can do and see, in the words of the page. */
function participantAt(page) {
  const until = (what, test, ...args) =>
    page.waitForFunction(test, { timeout: PATIENCE, polling: 30 }, ...args).catch(async () => {
      throw new Error(`Waited in vain for ${what}. The page says:\n${await page.evaluate("document.body.innerText")}`);
    });
  /** The first that is shown and whose text begins so, once the form has the server's reply. */
  const find = (selector, text = "") =>
    until(
      `${selector} "${text}"`,
      (sought, start) =>
        !document.querySelector("[aria-busy=true]") &&
        [...document.querySelectorAll(sought)].find(
          (element) => element.checkVisibility() && element.textContent.trim().startsWith(start),
        ),
      selector,
      text,
    );
  const click = async (selector, text) => {
    const element = await find(selector, text);
    await element.evaluate((own) => own.scrollIntoView({ block: "center" }));
    await element.click();
  };
  return {
    page,
    find,
    click,
    sees: (text) => until(`"${text}"`, (sought) => document.body.innerText.includes(sought), text),
    press: (text) => click("button", text),
    /** `\t` is the Tab key, and `\n` is Enter. */
    async types(text) {
      for (const part of text.split(/([\t\n])/).filter(Boolean)) {
        const key = { "\t": "Tab", "\n": "Enter" }[part];
        await (key ? page.keyboard.press(key) : page.keyboard.type(part));
      }
    },
    /** The label of the focused control. */
    focused: () => page.evaluate(() => document.activeElement.labels?.[0]?.textContent),
  };
}
