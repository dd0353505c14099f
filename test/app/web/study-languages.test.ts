import { expect, test } from "vitest";
import { expectAccessible, poll, sees, useBrowser } from "../../support/browser.ts";
import { clinicFiles, FRENCH_SUS } from "../../support/study.ts";
import { PHONE, settled } from "../../support/touch-walk.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const open = useBrowser();
const tap = (page, selector) => page.locator(selector).filter({ visible: true }).first().tap();
const voiceOf = (page) => page.evaluate(() => `${document.documentElement.lang} ${document.dir || "ltr"}`);
const lines = (page) => page.locator(".slip dl > div").allInnerTexts();

async function served(files) {
  const w = workspace();
  for (const [name, text] of Object.entries(files)) w.write(`specs/${name}`, text);
  const server = await w.serve();
  const { studies } = await (await fetch(`${server.url}/api/studies?key=${KEY}`)).json();
  const { key } = studies.find(({ name }) => name === "clinic");
  return { w, server, link: `${server.url}/study/clinic?key=${key}` };
}

async function option(page, place) {
  await settled(page);
  await tap(page, ".study-options > button");
  await page.locator(".study-options .actions button").nth(place).tap();
}

test("a participant with a phone chooses a language, switches it, and takes it on to the next variant", async () => {
  const files = clinicFiles();
  const { w, server, link } = await served({ ...files, "english.yaml": files["clinic.yaml"] });
  const page = await open(`${link}&language=de`, PHONE);
  await sees(page, 'not in the language "de"');
  await page.goto(`${link}x&language=fr`);
  await sees(page, "Ce lien");
  await page.goto(`${link}&language=ar`);
  await poll(() => voiceOf(page)).toBe("ar rtl");
  await expectAccessible(page);
  await page.locator(".language-picker").selectOption("fr");
  await sees(page, "Étude");
  await page.getByRole("button", { name: "J’accepte" }).tap();

  await sees(page, "Recopiez.");
  expect(await lines(page)).toEqual(["Quel est votre nom ?\nAB", "AB fume ?\nOui", "Quelle ville ?\nVille du nord"]);
  expect(await page.locator("main").innerText()).not.toContain("P1");
  await page.locator('[data-field="name"] input').fill("AB");
  await page.locator(".language-picker").selectOption("ar");
  await poll(async () => (await lines(page))[1]).toBe("هل يدخن AB؟\nنعم");
  expect(await page.locator('[data-field="name"] input').inputValue()).toBe("AB");
  await expectAccessible(page);
  await settled(page);
  await tap(page, '[data-field="smokes"] label');
  await tap(page, '[data-field="town"] label');
  await tap(page, ".page-actions .primary");
  await tap(page, ".add-row");
  await poll(() => lines(page)).toEqual(["Child 1: How old?\n7"]);

  await option(page, 1);
  await sees(page, "P1");
  await poll(() => voiceOf(page)).toBe("ar rtl");
  await tap(page, ".actions .primary");
  await option(page, 0);
  await sees(page, "CD");
  await option(page, 0);
  const statement = page.locator("#statement");
  expect(await statement.evaluate((own) => `${own.lang} ${getComputedStyle(own).direction}`)).toBe("en ltr");
  await page.locator(".language-picker").selectOption("fr");
  for (const text of FRENCH_SUS) {
    await sees(page, text);
    await page.keyboard.press("3");
  }
  await tap(page, ".trial > .actions .primary");
  await sees(page, "Recopiez.");
  expect(w.json("sessions").sessions.map(({ languages, device }) => [languages, device])).toEqual([
    [["fr"], "phone"],
    [["fr", "ar"], "phone"],
  ]);

  const dashboard = await open(`${server.url}/studies/clinic?key=${KEY}`);
  await dashboard.getByLabel("Compare by").selectOption("language");
  await sees(dashboard, "Nobody is given a language at random");
});

test("beside a long page the document follows the cursor, within a third of a phone and clear of the question", async () => {
  const names = Array.from({ length: 30 }, (_, index) => `q${index + 1}`);
  const { link } = await served({
    "clinic.study.yaml": `casts-study: 1
variants: { A: { spec: long.yaml, mode: form } }
tasks: [{ transaction: T, generate: 1 }]`,
    "long.yaml": `casts: 1
elements: { ${names.map((name) => `${name}: { prompt: Reading ${name}, format: "999" }`).join(", ")} }
transactions: { T: { fields: [${names.join(", ")}] } }`,
  });
  const page = await open(link, PHONE);
  await tap(page, ".invitation .primary");
  await sees(page, "Reading q30");
  await settled(page);
  for (const [key, times, name] of [
    ["Tab", 24, "q25"],
    ["Shift+Tab", 15, "q10"],
  ]) {
    for (let count = 0; count < times; count++) await page.keyboard.press(key);
    await poll(() => page.locator(".slip [aria-current] dt").innerText()).toBe(`Reading ${name}`);
    const [panel, line, question] = await Promise.all(
      [".beside", ".slip [aria-current]", `[data-field="${name}"]`].map((own) => page.locator(own).boundingBox()),
    );
    const bottom = panel.y + panel.height;
    expect({
      isSmall: bottom <= PHONE.viewport.height / 3,
      showsLine: line.y >= panel.y && line.y + line.height <= bottom,
      isClear: question.y >= bottom,
    }).toEqual({ isSmall: true, showsLine: true, isClear: true });
  }
});
