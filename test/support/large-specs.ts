// Specs that are each extreme in one way, as files by name. The spec is `large.yaml`, and its transaction is T.
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));
const spec = (elements, transaction, more = "") =>
  `casts: 1\nelements:\n${elements.map((element) => `  ${element}\n`).join("")}transactions:\n  T: ${transaction}\n${more}`;
const alone = (...parts) => ({ "large.yaml": spec(...parts) });
const places = (count) => `name,label,area\n${times(count, (n) => `P${n},Place ${n},${n % 2}\n`).join("")}`;

export const manyChoices = (count) =>
  alone([`PLACE: { values: [${times(count, (n) => `P${n}`)}] }`], "{ fields: [PLACE] }");

export const chainedMenus = (count) =>
  alone(
    ["N: { format: 9 }"],
    "{ fields: [N] }",
    `menus:\n${times(count, (n) => `  M${n}: { ON: ${n + 1 < count ? `M${n + 1}` : "T"}, UP: BACK }\n`).join("")}`,
  );

export const longFields = (length) =>
  alone(
    [`CODE: { format: 9(${length}) }`, `TEXT: { length: ${length} }`, `SUM: { format: Z(${length - 1})9 }`],
    "{ fields: [CODE, TEXT, SUM], rules: [{ check: '${SUM} > 5' }] }",
  );

export const impossibleConditions = (count) =>
  alone(
    ["A: { format: 99 }", "B: { format: 99 }", ...times(count, (n) => `F${n}: { format: 9 }`)],
    `{ fields: [A, B, ${times(count, (n) => `{ element: F${n}, when: '\${A} + \${B} > ${200 + n}' }`)}] }`,
  );

export const LARGE_SPECS = {
  "20,000 choices": manyChoices(20_000),
  "20,000 choices, several at once or filtered": {
    "large.yaml": spec(
      ["AREA: { values: [0, 1] }", "ONE: { choices: places }", "SOME: { choices: places, multiple: true }"],
      "{ fields: [AREA, { element: ONE, filter: '${ONE.area} = ${AREA}' }, SOME] }",
      "lists: { places: { file: places.csv } }\n",
    ),
    "places.csv": places(20_000),
  },
  "5,000 chained menus": chainedMenus(5000),
  "fields of 10,000 characters": longFields(10_000),
  "2,000 impossible conditions": impossibleConditions(2000),
  "2,000 fields, each with a rule": alone(
    times(2000, (n) => `F${n}: { format: Z9 }`),
    `{ fields: [${times(2000, (n) => `F${n}`)}], rules: [${times(2000, (n) => `{ check: '\${F${n}} < 90' }`)}] }`,
  ),
  "a rule that no record meets": alone(
    times(500, (n) => `F${n}: { format: 9(6) }`),
    `{ fields: [${times(500, (n) => `F${n}`)}], rules: [{ check: '\${F499} < 0' }] }`,
  ),
  "rows within rows, 1,000 in all": alone(
    ["N: { format: Z9 }"],
    `{ fields: [${["a", "b", "c"].reduce((inner, name) => `{ section: ${name}, repeats: true, min: 10, fields: [${inner}] }`, "N")}] }`,
  ),
  "repeats within repeats in a pattern": alone(
    [`CODE: { length: 40, pattern: '${"(".repeat(30)}a${")+b".repeat(30)}' }`],
    "{ fields: [CODE] }",
  ),
  "a lookup among 100,000 records": {
    "large.yaml": spec(
      ["name: { length: 8 }", "label: { length: 14 }", "area: { format: 9 }", "QTY: { format: Z9 }"],
      "{ fields: [{ element: name, lookup: PLACE }, QTY], rules: [{ check: '${QTY} > ${name.area}' }] }",
      "  PLACE: { key: name, records: places.csv, fields: [name, label, area] }\n",
    ),
    "places.csv": places(100_000),
  },
};
