import { flatRows, type Report, type Section } from "../../common/report/report.ts";
import { counted } from "../../common/text/words.ts";
import type { Generated } from "../generation/generate.ts";
import type { ScriptResult } from "./run-script.ts";

export function countResults(results: readonly ScriptResult[]): { passed: number; failed: number; summary: string } {
  const cases = results.flatMap((result) => result.cases);
  const failed = cases.filter(({ problems }) => problems.length > 0).length;
  const passed = cases.length - failed;
  return {
    passed,
    failed,
    summary: `${counted(passed, "case")} passed and ${failed || "none"} failed, in ${counted(results.length, "script")}.`,
  };
}

function xml(text: string): string {
  // XML 1.0 has no way to write most control characters.
  return text
    .replace(/[^\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "\ufffd")
    .replace(/[<>&"\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function junit(results: readonly ScriptResult[]): string {
  const counts = (own: readonly ScriptResult[]): string => {
    const { passed, failed } = countResults(own);
    return `tests="${passed + failed}" failures="${failed}" errors="0"`;
  };
  const suite = (result: ScriptResult): string[] => [
    `  <testsuite name="${xml(result.file)}" ${counts([result])}>`,
    ...result.cases.map(({ name, problems: [problem] }) => {
      const head = `    <testcase classname="${xml(result.file)}" name="${xml(name)}"`;
      if (!problem) return `${head}/>`;
      const { file, line, code, message, source } = problem;
      return `${head}><failure type="${xml(code)}" message="${xml(message)}">${xml(`${file}:${line}: ${source.trim()}`)}</failure></testcase>`;
    }),
    "  </testsuite>",
  ];
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="casts" ${counts(results)}>`,
    ...results.flatMap(suite),
    "</testsuites>",
    "",
  ].join("\n");
}

export function coverageReport({ script, coverage }: Generated, file: string): Report {
  const { states, checks, obstacles, undecided, cutShort } = coverage;
  const steps = script.cases.reduce((total, own) => total + own.steps.length, 0);
  const proved = obstacles.filter(({ verdict }) => verdict !== "not decided");
  const sections: Section[] = [
    {
      heading: "Fields that no case got to or past",
      body: {
        kind: "table",
        columns: ["Transaction", "Field", "Verdict", "Why"],
        rows: obstacles.map(({ transaction, element, verdict, reason }) => [transaction, element, verdict, reason]),
      },
    },
    {
      heading: "Not decided",
      note: "The search ran out before it met these. Another check may always refuse first.",
      body: {
        kind: "table",
        columns: ["In", "Field", "State or check"],
        rows: undecided.map(({ place = "", element = "", name }) => [place, element, name]),
      },
    },
  ];
  return {
    title: "Generated tests",
    finding: [
      `${counted(script.cases.length, "case")} cover ${states.covered} of ${counted(states.total, "state")} and ${checks.covered} of ${counted(checks.total, "check")}.`,
      ...(proved.length > 0 ? [`${counted(proved.length, "field")} can never be reached or satisfied.`] : []),
      ...cutShort,
    ].join(" "),
    facts: [
      ["Written to", file],
      ["Steps", String(steps)],
    ],
    sections: sections.filter(({ body }) => body?.kind === "table" && [...body.rows].length > 0),
    rows: flatRows(["transaction", "element", "verdict", "reason"], obstacles),
    data: { file, cases: script.cases.length, steps, ...coverage },
  };
}
