import { expect, test } from "vitest";
import { expectAccessible, focused, poll, sees, useBrowser } from "../../support/browser.ts";
import { XPATH_HOUSEHOLDS } from "../../support/households.ts";
import { ORDERS } from "../../support/specs.ts";
import { openStudio } from "../../support/studio.ts";

const open = useBrowser();
const ORDERS_FILE = "specs/orders.yaml";

test("a designer builds three fields with no YAML, tries them, tightens a range and sees the old value refused", async () => {
  const { w, page, preview, control, fill, follow } = await openStudio(open, "/");
  await fill("Title of a new spec", "Stock count");
  await fill("New transaction", "COUNT");
  for (const name of ["PART", "QTY", "NOTE"]) await fill("New field: an element's name, known or new", name);
  await follow("PART");
  await fill("Prompt", "Which part?");
  await fill("Picture", "9(4)");
  await follow("QTY");
  await poll(() => control("Name of the element").inputValue()).toBe("QTY");
  await fill("Picture", "ZZZ9");
  await fill("Highest", "5000");
  await fill("Prompt", "How many?");

  const enter = async () => {
    await preview.getByLabel("How many?").waitFor();
    await preview.getByLabel("Which part?").click();
    await page.keyboard.type("1234");
    await page.keyboard.press("Tab");
    await page.keyboard.type("900\n");
  };
  await enter();
  await sees(preview, "Record stored.");
  await fill("Highest", "500");
  await preview.getByText("Record stored.").first().waitFor({ state: "detached" });
  expect(await focused(page)).toBe("Highest");
  await enter();
  await sees(preview, "Enter a number of at most 500.");

  expect(w.json("sessions").sessions).toMatchObject([
    { kind: "preview", errors: 1 },
    { kind: "preview", records: 1 },
  ]);
  await follow("Versions");
  await sees(page, "QTY: range at most 5000 became at most 500");
});

test("the grid moves, copies, renames and removes fields, and Undo brings back the very text", async () => {
  const { w, page, control, fill, press, follow } = await openStudio(open, "/specs/orders/transactions?name=SIGN IN");
  const holds = (text) => poll(() => w.read(ORDERS_FILE)).toContain(text);
  await press("Move PIN up");
  await holds("[PIN, PART]");
  await press("Copy PART as a new element");
  await holds("[PIN, PART, PART-2]");
  await page.getByText("Copy fields from another transaction").click();
  await control("Copy from").selectOption("ORDER");
  await control("KIND").uncheck();
  await press("Copy 2 fields");
  await press("Remove PIN");
  await follow("PART");
  await fill("Name of the element", "ITEM");
  await holds("[ITEM, PART-2, QTY, NOTE]");
  await holds("[ITEM, { element: QTY");
  for (let step = 0; step < 5; step++) await press("Undo");
  await poll(() => w.read(ORDERS_FILE)).toBe(ORDERS);
  await press("Redo");
  await holds("[PIN, PART]");
});

test("an element is searched for, tried, saved with an error, and not deleted while in use", async () => {
  const { page, control, fill, press, follow } = await openStudio(open, "/specs/orders/elements");
  await control("Search").fill("qt");
  expect(await page.getByRole("navigation", { name: "All elements" }).innerText()).toBe("QTY");
  await follow("QTY");
  await sees(page, "Enter a whole number of up to 3 digits. It must be a number from 1 to 500.");
  await control("Try an answer").fill("501");
  await sees(page, "Refused (range)");
  await fill("Default", "x");
  await sees(page, 'The default "x" does not fit');
  await sees(page, "it cannot be tried while it has 1 error");
  await press("Delete");
  await sees(page, "QTY is used in ORDER");
  await expectAccessible(page);
});

test("the layout is edited by dragging and by keyboard, and a collision is marked", async () => {
  const { w, page } = await openStudio(open, "/specs/orders/transactions?name=SIGN IN&view=screen");
  const row = (number) =>
    w.json("report", "screens", "--spec", ORDERS_FILE, "--transaction", "SIGN IN").screens[0].lines[number - 1];
  const board = await page.getByRole("application").boundingBox();
  const { x, y } = await page.locator('[data-piece="field PIN"]').boundingBox();
  await page.mouse.move(x + 3, y + 3);
  await page.mouse.down();
  await page.mouse.move(x + 3 + (board.width / 80) * 10, y + 3 + (board.height / 24) * 2, { steps: 3 });
  await page.mouse.up();
  await poll(() => row(7)).toBe(`${" ".repeat(12)}PIN${" ".repeat(10)}________`);
  for (const key of ["Shift+ArrowLeft", "Shift+ArrowLeft", "ArrowUp", "ArrowUp", "ArrowUp", "ArrowUp"])
    await page.keyboard.press(key);
  await sees(page, "The field PIN collides with the field PART on row 3.");
  await page.keyboard.press("ArrowDown");
  await sees(page, "Field PIN: page 1, row 4, column 16");
  expect(row(4)).toMatch(/^ {2}PIN +_{8}$/);
});

test("the YAML editor completes, marks problems in place and saves as one types", async () => {
  const { w, page, preview } = await openStudio(open, "/specs/orders/yaml?line=3");
  await page.locator(".cm-focused").waitFor();
  await page.keyboard.press("End");
  await page.keyboard.type(" today\nmessa");
  await page.getByRole("option", { name: "messages" }).click();
  await page.keyboard.type("loud");
  await poll(() => page.locator(".cm-lintRange-error").allInnerTexts()).toEqual(["loud"]);
  await page.keyboard.press("Control+Backspace");
  await page.keyboard.type("plain");
  await sees(preview, "Orders today");
  await poll(() => w.read(ORDERS_FILE)).toBe(ORDERS.replace("Orders", "Orders today\nmessages: plain"));
});

test("a change on disk is announced, and neither it nor the designer's is lost", async () => {
  const { w, page, fill, press, follow } = await openStudio(open, "/specs/orders/elements?name=QTY");
  await sees(page, "Try an answer");
  w.write(ORDERS_FILE, `${ORDERS}# one\n`);
  await sees(page, "is shown as it is now");

  await page.route("**/orders?known=*", (route) => route.fulfill({ body: "null" }));
  w.write(ORDERS_FILE, `${ORDERS}# two\n`);
  await fill("Highest", "77");
  await press("Make my change");
  await poll(() => w.read(ORDERS_FILE)).toMatch(/max: 77[^]*# two/);

  await follow("YAML");
  await page.locator(".cm-line").first().click();
  w.write(ORDERS_FILE, `${ORDERS}# three\n`);
  await page.keyboard.type("# mine");
  await press("Keep mine");
  await sees(page, "is kept as specs/orders-from-disk.yaml");
  expect([w.read(ORDERS_FILE).slice(0, 6), w.read("specs/orders-from-disk.yaml")]).toEqual([
    "# mine",
    `${ORDERS}# three\n`,
  ]);
});

test("an edit made while the server is away is saved when it is back", async () => {
  const { w, server, page, fill } = await openStudio(open, "/specs/orders/topics");
  await sees(page, "Participants type ?/BINS");
  await server.stop();
  await fill("Text", "By the window.");
  await sees(page, "Your edit is kept");
  await w.serve({ port: server.port });
  await poll(() => w.read(ORDERS_FILE)).toContain("BINS: By the window.");
});

test.each([1440, 360])(
  "axe finds nothing on any page of the studio, and none scrolls sideways, at %i px",
  async (width) => {
    const { page, server } = await openStudio(open, "/", { viewport: { width, height: 900 } });
    const pages = {
      "transactions?field=EMP-NUM": "Enter 9 digits.",
      "transactions?view=screen": "Selected",
      "transactions?view=details": "Application",
      elements: "Enter 7 digits.",
      topics: "Built in, for participants",
      settings: "Wording",
      yaml: "It is saved as you type",
      review: "O'Brien",
      chart: "finishing",
      "reports?report=screens": "Screen layouts",
      versions: "No session has used",
    };
    for (const [path, text] of Object.entries(pages)) {
      await page.goto(`${server.url}/specs/payroll/${path}`);
      await sees(page, text);
      await page.evaluate(() => document.querySelectorAll("details").forEach((details) => (details.open = true)));
      await expectAccessible(page);
      expect([path, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([path, width]);
    }
  },
);

test("a field in a section is opened, renamed and moved, and a section is added, renamed and filled", async () => {
  const specs = { homes: XPATH_HOUSEHOLDS };
  const { w, page, control, fill, follow } = await openStudio(open, "/specs/homes/transactions", { specs });
  const saved = () => w.read("specs/homes.yaml");
  await follow("age");
  await fill("Name of the element", "my age");
  await sees(page, "could not follow it");
  await fill("Name of the element", "years");
  await poll(saved).toContain("count(/data/people[years < 18])");

  await page.getByText("Add a note or a repeating group, or a section").click();
  await fill("Name of a section", "contact");
  await follow("contact");
  await fill("Heading", "How to reach you");
  await fill("Name", "reach");
  await fill("New field of section reach", "email");
  await expectAccessible(page);
  await follow("phone");
  await control("In the section").selectOption("reach");
  await poll(saved).toMatch(/section: reach[^]*heading: How to reach you[^]*email[^]*element: phone/);
  await poll(() => control("Name of the element").inputValue()).toBe("phone");
  await follow("screen");
  await page.getByRole("application").press("ArrowRight");
  await poll(saved).toMatch(/heading: How to reach you,?\s+at:/);
  await follow("Chart");
  await page.locator(".chart svg").waitFor();
});
