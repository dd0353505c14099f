import { expect, test } from "vitest";
import { expectAccessible, poll, sees, started, trialLink, useBrowser } from "../../support/browser.ts";
import { PHONE, settled } from "../../support/touch-walk.ts";
import { KEY, workspace } from "../../support/workspace.ts";

const open = useBrowser();

async function form(elements, { fields = Object.keys(elements), paging = "page-per-section", options = PHONE } = {}) {
  const w = workspace();
  w.write(
    "specs/f.yaml",
    JSON.stringify({ casts: 1, markup: true, elements, transactions: { T: { form: paging, fields } } }),
  );
  const [server, page, requested] = [await w.serve(), await open(undefined, options), []];
  page.on("request", (request) => requested.push(request.url()));
  await page.goto(trialLink(server, "f", { mode: "form" }));
  await started(page);
  await settled(page);
  const stored = () => w.events().find(({ type }) => type === "record-stored")?.values;
  return { w, server, page, requested, stored, press: (name) => page.getByRole("button", { name }).click() };
}

const FRUIT = { a: "Apple", b: "Banana", c: "Cherry" };
const MANY = Object.fromEntries(Array.from({ length: 40 }, (_, n) => [`t${n}`, `Tree ${n}.`]));
const CONTROLS = {
  drop: { prompt: "Drop", values: FRUIT, control: "dropdown" },
  find: { prompt: "Find", values: MANY },
  finds: { prompt: "Finds", values: MANY, multiple: true, control: "search" },
  rank: { prompt: "Rank", values: FRUIT, multiple: true, ranked: true },
  rate: { prompt: "Rate", type: "integer", range: { min: 1, max: 5 }, control: "scale", sliderLabels: ["Bad", "Good"] },
  row: { prompt: "Row", values: FRUIT, control: "matrix" },
  slide: { prompt: "Slide", type: "decimal", decimal: ",", range: { min: 0, max: 5 }, control: "slider", step: "0.5" },
  parts: { prompt: "Parts", date: "DD/MM/YYYY", control: "date-parts" },
  day: { prompt: "Pick a day", date: "MM/DD/YYYY", control: "picker" },
  time: { prompt: "Pick a time", type: "time", control: "picker" },
  photo: { prompt: "Photo", type: "text", control: "stand-in" },
  story: { prompt: "Story", type: "text", control: "long-text" },
};

test("every control is answered by touch, timed, put back by a reload, and replayed", async () => {
  const { w, server, page, stored, press } = await form(CONTROLS);
  const at = (name) => page.locator(`[data-field=${name}]`);
  const answers = {
    drop: async (own) => (await own.getByLabel("Drop").focus(), own.getByLabel("Drop").selectOption("Banana")),
    find: async (own) => (
      await own.getByRole("combobox").fill("ree 2"),
      own.getByRole("option", { name: "Tree 21." }).tap()
    ),
    finds: async (own) => (await own.getByRole("searchbox").fill("33"), own.getByLabel("Tree 33.").tap()),
    rank: async (own) => (await own.getByLabel("Cherry").tap(), own.getByLabel("Apple").tap()),
    rate: (own) => own.getByLabel("4").tap(),
    row: (own) => own.getByRole("radio", { name: "Cherry" }).tap(),
    // In the middle, where the unseen thumb already stands.
    slide: (own) => own.getByRole("slider").tap(),
    async parts(own) {
      for (const [part, text] of Object.entries({ Day: "3", Month: "1", Year: "2020" }))
        await own.getByLabel(part).fill(text);
    },
    day: (own) => own.locator("input").fill("2021-12-25"),
    time: (own) => own.locator("input").fill("14:30"),
    photo: (own) => own.getByLabel("Mark as done").tap(),
    story: (own) => own.getByRole("textbox").fill("Once"),
  };
  for (const [name, answer] of Object.entries(answers)) {
    await answer(at(name));
    await page.waitForTimeout(60);
  }
  await expectAccessible(page);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(390);

  const shown = (own) =>
    own.locator(".form :is(input:not([type=search]), select, textarea, .rank)").evaluateAll((all) =>
      all
        .filter((input) => input.checked || !/radio|checkbox/.test(input.type))
        .map((input) => (input.matches(".unset") ? "" : (input.value ?? input.textContent)))
        .join("|"),
    );
  const expected = "b|Tree 21.|t33|a|2||c|1|4|c|2.5|03|01|2020|2021-12-25|14:30|on|Once";
  await poll(() => w.events().at(-1).text).toBe("Once");
  const replay = await open(`${server.url}/sessions/${w.json("sessions").sessions[0].session}/replay?key=${KEY}`);
  await poll(() => shown(replay)).toBe(expected);
  await page.reload();
  await poll(() => shown(page)).toBe(expected);
  await press("Submit");
  await poll(stored).toEqual({
    ...{ drop: "b", find: "t21", finds: "t33", rank: "c,a", rate: "4", row: "c", slide: "2.5" },
    ...{ parts: "2020-01-03", day: "2021-12-25", time: "14:30", photo: "given", story: "Once" },
  });
  for (const kind of ["focus", "edit"]) {
    const logged = new Set(w.events().flatMap((event) => (event.kind === kind ? event.element : [])));
    expect(Object.keys(CONTROLS).filter((name) => !logged.has(name))).toEqual([]);
  }
});

test("a half-filled picker is refused though it is optional, and a default is shown in its control", async () => {
  const { page, stored, press } = await form(
    {
      day: { ...CONTROLS.day, required: false },
      fruit: { prompt: "Fruit", values: FRUIT, default: "b" },
      count: { prompt: "Count", type: "integer", default: "5" },
    },
    { options: {} },
  );
  expect([await page.getByLabel("Banana").isChecked(), await page.getByLabel("Count").inputValue()]).toEqual([
    true,
    "5",
  ]);
  await page.keyboard.type("12");
  await press("Submit");
  await sees(page, "Select a date.");
  await page.getByLabel("Pick a day").fill("2020-01-03");
  await page.getByLabel("Count").fill("");
  await sees(page, "An empty answer takes 5");
  await page.getByLabel("Count").press("Enter");
  await poll(stored).toEqual({ day: "2020-01-03", fruit: "b", count: "5" });
});

test("markup is drawn, and a script, a broken tag or a remote image does nothing", async () => {
  const prompt =
    '**Safe** <script>document.title = "ran"</script><img src="http://127.0.0.1:9/a.png" alt="pump"> <i>open <b';
  const { page, server, requested } = await form({
    q: {
      prompt,
      hint: '<span style="color:#ff0">Pale</span> [guide](https://example.org)',
      values: { a: "H<sub>2</sub>O" },
    },
  });
  expect(await page.locator("legend").innerText()).toBe('Safe <script>document.title = "ran"</script>pump open <b');
  expect(await page.locator(".question :is(b, i, sub, a[rel~=noopener])").allTextContents()).toEqual([
    "Safe",
    "open <b",
    "guide",
    "2",
  ]);
  expect([await page.title(), await page.locator("main :is(img, script)").count()]).toEqual([
    expect.not.stringContaining("ran"),
    0,
  ]);
  expect(requested.filter((url) => !url.startsWith(server.url) || url.includes("rare-controls"))).toEqual([]);
  await expectAccessible(page);
});

test("a double click on Next picks nothing on the page after, and the browser's Back turns back a page", async () => {
  const values = Object.fromEntries(Array.from({ length: 12 }, (_, n) => [`c${n}`, `Choice ${n}`]));
  const { page } = await form(
    { name: { prompt: "Name" }, kind: { prompt: "Kind", values, control: "radios" } },
    { paging: "page-per-question", options: {} },
  );
  await page.getByLabel("Name").fill("Ada");
  await page.getByRole("button", { name: "Next" }).click();
  await sees(page, "Kind");
  const { x, y } = await page.getByText("Choice 2").boundingBox();
  await page.mouse.move(x + 5, y + 5);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await page.locator("input:checked").count()).toBe(0);
  await page.goBack();
  await poll(() => page.getByLabel("Name").inputValue()).toBe("Ada");
});

test("a page that only looks like the last says Next, and quitting says that the record was not stored", async () => {
  const { page, press } = await form(
    {
      name: { prompt: "Name" },
      agrees: { prompt: "Agreed?", values: { y: "Yes", n: "No" } },
      age: { type: "integer" },
    },
    { fields: ["name", "agrees", { section: "rest", when: '${agrees} = "y"', fields: ["age"] }] },
  );
  const primary = () => page.locator(".page-actions .primary").textContent();
  expect(await primary()).toBe("Next");
  await page.getByLabel("No", { exact: true }).tap();
  await poll(primary).toBe("Submit");
  await page.getByLabel("Yes").tap();
  await settled(page);
  await press("Next");
  await page.locator("[inputmode=numeric]").waitFor();
  await press("Quit");
  await sees(page, "Press Quit again");
  await press("Quit");
  await sees(page, "The unfinished record was not stored. The session has ended.");
});
