// Specs with logic, and inputs for them, drawn from a seeded `Random`.
import { activityOf } from "../../src/engine/progress.ts";
import { evaluatorAsTyped } from "../../src/engine/validation/validate-record.ts";

/** How each syntax writes a field's value as a number, in the formula's own row or in others. */
const SYNTAXES = {
  casts: {
    orOne: (number) => `first(${number}, 1)`,
    earlierRow: (name) => `row(\${${name}}, position() - 1)`,
    acrossRows: (name) => [`sum(\${${name}})`, `row(\${${name}}, 2)`],
    upToTwo: (number) => `mod(${number}, 3)`,
    filter: (name, number) => `\${${name}} != first(${number}, 0)`,
  },
  xpath: {
    orOne: (number) => `coalesce(${number}, 1)`,
    earlierRow: (name) => `sum(../preceding-sibling::*/${name})`,
    acrossRows: (name) => [`sum(\${${name}})`, `count(\${${name}}[. = 2])`],
    upToTwo: (number) => `${number} mod 3`,
    filter: (_, number) => `name != ${number}`,
  },
};

/** Conditions, calculations, defaults, filters, notes, checks and counts read any field in reach, earlier or later. */
export function randomLogicSpec(random, syntax) {
  const { orOne, earlierRow, acrossRows, upToTwo, filter } = SYNTAXES[syntax];
  const readsItself = syntax === "xpath" && random.chance(0.4);
  const names = Array.from({ length: 14 }, (_, index) => `F${index}`);
  const left = [...names];
  const everyField = [];
  const itemsIn = (depth, around) =>
    Array.from({ length: random.whole(2, 5) }).flatMap(() => {
      if (left.length === 0) return [];
      if (depth < 2 && random.chance(0.3)) {
        const kind = random.pick(["plain", "count", "asked"]);
        const section = { section: `S${everyField.length}x${depth}`, kind, around };
        return [
          Object.assign(section, { fields: itemsIn(depth + 1, kind === "plain" ? around : [...around, section]) }),
        ];
      }
      everyField.push({ element: left.shift(), around });
      return [everyField.at(-1)];
    });
  const tree = [...itemsIn(0, []), ...itemsIn(0, []), ...itemsIn(0, [])];
  const isInReach = (field, around) => field.around.every((section, depth) => around[depth] === section);
  const number = (around, before) => {
    const field = random.pick(random.chance(0.95) ? everyField.slice(0, before + Number(readsItself)) : everyField);
    if (!isInReach(field, around)) return random.pick(acrossRows(field.element));
    return field.around.length === 0 || random.chance(0.7) ? `\${${field.element}}` : earlierRow(field.element);
  };
  const elements = Object.fromEntries(names.map((name) => [name, { type: "integer", required: random.chance(0.15) }]));
  let place = 0;
  const written = ({ kind, around, fields, ...item }) => {
    const maybe = (chance, make) => (place > 0 && random.chance(chance) ? make(number(around, place)) : undefined);
    const condition = (chance) => maybe(chance, (own) => `${orOne(own)} ${random.pick(["<", ">"])} 1.5`);
    const when = condition(0.3);
    if (fields) {
      const count = kind === "count" ? (maybe(1, upToTwo) ?? "2") : undefined;
      return [{ ...item, when, count, repeats: kind === "asked" || undefined, fields: fields.flatMap(written) }];
    }
    const shown = random.pick([item, ...everyField.slice(0, place).filter((field) => isInReach(field, around))]);
    const compute = maybe(0.2, (own) => `${own} + 1`);
    const logic = compute
      ? { compute }
      : {
          check: condition(0.2),
          required: condition(0.15),
          readOnly: condition(0.1),
          default: maybe(0.1, (own) => `${own} + 0`),
          filter: maybe(0.1, (own) => filter(item.element, own)),
        };
    if (logic.filter) elements[item.element] = { values: [0, 1, 2], required: false };
    if (!compute && random.chance(0.1)) elements[item.element].verify = true;
    if (shown !== item && random.chance(0.2)) elements[item.element].prompt = `After \${${shown.element}}?`;
    const note = random.chance(0.15) ? [{ note: `It is \${${shown.element}}.`, when: condition(0.3) }] : [];
    place++;
    return [{ ...item, when, ...logic, severity: logic.check && random.chance(0.5) ? "warning" : undefined }, ...note];
  };
  return JSON.stringify({ casts: 1, elements, transactions: { T: { syntax, fields: tree.flatMap(written) } } });
}

/** An answer, a step back or, on a sheet, answers to any fields, which may add and remove rows. */
export function randomInput(dialogue, random) {
  const textFor = (name) => random.pick(name.startsWith("S") ? ["y", "y", "n", ""] : ["0", "1", "2", "2", "", "x"]);
  const { asks, element } = dialogue.progress.prompt;
  if (asks === "line") return { text: random.pick(["", "1", "2"]) };
  if (["prompt", "direct"].includes(dialogue.mode) || random.chance(0.2))
    return { text: random.chance(0.15) ? "<" : textFor(element) };
  const asked = evaluatorAsTyped(activityOf(dialogue), dialogue.progress).steps.filter(({ role }) => role === "asked");
  const names = new Set(Array.from({ length: random.whole(1, 3) }, () => random.pick(asked).element.name));
  const answers = [...names].map((name) => ({ element: name, text: textFor(name) }));
  return { answers, peek: random.chance(0.25), store: random.chance(0.1) };
}
