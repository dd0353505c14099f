// What each fast path can handle. Every key of a transaction, field, element and logic is listed, so a new key is a
// compile error here until someone decides; and an object with a key that is not listed takes the usual path.
import type { FieldLogic, Logic } from "../../spec/logic/logic.ts";
import type { Element, Field, Transaction } from "../../spec/spec.ts";

/** For each key, whether the fast path can handle its value. A key that is absent is never asked about. */
type Features<T> = { readonly [Key in keyof T]-?: (value: Exclude<T[Key], undefined>) => boolean };

const alwaysHandled = (): boolean => true;
const neverHandled = (): boolean => false;
const isOff = (value: boolean): boolean => !value;
const isEmpty = ({ length }: readonly unknown[]): boolean => length === 0;

function hasOnly<T extends object>(features: Features<T>, object: T): boolean {
  const tests = new Map(Object.entries(features as Record<string, (value: unknown) => boolean>));
  return Object.entries(object).every(([key, value]) => value === undefined || tests.get(key)?.(value));
}

const INDEPENDENT_ELEMENT: Features<Element> = {
  name: alwaysHandled,
  number: alwaysHandled,
  proponent: alwaysHandled,
  description: alwaysHandled,
  creator: alwaysHandled,
  created: alwaysHandled,
  validator: alwaysHandled,
  lengthGiven: alwaysHandled,
  prompt: alwaysHandled,
  error: alwaysHandled,
  hint: alwaysHandled,
  help: alwaysHandled,
  constant: alwaysHandled,
  secret: alwaysHandled,
  // Where it takes effect, there is a field whose role is `again`.
  verify: alwaysHandled,
  filler: alwaysHandled,
  control: alwaysHandled,
  step: alwaysHandled,
  sliderLabels: alwaysHandled,
  marked: alwaysHandled,
};

const INDEPENDENT_FIELD: Features<Field> = {
  element: (element) => hasOnly(INDEPENDENT_ELEMENT, element),
  start: alwaysHandled,
  protected: alwaysHandled,
  role: (role) => role === "asked" || role === "constant",
  secondTypingOf: neverHandled,
  repeats: alwaysHandled,
  fixed: alwaysHandled,
  unique: isOff,
  hidden: alwaysHandled,
  label: alwaysHandled,
  column: alwaysHandled,
  shortName: alwaysHandled,
  definedAs: alwaysHandled,
  section: neverHandled,
  row: neverHandled,
  opens: neverHandled,
  isHeading: neverHandled,
};

const INDEPENDENT_TRANSACTION: Features<Transaction> = {
  name: alwaysHandled,
  application: alwaysHandled,
  description: alwaysHandled,
  creator: alwaysHandled,
  created: alwaysHandled,
  layout: alwaysHandled,
  title: alwaysHandled,
  form: alwaysHandled,
  // They are all among the steps.
  fields: alwaysHandled,
  rowFields: neverHandled,
  syntax: alwaysHandled,
  length: alwaysHandled,
  steps: (steps) => steps.every((step) => hasOnly(INDEPENDENT_FIELD, step)),
  action: (action) => action === "add",
  table: ({ key, links }) => key.length === 0 && links.size === 0,
  confirm: isOff,
  dialect: alwaysHandled,
  volume: alwaysHandled,
  logic: neverHandled,
  listing: neverHandled,
};

const independent = new WeakMap<Transaction, boolean>();

/** Whether each answer stands alone, so that its own checks decide it and the next field is always the same. */
export function hasIndependentFields(activity: Transaction): boolean {
  let result = independent.get(activity);
  if (result === undefined) independent.set(activity, (result = hasOnly(INDEPENDENT_TRANSACTION, activity)));
  return result;
}

const BATCH_ELEMENT: Features<Element> = {
  ...INDEPENDENT_ELEMENT,
  // The fast path assigns values to a plain object by name.
  name: (name) => name !== "__proto__",
  secret: isOff,
};

const BATCH_FIELD: Features<Field> = {
  ...INDEPENDENT_FIELD,
  element: (element) => hasOnly(BATCH_ELEMENT, element),
  role: (role) => role === "asked",
};

const BATCH_FIELD_LOGIC: Features<FieldLogic> = {
  when: isEmpty,
  compute: neverHandled,
  default: neverHandled,
  counter: neverHandled,
  filter: neverHandled,
  among: neverHandled,
  list: neverHandled,
  required: neverHandled,
  readOnly: neverHandled,
};

const BATCH_LOGIC: Features<Logic> = {
  fields: (fields) => [...fields.values()].every((own) => hasOnly(BATCH_FIELD_LOGIC, own)),
  rules: isEmpty,
  effects: isEmpty,
  template: alwaysHandled,
  drivers: alwaysHandled,
  order: alwaysHandled,
  recursive: alwaysHandled,
  selfReading: alwaysHandled,
  readsClock: alwaysHandled,
};

const BATCH_TRANSACTION: Features<Transaction> = {
  ...INDEPENDENT_TRANSACTION,
  steps: (steps) => steps.every((step) => hasOnly(BATCH_FIELD, step)),
  table: ({ links }) => links.size === 0,
  // Batch never asks.
  confirm: alwaysHandled,
  logic: (logic) => hasOnly(BATCH_LOGIC, logic),
};

/** Whether a row is good as soon as each cell passes its own checks and its key is new. */
export function suitsBatchFastPath(activity: Transaction): boolean {
  return hasOnly(BATCH_TRANSACTION, activity);
}
