// The same form for CASTS and for its peers.

const KINDS = [
  {
    casts: "{ format: 9(6) }",
    survey: { validators: [{ type: "regex", regex: "^[0-9]{6}$" }] },
    table: { type: "string", constraints: { pattern: "[0-9]{6}" } },
    good: (n) => String(100_000 + ((n * 7919) % 900_000)),
    bad: "12x456",
  },
  {
    casts: "{ length: 20, required: true }",
    survey: { validators: [{ type: "text", maxLength: 20 }] },
    table: { type: "string", constraints: { maxLength: 20 } },
    good: (n) => `Customer ${n % 1_000_003}`,
    bad: "A name that is far too long",
  },
  {
    casts: "{ format: ZZ9, range: { min: 1, max: 500 } }",
    survey: { validators: [{ type: "numeric", minValue: 1, maxValue: 500 }] },
    table: { type: "integer", constraints: { minimum: 1, maximum: 500 } },
    good: (n) => String(1 + (n % 499)),
    bad: "501",
  },
  {
    casts: "{ format: AA, values: [NW, NE, SW] }",
    survey: { validators: [{ type: "regex", regex: "^(NW|NE|SW)$" }] },
    table: { type: "string", constraints: { enum: ["NW", "NE", "SW"] } },
    good: (n) => ["NW", "NE", "SW"][n % 3],
    bad: "SE",
  },
  {
    casts: "{ date: YYYY-MM-DD }",
    survey: { validators: [{ type: "regex", regex: "^[0-9]{4}-(0[1-9]|1[0-2])-[0-3][0-9]$" }] },
    table: { type: "date" },
    good: (n) => `20${10 + (n % 17)}-0${1 + (n % 9)}-${10 + (n % 19)}`,
    bad: "2024-13-01",
  },
];

export const fieldsOf = (count) =>
  Array.from({ length: count }, (_, n) => ({ name: `F${n}`, ...KINDS[n % KINDS.length] }));

/** Every third field is asked only after a high code, and every tenth must differ from the number before it. */
export const withLogic = (fields) =>
  fields.map((field, n) => ({
    ...field,
    afterHigh: n % 3 === 2 ? `F${n - 1 - ((n - 1) % 5)}` : undefined,
    differsFrom: n % 10 === 7 ? `F${n - 5}` : undefined,
  }));
export const HIGH_CODE = 300_000;

const placed = ({ name, afterHigh }) =>
  afterHigh ? `{ element: ${name}, when: "\${${afterHigh}} > ${HIGH_CODE}" }` : name;
const ruleOf = ({ name, differsFrom }) =>
  differsFrom ? [`{ check: "\${${name}} != \${${differsFrom}}", at: ${name}, message: They must differ. }`] : [];

export const specFor = (fields) => `casts: 1
elements:
${fields.map(({ name, casts }) => `  ${name}: ${casts}`).join("\n")}
transactions:
  FORM: { fields: [${fields.map(placed).join(", ")}], rules: [${fields.flatMap(ruleOf).join(", ")}] }
`;

export const surveyQuestion = ({ name, survey, afterHigh, differsFrom }) => ({
  type: "text",
  name,
  isRequired: true,
  visibleIf: afterHigh && `{${afterHigh}} > ${HIGH_CODE}`,
  validators: [
    ...survey.validators,
    ...(differsFrom ? [{ type: "expression", expression: `{${name}} != {${differsFrom}}` }] : []),
  ],
});

/** One row in a hundred has a bad cell. */
export function csvFor(fields, rows) {
  const row = (_, n) =>
    fields
      .map(({ good, bad }, at) => (n % 100 === 99 && at === ((n - 99) / 100) % fields.length ? bad : good(n)))
      .join(",");
  return `${fields.map(({ name }) => name).join(",")}\n${Array.from({ length: rows }, row).join("\n")}\n`;
}
