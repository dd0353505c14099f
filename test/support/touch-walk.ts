// Goes through a web form by touch alone, as an enumerator with a phone would.
import { Dialogue } from "../../src/engine/dialogue.ts";
import { findAsked } from "../../src/engine/fields.ts";
import { controlOf } from "../../src/spec/controls.ts";
import { inLanguage } from "../../src/spec/languages/in-language.ts";
import { readDate } from "../../src/spec/validation/checks/date.ts";
import { PATIENCE } from "./browser.ts";

export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, timezoneId: "UTC" };

const elementOf = (spec, name) => findAsked(spec.transactions.all[0], name).element;

/**
 * The accepted answers of a recorded walk, and the record that they make when they are typed at prompts. A form cannot
 * answer a matrix's heading, and marks a photo or a place as given.
 */
export function answersOf(spec, walk, { today, unchecked, repeats }) {
  const dialogue = new Dialogue(spec, "prompt");
  dialogue.start(spec.transactions.names[0], today);
  const [tries, answers] = [new Map(walk.asked), new Map()];
  for (;;) {
    const { element } = dialogue.progress.prompt;
    if (answers.has(element)) throw new Error(`The walk's answer to ${element} is refused`);
    const [, name, row] = /^(.*?)(?:\((\d+)\))?$/.exec(element);
    const recorded = tries.get(element)?.at(-1)[0] ?? unchecked[name];
    const { control } = elementOf(spec, element);
    const special = { "matrix-heading": "", "stand-in": "given" }[control];
    answers.set(element, name in repeats ? (row <= (walk.rows[name] ?? 0) ? "yes" : "") : (special ?? recorded));
    const record = dialogue.take({ text: answers.get(element) }).find(({ type }) => type === "record-stored");
    if (record) return { answers, record: record.values };
  }
}

/** Resolves once the form has its reply, and has drawn all of it. */
export const settled = (page) =>
  page.evaluate(async (patience) => {
    const end = performance.now() + patience;
    for (let last, count; count === undefined || count !== last;) {
      if (performance.now() > end) throw new Error(`The form does not settle: ${document.body.innerText}`);
      await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
      const questions = [...document.querySelectorAll("[data-field]")];
      const isDrawn = questions.every((own) => own.querySelector("input, select, textarea, button, .no-choices"));
      [last, count] = [
        count,
        isDrawn && document.querySelector("form[aria-busy=false]") ? questions.length : undefined,
      ];
    }
  }, PATIENCE);

/** Answers each page and taps Next, until the record is stored. `onPage` is called with each page filled in. */
export async function touchWalk(page, spec, answers, onPage) {
  const done = new Set();
  for (let turn = 1; turn < 2 * answers.size + 100; turn++) {
    for (let shown; ;) {
      await settled(page);
      shown = await page.evaluate(() => ({
        names: Array.from(document.querySelectorAll("[data-field]"), ({ dataset }) => dataset.field),
        errors: document.querySelector(".error-summary")?.textContent,
        isStored: document.querySelector(".form-status .stored") !== null,
        language: document.documentElement.lang,
      }));
      if (shown.errors) throw new Error(`${shown.names} gave: ${shown.errors}`);
      if (shown.isStored) return [...answers.keys()].filter((name) => answers.get(name) !== "" && !done.has(name));
      const name = shown.names.find((own) => answers.has(own) && !done.has(own));
      if (name === undefined) break;
      done.add(name);
      const question = page.locator(`[data-field="${name}"]`);
      if (answers.get(name) !== "")
        await answer(question, elementOf(inLanguage(spec, shown.language), name), answers.get(name));
    }
    await onPage(turn);
    await page.locator(".page-actions .primary").tap();
  }
  throw new Error("The form does not come to an end");
}

async function answer(question, element, text) {
  const { choices, multiple, date } = element.validator;
  const box = question.locator("input, textarea, select, .add-row").first();
  const type = async (input, typed) => {
    await input.tap();
    await input.fill(typed);
  };
  const labelOf = (code) => choices.find((choice) => choice.code === code).label ?? code;
  const control = controlOf(element);
  if (await question.locator(".add-row").count()) return box.tap();
  if (control === "stand-in") return box.isChecked().then((isDone) => isDone || box.tap());
  if (await question.locator("[type=radio]").count())
    return question.locator(`label:has([value="${text}"])`).first().tap();
  if (control === "dropdown") return box.selectOption(text);
  if (control === "slider") return box.fill(text);
  if (control === "picker") return box.fill(pickerValue(element, text));
  if (control === "date-parts") {
    for (const [part, span] of Object.entries(date.parts))
      await type(question.locator(`[data-part=${part}]`), text.slice(...span));
    return undefined;
  }
  if (control === "search" && !multiple) {
    await type(box, labelOf(text));
    return question
      .getByRole("option", { name: labelOf(text), exact: true })
      .first()
      .tap();
  }
  if (!choices) return type(box, text);
  for (const code of text.split(/[ ,]/)) {
    if (control === "search") await type(box, labelOf(code));
    await question.locator(`label:has([value="${code}"])`).first().tap();
  }
  return undefined;
}

function pickerValue({ validator: { date, seconds } }, text) {
  if (date) return readDate(date, text);
  return seconds ? text : text.replace(" ", "T").replace(/(\d\d:\d\d):\d\d.*/, "$1");
}
