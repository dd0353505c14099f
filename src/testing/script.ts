// Script format version 1.
import * as z from "zod";
import type { Data } from "../design/data.ts";
import { flow, scalar } from "../design/yaml/write.ts";
import { type Mode, MODES } from "../dialogue/modes.ts";
import type { Written } from "../spec/read-shape.ts";
import { flag, oneOf, text, whole } from "../spec/scalars.ts";
import { printable } from "../words.ts";

export const SCRIPT_VERSION = 1;

const byField = z.record(z.string(), text);

const stepFormat = z.strictObject({
  field: text.optional(),
  type: text.optional(),
  fill: byField.optional(),
  store: flag.optional(),
  transaction: text.optional(),
  accepted: flag.optional(),
  value: text.optional(),
  refused: z.union([text, byField]).optional(),
  next: text.optional(),
  in: text.optional(),
  stored: z.union([flag, byField]).optional(),
  record: text.optional(),
  shows: text.optional(),
  why: text.optional(),
});

const caseKeys = {
  name: text.optional(),
  mode: oneOf(MODES).optional(),
  today: text.optional(),
  transaction: text.optional(),
};
const steps = z.array(z.union([text, stepFormat]));

export const scriptFormat = z.strictObject({
  "casts-script": whole(1, 9999).optional(),
  spec: text,
  ...caseKeys,
  steps: steps.optional(),
  cases: z.array(z.strictObject({ ...caseKeys, steps })).optional(),
});

/** One input, and what is expected of it. */
export type Step = Written<z.output<typeof stepFormat>>;

/** One session, from the starting records. */
export interface Case {
  readonly name: string;
  readonly transaction?: string;
  readonly steps: readonly Step[];
}

export interface Script {
  readonly comments: readonly string[];
  /** By its path in the workspace. */
  readonly spec: string;
  readonly mode: Mode;
  readonly today: string;
  readonly cases: readonly Case[];
}

export function writeScript({ comments, spec, mode, today, cases }: Script): string {
  const stepLine = (step: Step): string => {
    const entries = Object.keys(stepFormat.shape).flatMap((key): [string, Data][] => {
      const value = step[key as keyof Step];
      return value === undefined ? [] : [[key, typeof value === "boolean" ? String(value) : (value as Data)]];
    });
    return `      - ${flow(new Map(entries))}`;
  };
  return [
    ...comments.map((comment) => `# ${printable(comment)}`),
    `casts-script: ${SCRIPT_VERSION}`,
    `spec: ${scalar(spec, false)}`,
    `mode: ${mode}`,
    `today: ${today}`,
    "cases:",
    ...cases.flatMap(({ name, transaction, steps: own }) => [
      `  - name: ${scalar(name, false)}`,
      ...(transaction === undefined ? [] : [`    transaction: ${scalar(transaction, false)}`]),
      own.length === 0 ? "    steps: []" : "    steps:",
      ...own.map(stepLine),
    ]),
    "",
  ].join("\n");
}
