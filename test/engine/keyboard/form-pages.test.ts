import { describe, expect, test } from "vitest";
import { formClient } from "../../support/form-client.ts";
import { CLINIC } from "../../support/languages.ts";

const survey = (form, fields) => `
casts: 1
elements:
  a: { type: integer, prompt: A }
  b: { type: integer, prompt: B }
  c: { type: integer, prompt: C }
  d: { type: text, prompt: D }
  m: { values: [x, y], control: matrix, required: false }
  n: { values: [x, y], control: matrix, required: false }
transactions:
  T: { form: ${form}, fields: ${fields} }
`;

const pagesOf = ({ state }) =>
  Array.from({ length: state.pages }, (_, index) =>
    state
      .fieldsOn(index + 1)
      .map(({ element }) => element)
      .join(" "),
  );

describe("pages", () => {
  const NESTED = "[a, { section: s, heading: S, fields: [{ note: Hi }, b, { section: t, KEY fields: [c, d] }] }, m, n]";
  test.each([
    ["one-page", "", ["a note 1 b c d m n"]],
    ["page-per-section", "", ["a", "note 1 b c d", "m n"]],
    ["page-per-question", "", ["a", "note 1 b", "c", "d", "m n"]],
    ["page-per-question", "together: true,", ["a", "note 1 b", "c d", "m n"]],
  ])("%s %s", (form, key, pages) => {
    expect(pagesOf(formClient(survey(form, NESTED.replace("KEY", key))))).toEqual(pages);
  });

  test("a section that is split gives its own sections their pages", () => {
    const fields = "[{ section: all, together: false, fields: [a, b, { section: s, fields: [c] }, d] }]";
    expect(pagesOf(formClient(survey("page-per-section", fields)))).toEqual(["a b", "c", "d"]);
  });

  test("Next checks only its page, Back keeps what was typed, and only Submit stores", () => {
    const form = formClient(survey("page-per-question", "[a, b, c]")).next();
    expect([form.page, form.errors]).toEqual([["a"], ["Enter a whole number."]]);
    form.type("a", "1").next();
    expect([form.page, form.errors]).toEqual([["b"], []]);
    form.type("b", "x").back();
    expect([form.page, form.state.answers.text(form.field("b"))]).toEqual([["a"], "x"]);
    form.next().type("b", "2").next().type("c", "3").back().back().next();
    expect([form.page, form.record]).toEqual([["b"], undefined]);
    expect(form.next().next().record).toEqual({ a: "1", b: "2", c: "3" });
  });

  test("Submit turns to an earlier answer that a later one has made wrong, and the answered pages can be skipped", () => {
    const form = formClient(
      survey("page-per-question", '[{ element: a, check: "${a} < ${c}", message: Too big }, b, d, c]'),
    );
    form.keys("5\n1\nx\n3\n");
    expect([form.page, form.errors]).toEqual([["a"], ["Too big"]]);
    expect(form.type("a", "2").skip().page).toEqual(["c"]);
    expect(form.next().record).toEqual({ a: "2", b: "1", d: "x", c: "3" });
  });

  test("a question that the last answer opens is never passed over, on its page or after it", () => {
    const fields =
      '[{ section: s, fields: [a, { element: d, when: "${a} > 1" }] }, b, { section: t, when: "${b} > 1", fields: [{ note: Thanks }] }]';
    const form = formClient(survey("page-per-section", fields)).type("a", "2").next();
    expect([form.page, form.state.field.element]).toEqual([["a", "d"], "d"]);
    form.next().type("b", "2").next();
    expect([form.page, form.record]).toEqual([["note 1"], undefined]);
    expect(form.next().record).toEqual({ a: "2", d: "", b: "2" });
  });

  test("a question alone on its page is sent once, by Next, and Tab does not pass Next by", () => {
    const form = formClient(survey("page-per-question", '[a, { element: b, when: "${a} > 1" }, c]')).pick("a", "2");
    expect(form.events.filter(({ type }) => type === "peeked")).toEqual([]);
    expect(form.press("Tab").page).toEqual(["a"]);
    expect(form.next().page).toEqual(["b"]);
  });

  test("a page of notes takes no keys, is no question's time, and outlasts a reload", () => {
    const note = (name) => `{ section: ${name}, heading: ${name}, fields: [{ note: Read }] }`;
    const form = formClient(survey("page-per-question", `[${note("s")}, a, ${note("t")}, b]`));
    expect(form.keys("7").reload().page).toEqual(["note 1"]);
    expect(form.keys("\n1\n8").reload().page).toEqual(["note 2"]);
    expect(form.back().page).toEqual(["a"]);
    expect(form.next().keys("\n2\n").record).toEqual({ a: "1", b: "2" });
    expect(form.page).toEqual(["note 1"]);
    const strokes = form.events.filter(({ kind }) => kind === "page" || kind === "leave");
    expect(strokes.map(({ kind, element }) => `${kind} ${element}`).join()).toContain("leave a,page note 2");
  });

  test("a heading is shown only over something that applies", () => {
    const form = formClient(
      survey("one-page", '[a, { section: s, heading: More, fields: [{ element: b, when: "${a} > 1" }] }]'),
    );
    const headings = () => form.state.visible.flatMap((field) => field.headings ?? []).map(({ text }) => text);
    expect(headings()).toEqual([]);
    form.pick("a", "2");
    expect(headings()).toEqual(["More"]);
  });
});

describe("rows", () => {
  const ROWS = "[{ section: kid, heading: Child, repeats: true, fields: [a, d] }, b]";
  const headingOf = ({ state }) => state.visible[0].headings.map(({ text, number }) => [text, number].join(" ").trim());

  test("are added and removed, numbered without gaps, and a removed one's answers are gone for good", () => {
    const form = formClient(survey("page-per-section", ROWS));
    expect([form.page, form.state.field.opens, headingOf(form)]).toEqual([["kid(1)"], "first", ["Child"]]);
    for (const row of [1, 2, 3]) form.add(`kid(${row})`).type(`a(${row})`, `${row}0`).type(`d(${row})`, "x").next();
    form.back().back().remove("kid(2)");
    expect([form.page, headingOf(form)]).toEqual([["a(3)", "d(3)"], ["Child 2"]]);
    form.remove("kid(3)");
    expect([form.page, form.state.field.opens]).toEqual([["kid(2)"], "another"]);
    form.add("kid(2)").reload();
    expect(form.state.visible.map((field) => form.state.answers.text(field))).toEqual(["", ""]);
    form.type("a(2)", "25").next().next().type("b", "1").next();
    expect(form.record).toEqual({ b: "1", kid: "2", "a(1)": "10", "d(1)": "x", "a(2)": "25", "d(2)": "" });
  });

  test("a row's question has no number, and a row with no heading gets one that names nothing", () => {
    const form = formClient(survey("one-page", ROWS.replace("heading: Child,", "min: 1,")));
    expect(form.state.visible.map(({ question }) => question)).toEqual([
      "A",
      "D",
      "Do you want to add another entry?",
      "B",
    ]);
    expect(form.state.visible[0].headings).toEqual([{ id: "kid(1)", text: "Entry 1" }]);
  });

  test("after a row is removed, the pages of rows that are counted from it are no longer skipped as answered", () => {
    const form = formClient(
      survey("page-per-section", ROWS.replace("b]", "m, { section: each, count: 1, fields: [c] }, b]")),
    );
    for (const row of [1, 2]) form.add(`kid(${row})`).type(`a(${row})`, "1").next();
    form.next().next().type("c(1)", "5").next();
    while (form.state.page > 1) form.back();
    expect(form.remove("kid(1)").skip().page).toEqual(["c(1)"]);
  });

  test("removing a row that moves others warns of it only where another section repeats", () => {
    const shifts = (fields) => {
      const form = formClient(survey("one-page", fields)).add("kid(1)").add("kid(2)");
      return ["a(1)", "a(2)"].map((name) => form.field(name).headings[0].shifts);
    };
    expect(shifts(ROWS)).toEqual([undefined, undefined]);
    expect(shifts(ROWS.replace("b]", "{ section: toys, count: 2, fields: [b] }]"))).toEqual([true, undefined]);
  });
});

test("a change of language keeps the page, the typing and the rows, and rewords the errors without logging them again", () => {
  const form = formClient(CLINIC).type("name", "Ada").pick("smokes", "n").pick("town", "s").next().add("child(1)");
  form.type("age(1)", "30").next();
  expect(form.errors).toEqual(["A child is under 18."]);
  const refusals = () => form.events.filter(({ type }) => type === "answer-refused").length;
  const before = refusals();
  for (const own of [form.language("fr"), form.reload()])
    expect([own.page, own.errors, own.state.say("next")]).toEqual([
      ["age(1)"],
      ["Un enfant a moins de 18 ans."],
      "Suivant",
    ]);
  expect(refusals()).toBe(before);
  form.language("ar");
  expect(form.state.direction).toBe("rtl");
  expect(form.field("smokes").richQuestion).toEqual(["هل يدخن ", { style: "bdi", parts: ["Ada"] }, "؟"]);
  expect(form.type("age(1)", "٧").next().next().record).toMatchObject({ name: "Ada", "age(1)": "7" });
});
