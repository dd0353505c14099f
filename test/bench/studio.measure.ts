import { test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { openStudio } from "../support/studio.ts";

const ELEMENTS = 500;
const EDITS = 15;
const open = useBrowser();

function largeSpec(perTransaction) {
  const names = Array.from({ length: ELEMENTS }, (_, n) => `E${n}`);
  const elements = names.map(
    (name, n) =>
      `  ${name}:\n    number: ${n}\n    description: Item ${n}\n    format: ZZZ9\n    range: { min: 1, max: 500 }\n    prompt: Question ${n}\n    help: It is in box ${n} of the form.\n`,
  );
  const transactions = Array.from(
    { length: ELEMENTS / perTransaction },
    (_, n) => `  T${n}:\n    fields: [${names.slice(n * perTransaction, (n + 1) * perTransaction).join(", ")}]\n`,
  );
  return `casts: 1\nelements:\n${elements.join("")}transactions:\n${transactions.join("")}`;
}

/** Milliseconds from the designer's last key to the first frame painted after the preview holds `text`. */
function timeUntilShown(text) {
  let pressed;
  addEventListener("keydown", ({ timeStamp }) => (pressed = timeStamp), { capture: true });
  const { body } = document.querySelector("iframe").contentDocument;
  window.shown = new Promise((resolve) => {
    const watch = new MutationObserver(() => {
      if (!body.textContent.includes(text)) return;
      watch.disconnect();
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - pressed)));
    });
    watch.observe(body, { subtree: true, childList: true, characterData: true });
  });
}

const CASES = [25, 500].flatMap((fields) =>
  ["form", "prompt", "screen"].flatMap((mode) => ["elements", "yaml"].map((editor) => ({ fields, mode, editor }))),
);

test.each(CASES)("an edit reaches the preview: %o", async ({ fields, mode, editor }) => {
  const { page, preview, control } = await openStudio(open, `/specs/large/${editor}?line=8`, {
    specs: { large: largeSpec(fields) },
  });
  await control("Mode").selectOption(mode);
  await preview.getByText("Question 0", { exact: true }).waitFor();
  await (editor === "yaml" ? control("The spec as YAML") : control("Prompt")).focus();
  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    if (editor !== "yaml") await control("Prompt").focus();
    await page.evaluate(timeUntilShown, `Question 0${"x".repeat(edit)}`);
    for (const key of ["End", "x", ...(editor === "yaml" ? [] : ["Tab"])]) await page.keyboard.press(key);
    times.push(await page.evaluate(() => window.shown));
    await page.waitForTimeout(200);
  }
  times.sort((a, b) => a - b);
  process.stdout.write(
    `${fields} fields, ${mode} preview, ${editor} page: median ${Math.round(times[EDITS >> 1])} ms, slowest ${Math.round(times.at(-1))} ms\n`,
  );
});
