import { expect, test } from "vitest";
import { expectAccessible, poll, sees, useBrowser } from "../../support/browser.ts";
import { CLINIC } from "../../support/languages.ts";
import { openStudio } from "../../support/studio.ts";

const open = useBrowser();
const FILE = "specs/clinic.yaml";
const specs = { clinic: CLINIC };

test("what is untranslated is found from the review, translated, and seen in the preview", async () => {
  const { w, page, preview, control, fill, follow } = await openStudio(open, "/specs/clinic/review", { specs });
  await sees(page, "5 items are not wholly translated.");
  await follow("Translate what is missing");
  await sees(page, "6 untranslated");
  await sees(page, "6 texts");
  const arabic = control("town, prompt, in العربية");
  expect([await arabic.getAttribute("dir"), await arabic.getAttribute("lang")]).toEqual(["rtl", "ar"]);
  await fill("town, prompt, in العربية", "أي بلدة؟");
  await fill("list towns, value n, in العربية", "الشمال");
  await sees(page, "4 untranslated");
  expect(await arabic.inputValue()).toBe("أي بلدة؟");
  expect(w.read(FILE)).toContain("[n, North town, Ville du nord, الشمال]");

  await sees(preview, "Quelle ville ?");
  await control("Language").selectOption("ar");
  await sees(preview, "أي بلدة؟");

  await fill("age, prompt, in العربية", "${nobody}");
  await poll(() => control("age, prompt, in العربية").getAttribute("aria-invalid")).toBe("true");
  await control("Only what is untranslated").uncheck();
  await control("Search").fill("QUEL AGE");
  await sees(page, /^1 text$/);
});

test("a language is added, its identical choices and a button are translated once, and Undo brings it back", async () => {
  const { w, page, control, fill, press, follow } = await openStudio(open, "/specs/water-survey/languages");
  const saved = () => w.read("specs/water-survey.yaml");
  await fill("New language: its name or tag", "swahili");
  await fill("taste, value good, in Kiswahili", "Nzuri");
  await poll(() => saved().match(/sw: \{ values: \{ good: Nzuri/g)?.length).toBe(2);
  expect(await control("price, value good, in Kiswahili").count()).toBe(0);
  await control("Translate identical choices once").uncheck();
  await fill("price, value good, in Kiswahili", "Nafuu");
  await poll(saved).toMatch(/Nzuri[^]*Nafuu/);

  await follow("Buttons and messages");
  await control("Search").fill("record-stored");
  await fill("The dialogue, wording record-stored, in Kiswahili", "Imehifadhiwa.");
  await fill("Name of sw", "Swahili");
  await poll(saved).toMatch(/sw: Swahili[^]*record-stored: Imehifadhiwa\./);
  const whole = saved();
  await press("Remove Swahili");
  await sees(page, "Undo brings them back.");
  expect(saved()).not.toMatch(/\bsw\b/);
  await press("Undo");
  await poll(saved).toBe(whole);
});

test("an element's form offers the controls that suit it, and says when one is taken off", async () => {
  const { w, page, control, fill } = await openStudio(open, "/specs/water-survey/elements?name=litres");
  const offered = () => control("In a web form, ask with").locator("option").allInnerTexts();
  await poll(offered).toEqual(["Automatic: One box", "One box", "Slider"]);
  expect(await control("A slider's step").inputValue()).toBe("10");
  await fill("Highest", "");
  await sees(page, 'The control "slider" no longer suits litres');
  expect(await control("A slider's step").count()).toBe(0);
  await fill("Highest", "10");
  await poll(offered).toContain("Rating scale");
  await control("In a web form, ask with").selectOption("scale");
  await fill("Words along the slider or scale", "Little\nMuch");
  await poll(() => w.read("specs/water-survey.yaml")).toMatch(/max: 10 \}\n +control: scale\n +sliderLabels:/);
});

test("Try it and the copied links open a web form at its first question", async () => {
  const { w, page } = await openStudio(open, "/", { permissions: ["clipboard-read", "clipboard-write"] });
  const card = page.getByRole("listitem").filter({ hasText: "Household water survey" });
  await card.getByText("A link for each language").click();
  await expectAccessible(page);
  await card.getByRole("listitem").filter({ hasText: "Français" }).getByRole("button").click();
  await sees(page, "Copied");
  const link = await page.evaluate("navigator.clipboard.readText()");
  for (const participant of [await open(link), await open(link)]) await sees(participant, "Date de la visite");
  expect(new Set(w.json("sessions").sessions.map(({ user }) => user)).size).toBe(2);

  await card.getByRole("link", { name: "Other modes" }).click();
  await sees(page, "How will you enter records?");
  await page.goBack();
  await card.getByRole("link", { name: "Try it", exact: true }).click();
  await sees(page, "Date of the visit");
});

test("after an import, Try it opens the first instrument without asking for anything", async () => {
  const { page } = await openStudio(open, "/");
  const dictionary = `Variable / Field Name,Form Name,Section Header,Field Type,Field Label,"Choices, Calculations, OR Slider Labels"
record_id,intake,,text,Study number,
smokes,intake,,yesno,Do you smoke?,
better,follow_up,,yesno,Do you feel better?,
`;
  await page
    .locator("[type=file]")
    .setInputFiles({ name: "d.csv", mimeType: "text/csv", buffer: Buffer.from(dictionary) });
  await page.getByRole("region", { name: "Import" }).getByRole("link", { name: "Try it" }).click();
  await page.getByRole("group", { name: "Do you smoke?" }).waitFor();
});

test.each([1440, 360])("axe finds nothing on the Languages page, which fits %i px", async (width) => {
  const viewport = { width, height: 900 };
  const { page } = await openStudio(open, "/specs/clinic/languages?show=fr,ar", { specs, viewport });
  await sees(page, "Which town?");
  await expectAccessible(page);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width);
});
