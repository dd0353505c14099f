// The main paths of a participant, which must hold in Firefox as they do in Chromium.
import { expect, test } from "vitest";
import { poll, recordKeys, trialLink } from "../../support/browser.ts";
import { inEachBrowser } from "../../support/each-browser.ts";
import { addParcels, PARCEL_ANSWERS, PARCEL_SLIPS, parcelStudy } from "../../support/study.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const MODES = ["prompt", "screen", "block", "form"];
const ANN = ["111111111", "+31 611111111", "Ann"];
const PHONE = { width: 390, height: 844 };

const EXTRAS = `
casts: 1
markup: true
elements:
  grade: { prompt: "Grade <script>alert(1)</script><img src='/nowhere.png'>", values: { a: "0", b: "1", c: "2" } }
  foods: { prompt: Foods, type: text, values: [rice, beans, fish], multiple: true, control: search }
  photo: { prompt: Photo, type: text, control: stand-in }
  day: { prompt: Day, date: DD/MM/YYYY, required: false, control: picker }
transactions: { extras: { fields: [grade, foods, photo, day] } }
`;

const field = (name, part = "input") => `[data-field="${name}"] ${part}`;

inEachBrowser((open) => {
  async function start(spec, values, viewport) {
    const w = workspace();
    w.write("specs/extras.yaml", EXTRAS);
    const user = await open(trialLink(await w.serve(), spec, values), viewport);
    await user.find("input:focus");
    const ofType = (type) => w.events().filter((event) => event.type === type);
    return { ...user, w, ofType, stored: () => ofType("record-stored").map((event) => event.values) };
  }

  async function startSurvey(language = "en") {
    const user = await start("water-survey", { mode: "form", transaction: "survey", language }, PHONE);
    const { page, click, find, types } = user;
    return {
      ...user,
      pick: (name, label) => click(field(name, "label"), label),
      async fill(name, text) {
        await click(field(name, ":is(input, textarea)"));
        await types(text);
      },
      // A browser draws its own picker and drop-down, where no click can be aimed.
      async keyInto(name, keys) {
        await (await find(field(name, ":is(input, select)"))).focus();
        await types(keys);
      },
      async next(heading) {
        expect(await page.evaluate("document.documentElement.scrollWidth")).toBeLessThanOrEqual(PHONE.width);
        await click(".page-actions .primary");
        if (heading) await find("h2", heading);
      },
    };
  }

  test.each(MODES)(
    "in %s mode a wrong answer is refused, and the record is stored once it is put right",
    async (mode) => {
      const { page, types, sees, focused, ofType, stored } = await start("sheets", { mode, transaction: "PERSON" });
      const isCheckedAtOnce = mode === "prompt" || mode === "screen";
      await types(isCheckedAtOnce ? "1111x\n" : recordKeys(mode, ANN.with(0, "1111x")));
      await poll(() => ofType("answer-refused")).toMatchObject([{ element: "ID", input: "1111x" }]);
      await sees(ofType("answer-refused")[0].message);
      if (mode === "form") await page.click(".error-summary a");
      await poll(focused).toContain("Identity number");
      await page.evaluate("document.activeElement.select()");
      await types(isCheckedAtOnce ? recordKeys(mode, ANN) : `${ANN[0]}\n`);
      await poll(stored).toEqual([{ ID: ANN[0], PHONE: ANN[1], NAME: ANN[2] }]);
    },
  );

  test.each(MODES)("in %s mode a reload resumes at the same field, with what was typed", async (mode) => {
    const { w, page, types, focused, ofType } = await start("sheets", { mode, transaction: "PERSON" });
    const all = recordKeys(mode, ANN);
    await types(all.slice(0, 15));
    await page.reload();
    await poll(focused).toBe("Phone");
    await types(all.slice(15));
    await poll(() => ofType("record-stored").map(({ values }) => Object.values(values))).toEqual([ANN]);
    expect(w.json("sessions").sessions).toMatchObject([{ records: 1, errors: 0 }]);
  });

  test("a form with pages, rows and most controls is filled in on a phone", async () => {
    const { page, click, find, press, sees, pick, fill, keyInto, next, stored } = await startSurvey();
    await next("There is a problem");
    await keyInto("visited", "03272024");
    await fill("district", "harb");
    await click("[role=option]", "Harbour");
    await next("Your water");

    await find(field("source", "b"), "main");
    await pick("source", "Well");
    await pick("treatment", "Add chlorine");
    await pick("treatment", "Boil it");
    // In the middle, where the thumb stands unseen.
    await click(field("litres"));
    await find(".slider-value", "100");
    for (const key of ["Home", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
    await sees("as 20 litres a day");
    await press("Back");
    expect(await (await find(field("district"))).evaluate(({ value }) => value)).toBe("Harbour");
    await next("Your water");
    await next("Child");

    for (const [index, name] of ["Ana", "Ben"].entries()) {
      await click(".add-row");
      await fill(`name(${index + 1})`, name);
      await sees(`When was ${name} born?`);
      await fill(`born(${index + 1})`, `${index + 1}\t2\t2020`);
      await keyInto(`fetches(${index + 1})`, "Never");
      await next();
    }
    await find(".add-row");
    await press("Back");
    await sees("When was Ben born?");
    await press("Back");
    await sees("When was Ana born?");
    await press("Remove");
    await click(".remove-question button");
    await sees("When was Ben born?");
    await next();
    await find(".add-row");
    await next("What you think");

    await pick("taste", "Good");
    await pick("price", "Poor");
    await pick("trust", "4");
    for (const label of ["Quality", "Cost", "Distance"]) await pick("wishes", label);
    await fill("remarks", "Dry in May");
    await next();
    await poll(stored).toMatchObject([
      {
        ...{ visited: "2024-03-27", district: "harbour", source: "well", treatment: "boil,chlorine", litres: "20" },
        ...{ "name(1)": "Ben", "born(1)": "2020-02-02", "fetches(1)": "never" },
        ...{ taste: "good", price: "poor", trust: "4", wishes: "quality,cost,distance", remarks: "Dry in May" },
      },
    ]);
    expect(JSON.stringify(stored())).not.toContain("Ana");
  });

  test("radios take the key of their label, a half-filled picker is refused, and a label loads nothing", async () => {
    const { page, types, click, sees, stored } = await start("extras", { mode: "form", transaction: "extras" });
    await sees("<script>alert(1)</script>");
    expect(await page.$$("form :is(img, script)")).toEqual([]);
    await types("2\tfi");
    await click(field("foods", "label"), "fish");
    await click(field("photo", "label"));
    await types("\t03");
    await click(".page-actions .primary");
    await click(".error-summary a", "Day");
    await types("03272024");
    await click(".page-actions .primary");
    await poll(stored).toEqual([{ grade: "c", foods: "fish", photo: "given", day: "2024-03-27" }]);
  });

  test("a switch to Arabic keeps what was typed, and turns the form around", async () => {
    const { page, find, click, sees, pick, fill, keyInto, next, ofType } = await startSurvey("fr");
    await keyInto("visited", "03272024");
    await fill("district", "riviere");
    await click("[role=option]", "Bord de la rivière");
    await next("Votre eau");
    await pick("source", "Puits");
    const sideOfRadio = async () =>
      (await (await find(field("source"))).boundingBox()).x < PHONE.width / 2 ? "left" : "right";
    expect(await sideOfRadio()).toBe("left");

    await page.select("header select", "ar");
    await find(field("source", "label:has(:checked)"), "بئر");
    await poll(() => page.evaluate("document.documentElement.lang + document.documentElement.dir")).toBe("arrtl");
    expect(await sideOfRadio()).toBe("right");
    await click(field("litres"));
    await next("طفل");
    await click(".add-row");
    await fill("name(1)", "Sam");
    await fill("born(1)", "١\t٢\t٢٠٢٠");
    await page.select(field("fetches(1)", "select"), "daily");
    await sees("ما تاريخ ميلاد");
    await next();
    await find(".add-row");
    expect(ofType("answer-accepted").findLast(({ element }) => element === "born(1)").value).toBe("2020-02-01");
    expect([ofType("session-started")[0].language, ofType("language-chosen")[0].language]).toEqual(["fr", "ar"]);
  });

  test("a study goes from consent to thanks", async () => {
    const w = workspace();
    const slips = PARCEL_SLIPS.split("\n").slice(0, 3).join("\n");
    const study = addParcels(w, { "parcels.study.yaml": parcelStudy({ a: "form", b: "form" }), "slips.csv": slips });
    const { url } = await w.serve();
    const { studies } = await (await fetch(`${url}/api/studies?key=${KEY}`)).json();
    const { key } = studies.find(({ name }) => name === "parcels");
    const { press, sees, find, types } = await open(`${url}/study/parcels?key=${key}`);
    await press("I agree");
    for (const [index, answers] of PARCEL_ANSWERS.slice(0, 2).entries()) {
      await sees(`Document ${index + 1} of 2`);
      await find("input:focus");
      await types(recordKeys("form", answers));
    }
    for (let number = 1; number <= 10; number++) {
      await sees(`Question ${number} of 10`);
      await (number % 2 ? press("5") : types("1"));
    }
    await find("textarea");
    await press("Finish");
    await sees("Thank you");
    expect(w.json("analyze", study).sessions).toMatchObject([{ state: "completed", undetectedErrors: 0, sus: 100 }]);
  });
});
