import { test } from "vitest";
import { useBrowser } from "../support/browser.ts";
import { openStudio } from "../support/studio.ts";
import { workspace } from "../support/workspace.ts";
import { judged, median, percentile, say, shown } from "./figures.ts";
import { importRealForm, WHO_FORM } from "./real-forms.ts";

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

/** Adds a letter to the prompt that is open in the editor, again and again, and gives each edit's time. */
async function timeEdits({ page, preview, control }, { mode, editor }, prompt) {
  await control("Mode").selectOption(mode);
  await preview.getByText(prompt).first().waitFor();
  await (editor === "yaml" ? control("The spec as YAML") : control("Prompt")).focus();
  const times = [];
  for (let edit = 1; edit <= EDITS; edit++) {
    if (editor !== "yaml") await control("Prompt").focus();
    await page.evaluate(timeUntilShown, prompt + "x".repeat(edit));
    for (const key of ["End", "x", ...(editor === "yaml" ? [] : ["Tab"])]) await page.keyboard.press(key);
    times.push(await page.evaluate(() => window.shown));
    await page.waitForTimeout(200);
  }
  return times;
}

const casesIn = (...modes) => modes.flatMap((mode) => ["elements", "yaml"].map((editor) => ({ mode, editor })));

test.each(WHO_FORM.flatMap(() => casesIn("form", "prompt")))("an edit of the WHO form: %o", async (how) => {
  const w = workspace();
  const text = w.read(importRealForm(w, WHO_FORM[0]));
  const lines = text.split("\n");
  const line = lines.findIndex((own) => own.startsWith("    prompt: "));
  const studio = await openStudio(open, `/specs/who/${how.editor}?line=${line + 1}`, { specs: { who: text } });
  const times = await timeEdits(studio, how, lines[line].replace("    prompt: ", ""));
  const what = `the WHO form, from an edit on the ${how.editor} page to the ${how.mode} preview`;
  judged(`${what} (slowest ${shown(percentile(times, 1))} ms), median`, median(times), { most: 200 }, " ms");
});

const CASES = [25, 500].flatMap((fields) => casesIn("form", "screen").map((how) => ({ fields, ...how })));

test.each(CASES)("an edit of 500 elements: %o", async ({ fields, ...how }) => {
  const specs = { large: largeSpec(fields) };
  const times = await timeEdits(
    await openStudio(open, `/specs/large/${how.editor}?line=8`, { specs }),
    how,
    "Question 0",
  );
  say(
    `${fields} fields, ${how.mode} preview, ${how.editor} page: median ${shown(median(times))} ms, slowest ${shown(percentile(times, 1))} ms`,
  );
});
