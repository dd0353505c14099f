import { expect, test } from "vitest";
import { expectAccessible, sees, trialLink, useBrowser } from "../../support/browser.ts";
import { CLINIC } from "../../support/languages.ts";
import { workspace } from "../../support/workspace.ts";

const open = useBrowser();
const PHONE = { viewport: { width: 390, height: 844 } };

async function opened(values) {
  const w = workspace();
  w.write("specs/clinic.yaml", CLINIC);
  return { w, page: await open(trialLink(await w.serve(), "clinic", values), PHONE) };
}

test("the setup page is in the link's language and direction", async () => {
  const { page } = await opened({ user: "", language: "ar" });
  await sees(page, "كيف ستُدخل السجلات؟");
  expect(await page.evaluate(() => [document.documentElement.lang, document.dir])).toEqual(["ar", "rtl"]);
  expect(await page.evaluate(() => document.activeElement.id)).toBe("user");
  await expectAccessible(page);
});

test("the batch page and its refusals are in the link's language", async () => {
  const { w, page } = await opened({ mode: "batch", transaction: "visit", language: "fr" });
  await sees(page, "Déposez un fichier");
  await page
    .locator("input[type=file]")
    .setInputFiles(w.file(w.write("v.csv", "name,smokes,town\nA,y,n\nB,x,n\nC,n,s\n")));
  await sees(page, "2 fiches enregistrées, 1 refusée.");
  await sees(page, "Saisissez y (Oui) ou n (Non).");
});

test.each(["form", ""])("a link with a wrong key says so in its language, with the mode %j", async (mode) => {
  const { page } = await opened({ mode, key: "wrong", language: "pt" });
  await sees(page, "Este link não funciona.");
  await sees(page, mode ? "Tentar novamente" : "Chave");
});
