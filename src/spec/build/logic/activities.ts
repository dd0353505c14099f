// Besides adding to a table, one can change, delete, view and search it. Each is a transaction made from the same fields.
import type { BuiltElement } from "../build-element.ts";
import { isComputedDefault } from "../../format/spec-format.ts";
import { buildLayout } from "../../layout/build-layout.ts";
import { Names } from "../../names.ts";
import { type Action, type Element, type Field, standIn, type Transaction } from "../../spec.ts";
import type { YamlNode } from "../../yaml/yaml-node.ts";
import { lenientTemplates } from "./build-logic.ts";
import { formulaAt } from "../../logic/formulas.ts";
import type { Formula, Logic } from "../../logic/logic.ts";
import { Table, typeOf } from "../../logic/table.ts";

export const SEARCH_FIELD = "SEARCH FOR";
const LONGEST_SEARCH = 40;

export function tableActivities(base: Transaction, searchPrompt: string, node: YamlNode): Transaction[] {
  const { name, table, logic } = base;
  if (table.key.length === 0 || !logic) return [];
  const key = table.key.map((field): Field =>
    field.role === "constant" ? field : { ...field, role: "asked", element: asKey(field.element) },
  );
  const keyNames = key.map(({ element }) => element.name);
  const others = base.steps
    .filter(({ element, secondTypingOf: again }) => !keyNames.includes(again ?? element.name))
    .map((field): Field =>
      field.fixed || field.protected || logic.fields.get(field.element.name)?.counter
        ? { ...field, role: "kept" }
        : field,
    )
    .filter(({ secondTypingOf: again }) => !again || !table.field(again)?.fixed);
  const steps = [...key, ...others];
  const change: Transaction = {
    ...base,
    name: `CHANGE ${name}`,
    action: "change",
    steps,
    fields: steps.filter(({ start }) => start > 0),
    logic: {
      ...logic,
      fields: new Map([...logic.fields].filter(([field]) => !keyNames.includes(field))),
      effects: [],
      drivers: new Map([...logic.drivers, ...keyNames.map((field) => [field, "steers"] as const)]),
    },
  };
  const byKey = key.map(({ element }) => element);
  const search = { ...standIn(SEARCH_FIELD, LONGEST_SEARCH), prompt: searchPrompt };
  return [
    change,
    { ...askingActivity(`DELETE ${name}`, "delete", byKey, node, table), confirm: true },
    askingActivity(`VIEW ${name}`, "view", byKey, node, table),
    askingActivity(`SEARCH ${name}`, "search", [search], node, table),
  ];
}

/** The activity that asks for a listing's parameters. */
export function listingActivity(name: string, parameters: readonly BuiltElement[], node: YamlNode): Transaction {
  const elements = parameters.map(({ element }) => element);
  const activity = askingActivity(name, "list", elements, node);
  const fields = new Map(
    parameters.map((parameter, index) => {
      const earlier = new Table(name, activity.fields.slice(0, index));
      return [parameter.name, { when: [], default: parameterDefault(parameter, earlier) }];
    }),
  );
  return { ...activity, logic: { ...activity.logic, fields } };
}

/** A parameter's default may be `today`, or be computed from the `earlier` parameters. */
function parameterDefault({ name, element, node }: BuiltElement, earlier: Table): Formula | undefined {
  if (!isComputedDefault(node.at("default").text, element.validator)) return undefined;
  return formulaAt(node, "default", { table: earlier, tables: new Names<Table>([]) }, typeOf(element), name);
}

function asKey(element: Element): Element {
  return { ...element, validator: { ...element.validator, required: true } };
}

/** An activity that asks for these elements and stores no record of its own. */
function askingActivity(
  name: string,
  action: Action,
  elements: readonly Element[],
  node: YamlNode,
  table?: Table,
): Transaction & { readonly logic: Logic } {
  let length = 0;
  const fields = elements.map((element): Field => {
    const start = length + 1;
    length += element.validator.length;
    return { element, start, protected: false, role: element.constant ? "constant" : "asked" };
  });
  const recordTable = table ?? new Table(name, fields);
  const logic: Logic = {
    fields: new Map(),
    rules: [],
    effects: [],
    drivers: new Map(),
    order: [],
    recursive: new Set(),
    selfReading: new Set(),
    readsClock: false,
    template: lenientTemplates({ table: recordTable, tables: new Names<Table>([]) }),
  };
  const layout = buildLayout(
    name,
    fields.map((field) => ({ field, written: {}, node })),
    {},
    node,
  );
  return {
    name,
    action,
    table: recordTable,
    logic,
    layout,
    fields,
    steps: fields,
    length,
    form: "one-page",
    confirm: false,
  };
}
