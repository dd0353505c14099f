import type { Section } from "../../common/report/report.ts";
import { counted, listed } from "../../common/text/words.ts";
import type { Analysis } from "../analysis.ts";
import { isCircumstance, isComparable } from "../circumstances.ts";
import type { Finding, ReplayMoment } from "../findings/findings.ts";
import { type Comparison, plannedSample } from "../statistics/comparison.ts";
import { sum } from "../statistics/estimates.ts";
import { capitalized, groupCell, groupName, outOf, table, withInterval } from "./figures.ts";

const MOST_FINDINGS = 5;
/** Replay starts a little before the moment, so that it can be seen coming. */
const LEAD_MS = 2000;
const WHO = { trial: "participant", simulated: "simulated participant", preview: "previewing designer" };
const VERDICTS = {
  time: "is faster",
  completion: "is completed more often",
  undetected: "leaves fewer people with an undetected error",
  "first-try": "refuses fewer people's first answers",
  sus: "is rated higher",
};

export function participantsIn({ groups, kind }: Analysis): string {
  return counted(new Set(groups.flatMap(({ sessions }) => sessions.map(({ user }) => user))).size, WHO[kind]);
}

export function headline(analysis: Analysis): string {
  const { measures, findings, study, kind, selection } = analysis;
  if (sum(measures, ({ sessions }) => sessions) === 0) {
    if (Object.values({ ...selection, kind: undefined }).some(Boolean)) return "No session matches that choice.";
    return kind === "trial" ? `Nobody has ${study ? "taken part" : "tried it"} yet.` : `There is no ${WHO[kind]} yet.`;
  }
  const wrong = sum(measures, ({ undetected }) => undetected.count);
  const scored = sum(measures, ({ undetected }) => undetected.n);
  const entered = `${participantsIn(analysis)} entered ${counted(
    sum(measures, ({ records }) => records),
    "record",
  )}`;
  const fields = [...new Set(findings.slice(0, MOST_FINDINGS).map(({ element }) => element))];
  return [
    fields.length > 0
      ? `Fix ${fields[0]} first${fields.length > 1 ? `, then ${listed(fields.slice(1), "and")}` : ""}.`
      : "No field stands out so far.",
    scored > 0
      ? `${entered}; ${wrong} of ${counted(scored, "stored value")} ${wrong === 1 ? "is" : "are"} wrong.`
      : `${entered}.`,
    verdict(analysis),
  ]
    .filter(Boolean)
    .join(" ");
}

function verdict(analysis: Analysis): string {
  const { comparisons, by } = analysis;
  const groups = isCircumstance(by) ? analysis.groups.filter(isComparable) : analysis.groups;
  if (groups.length < 2) return "";
  const overall = comparisons.filter(({ element }) => element === undefined);
  const differing = (overall.some(({ better }) => better) ? overall : comparisons).filter(({ better }) => better);
  if (differing.length > 0)
    return differing
      .slice(0, 2)
      .map((row) => {
        const worse =
          groups.length > 2 ? ` than ${groupName(analysis, row.groups.find((name) => name !== row.better) ?? "")}` : "";
        const place = row.element ?? row.transaction;
        return `${capitalized(groupName(analysis, row.better ?? ""))} ${VERDICTS[row.measure]}${worse}${place ? ` on ${place}` : ""}.`;
      })
      .join(" ");
  const planned = plannedSample("time", by === "variant" && analysis.study?.design === "within");
  const timed = overall.find(({ measure }) => measure === "time");
  const [needed, said] = [timed?.needed ?? planned, (timed ?? overall[0])?.verdict];
  if (said === "alike") return `The ${by}s take about the same time.`;
  return `There are too few participants to tell which ${by} is faster; it would take about ${needed} for each.`;
}

export function replayLink(origin: string, { session, elapsed }: ReplayMoment): string {
  return `${origin}/sessions/${encodeURIComponent(session)}/replay?t=${Math.max(0, elapsed - LEAD_MS)}`;
}

export function summarySections(analysis: Analysis, origin: string): Section[] {
  const { findings, measures, by } = analysis;
  const more = findings.slice(MOST_FINDINGS).map((finding) => placeOf(analysis, finding));
  const inStudy = measures.some(({ completion }) => completion.n > 0);
  const columns = [
    "Participants#",
    "Records#",
    "Seconds a record#",
    ...(inStudy ? ["Completed#", "Wrong values#", "SUS#"] : []),
  ];
  return [
    {
      heading: "Summary",
      note:
        findings.length === 0
          ? "A field is named here once it is slower, or refused or mistyped more often, than ordinary slips would explain."
          : `The fields that cost most come first.${more.length > 0 ? ` Less costly: ${listed(more, "and")}.` : ""}`,
    },
    ...findings.slice(0, MOST_FINDINGS).map((finding, index): Section => ({
      heading: `${index + 1}. ${placeOf(analysis, finding)}`,
      minor: true,
      note: finding.secondsARecord >= 0.05 ? `Costs about ${finding.secondsARecord.toFixed(1)} s a record.` : undefined,
      body: {
        kind: "advice",
        points: finding.troubles,
        links: finding.moments.map((moment) => ({ text: `Replay ${moment.user}`, href: replayLink(origin, moment) })),
      },
    })),
    ...table(
      "At a glance",
      [capitalized(by), ...columns],
      measures.map((own) => [
        groupCell(analysis, own.name),
        own.participants,
        own.participants === 0 ? null : own.records,
        withInterval(own.secondsPerRecord),
        ...(inStudy ? [outOf(own.completion), outOf(own.undetected), withInterval(own.sus)] : []),
      ]),
      `Ranges in brackets are 95% intervals. A dash stands for no data.`,
    ),
    ...comparisonTables(
      analysis,
      analysis.comparisons.filter(({ element, verdict: said }) => element === undefined || said === "differs"),
    ),
  ];
}

function placeOf(analysis: Analysis, { element, transaction, group }: Finding): string {
  return `${element} in ${transaction}${analysis.groups.length > 1 ? `, ${groupName(analysis, group)}` : ""}`;
}

export function comparisonTables(analysis: Analysis, comparisons: readonly Comparison[], suffix = ""): Section[] {
  const pairs = new Map(comparisons.map(({ groups }) => [groups.join("\n"), groups]));
  return [...pairs].flatMap(([key, groups]) => {
    const [a = "", b = ""] = groups.map((name) => groupName(analysis, name));
    return table(
      `${capitalized(a)} against ${b}${suffix}`,
      ["Measure", `${capitalized(a)}#`, `${capitalized(b)}#`, "p#", "Result"],
      comparisons
        .filter((row) => row.groups.join("\n") === key)
        .map((row) => [
          measureName(row),
          ...row.figures.map((figure) => withInterval(figure)),
          row.p === null ? null : row.p < 0.001 ? "< 0.001" : row.p.toFixed(3),
          row.better
            ? `${capitalized(groupName(analysis, row.better))} is better`
            : row.needed
              ? `Too few; needs about ${row.needed} each`
              : "About the same",
        ]),
    );
  });
}

function measureName({ measure, transaction, element }: Comparison): string {
  if (measure === "time") return element ? `Seconds on ${element}` : `Seconds a ${transaction}`;
  if (measure === "first-try") return `People refused at ${element}`;
  return { completion: "People who completed", undetected: "People with a wrong value", sus: "SUS" }[measure];
}
