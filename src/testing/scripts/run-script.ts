import type { Pause } from "../../common/long-work.ts";
import { Refusal } from "../../common/refusal.ts";
import { Dialogue } from "../../engine/dialogue.ts";
import { findAsked } from "../../engine/fields.ts";
import { hasSheet, type Mode } from "../../engine/modes.ts";
import { dayNumber, dayOf, isoOf } from "../../spec/expression/dates.ts";
import { didYouMean } from "../../spec/build/logic/link-tables.ts";
import { inLanguage } from "../../spec/languages/in-language.ts";
import { nameKey } from "../../spec/names.ts";
import { isError, type Problem } from "../../spec/problem.ts";
import type { Spec } from "../../spec/spec.ts";
import { readShape } from "../../spec/yaml/read-shape.ts";
import { SourceFile } from "../../spec/yaml/source-file.ts";
import type { YamlNode } from "../../spec/yaml/yaml-node.ts";
import { REFERENCE_DATE } from "../../study/documents/generate-documents.ts";
import { firstMismatch } from "./mismatch.ts";
import { SCRIPT_VERSION, scriptFormat, type Step } from "./script.ts";
import { stepOutcomeOf } from "./step-outcome.ts";

export interface CaseResult {
  readonly name: string;
  readonly steps: number;
  /** The first difference, or what is wrong with the script. */
  readonly problems: readonly Problem[];
}

export interface ScriptResult {
  readonly file: string;
  readonly cases: readonly CaseResult[];
}

/** The spec that a script names, as it is written there. */
export function specNamedIn(text: string): string | undefined {
  return new SourceFile("", text).root.at("spec").text;
}

/** Runs each case in a dialogue of its own, and logs nothing. `pause` counts steps. `findSpec` throws a Refusal if it cannot give the spec. */
export async function runScript(
  name: string,
  text: string,
  findSpec: (named: string) => Spec,
  pause?: Pause,
): Promise<ScriptResult> {
  const file = new SourceFile(name, text);
  const { root } = file;
  const isLater = Number(root.at("casts-script").text) > SCRIPT_VERSION;
  if (isLater)
    root
      .at("casts-script")
      .error(
        "later-version",
        `This script is in a later format than this CASTS reads (${SCRIPT_VERSION}).`,
        "Upgrade CASTS.",
      );
  const script = (file.wellFormed && !isLater && readShape(scriptFormat, root, "A script")) || {};
  const spec =
    script.spec === undefined
      ? undefined
      : orReport(root.at("spec"), "Name a spec that passes casts check.", () => findSpec(script.spec ?? ""));
  const written = [
    ...(script.steps ? [{ own: script, node: root }] : []),
    ...(script.cases ?? []).map((own, index) => ({ own, node: root.at("cases").at(index) })),
  ];
  if (file.problems.length === 0 && !written.some(({ own }) => own?.steps?.length))
    root.error("missing-key", "The script has no step.", 'Add "steps:", each as { type: ANSWER }.');
  if (!spec || file.problems.some(isError))
    return { file: name, cases: [{ name: "Reading the script", steps: 0, problems: file.problems }] };

  const cases: CaseResult[] = [];
  const total = written.reduce((sum, { own }) => sum + (own?.steps?.length ?? 0), 0);
  let before = 0;
  for (const [index, { own = {}, node }] of written.entries()) {
    const {
      mode = script.mode ?? "prompt",
      today = script.today ?? REFERENCE_DATE,
      language = script.language,
      transaction = script.transaction,
    } = own;
    const steps = (own.steps ?? []).map((step = "") => (typeof step === "string" ? { type: step } : step));
    const nodeOf = (key: string): YamlNode => (node.has(key) ? node : root).at(key);
    const known = file.problems.length;
    const passed = await runCase({ spec, mode, today, language, transaction, steps }, nodeOf, (done) =>
      pause?.(before + done, total),
    );
    before += steps.length;
    // The same fault in a setting that cases share is reported only once.
    const problems = passed ? [] : file.problems.slice(Math.min(known, file.problems.length - 1));
    cases.push({ name: own.name ?? `Case ${index + 1}`, steps: steps.length, problems });
  }
  return { file: name, cases };
}

function orReport<T>(node: YamlNode, fix: string, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return node.error(error.code, error.message, fix);
  }
}

interface CaseSettings {
  readonly spec: Spec;
  readonly mode: Mode;
  readonly today: string;
  readonly language?: string;
  readonly transaction?: string;
  readonly steps: readonly Step[];
}

const MEND = "Mend the spec or, if it is meant to be so, the script.";

async function runCase(
  { spec, mode, today, language, transaction, steps }: CaseSettings,
  nodeOf: (key: string) => YamlNode,
  pause: (done: number) => Promise<void> | undefined,
): Promise<true | undefined> {
  const day = dayOf(today);
  if (!day || isoOf(dayNumber(day)) !== today)
    return nodeOf("today").error("bad-value", `"${today}" is not a day.`, "Write one as 2026-03-27.");
  const dialogue = orReport(nodeOf("language"), MEND, () => new Dialogue(inLanguage(spec, language), mode));
  if (!dialogue) return undefined;
  if (!orReport(nodeOf("transaction"), MEND, () => dialogue.start(transaction, today))) return undefined;
  for (const [index, step] of steps.entries()) {
    await pause(index);
    const node = nodeOf("steps").at(index);
    const inputs = [
      node.has("type") || step.type !== undefined,
      step.fill ?? step.store,
      step.transaction !== undefined,
    ].filter(Boolean);
    if (inputs.length !== 1)
      return node.error("missing-key", "A step has one input.", 'Give one of "type", "fill" and "transaction".');
    if ((step.fill ?? step.store) && !((hasSheet(mode) || mode === "batch") && dialogue.progress.transaction))
      return node.error(
        "bad-value",
        "There is no screen or form to fill here.",
        'Use "type", or give the script "mode: form" and a "transaction".',
      );
    const outcome = orReport(node, MEND, () => stepOutcomeOf(dialogue, step));
    if (!outcome) return undefined;
    const difference = firstMismatch(dialogue.spec, step, outcome);
    if (!difference) continue;
    const { key, expected, found } = difference;
    const named = key === "field" || key === "next" ? step[key] : undefined;
    const fields = spec.activities.all.flatMap((activity) => activity.steps.map(({ element }) => element.name));
    const isKnown = (name: string): boolean =>
      fields.some((own) => nameKey(own) === nameKey(name)) || spec.activities.all.some((own) => findAsked(own, name));
    if (named !== undefined && !named.startsWith("(") && !isKnown(named))
      return node
        .at(key)
        .error("unknown-field", `${spec.sources.main} has no field "${named}".`, didYouMean(named, fields, MEND));
    return node.at(key).error("difference", `Expected ${expected}, but ${found.replace(/\.$/, "")}.`, MEND);
  }
  return true;
}
