import fc from "fast-check";
import { expect, test } from "vitest";
import { parseMarkup, withoutMarkup } from "../../../src/spec/markup/parse-markup.ts";
import { specOf } from "../../support/specs.ts";

/** The tree in brief: `b(bold)`, `span:red(text)`. */
const brief = (rich) =>
  rich
    .map((part) =>
      typeof part === "string"
        ? part
        : `${[part.style, part.color, part.href].filter(Boolean).join(":")}(${brief(part.parts)})`,
    )
    .join("");

test.each([
  ["**Bold**, *slanted*, __strong__ and _stressed_", "b(Bold), i(slanted), b(strong) and i(stressed)"],
  ["**Spaces inside **are allowed, as** in ODK**", "b(Spaces inside )are allowed, asb( in ODK)"],
  ["***Both***", "i(b(Both))"],
  ["# Title\nText\n###Tight", "heading(Title)Textheading(Tight)"],
  ["#1 worry, and item #2", "#1 worry, and item #2"],
  ["See [the guide](https://example.org/a?b=1&c=2).", "See a:https://example.org/a?b=1&c=2(the guide)."],
  ['<span style="color:red">Stop</span> <font color=#008000>go</font>', "span:red(Stop) span:green(go)"],
  ['<span style="color: rgb(0, 0, 0)">Black</span><span style="display:none">unseen</span>', "Black"],
  ["m<sup>2</sup><br/>H<sub>2</sub>O &amp; &lt;b&gt; &eacute;", "msup(2)\nHsub(2)O & <b> é"],
  ["<ul>\n<li>One\n<li>Two</ul>After", "bullets(item(One)item(Two))After"],
  ["Blanks ____ and snake_case_names, 2 * 3, \\*stars\\*", "Blanks ____ and snake_case_names, 2 * 3, *stars*"],
  ["**${first_name}** is _${age_in_years}_, not $${x}", "b(${first_name}) is i(${age_in_years}), not $${x}"],
  ["Under <5 or >65, <name of child>", "Under <5 or >65, <name of child>"],
])("reads %j", (source, tree) => {
  expect(brief(parseMarkup(source))).toBe(tree);
});

test.each([
  ["<script>alert(1)</script>", "<script>alert(1)</script>"],
  ['<iframe src="https://example.org"></iframe>', '<iframe src="https://example.org"></iframe>'],
  ['<img src="https://example.org/a.png" onerror="alert(1)" alt="A pump">', "A pump"],
  ["![A well](https://example.org/a.png)", "A well"],
  ['<a href="javascript:alert(1)" onclick="alert(1)">Here</a>', "Here"],
  ['<a href="https://${host}/">Here</a> [there](https://example.org/${id})', "Here there"],
  ['<b onmouseover="alert(1)">Open <i>twice</b> and</i></p> over', "b(Open i(twice)) and over"],
  ["<b broken", "<b broken"],
])("%j is harmless", (source, tree) => {
  expect(brief(parseMarkup(source))).toBe(tree);
});

test("any run of marks gives a shallow tree whose only links are to the web", () => {
  const pieces = [
    "**",
    "*",
    "_",
    "#",
    "\n",
    "<b>",
    "</b>",
    "<p>",
    "<a href='",
    "javascript:",
    "'>",
    "[",
    "](",
    ")",
    "x",
    " ",
  ];
  const check = (rich, depth) => {
    expect(depth).toBeLessThanOrEqual(12);
    for (const part of rich.filter((own) => typeof own === "object")) {
      expect(part.href).toBeUndefined();
      check(part.parts, depth + 1);
    }
  };
  const sources = fc.array(fc.constantFrom(...pieces), { maxLength: 60 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(sources, (source) => check(parseMarkup(source), 0)),
    { seed: 1, numRuns: 300 },
  );
  expect(withoutMarkup(`${"<b>".repeat(20_000)}deep`)).toBe("deep");
});

test("a spec's texts are plain, with what was written beside them, and only if it has markup", () => {
  const yaml = `
elements:
  A: { prompt: "<h2>Part 1</h2>Is it **safe**?", hint: Plain, values: { y: "*Yes*", n: No } }
transactions:
  T: { fields: [{ section: S, heading: "**Water**", fields: [{ note: "_Read_ this" }, A] }] }`;
  const [heading, note, { element }] = specOf(`casts: 1\nmarkup: true${yaml}`).transactions.all[0].steps;
  expect([heading.element.prompt, note.element.prompt, element.prompt]).toEqual([
    "Water",
    "Read this",
    "Part 1\nIs it safe?",
  ]);
  expect(element.marked).toEqual({ prompt: "<h2>Part 1</h2>Is it **safe**?" });
  expect(element.validator.choices.map(({ label, marked }) => [label, marked])).toEqual([
    ["Yes", "*Yes*"],
    ["No", undefined],
  ]);
  expect(specOf(`casts: 1${yaml}`).elements.all[0].prompt).toBe("<h2>Part 1</h2>Is it **safe**?");
});
