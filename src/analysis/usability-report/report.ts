import { roundFigures } from "../../common/report/figures.ts";
import type { Facts, Report } from "../../common/report/report.ts";
import type { Analysis } from "../analysis.ts";
import { leftOutNote, leftOutSections } from "../left-out.ts";
import { frequencies } from "../statistics/estimates.ts";
import { appendixSections, sessionFigures } from "./appendices.ts";
import { methodSections, variantDifferences } from "./method.ts";
import { effectivenessSections, efficiencySections, satisfactionSections } from "./results.ts";
import { headline, replayLink, summarySections } from "./summary.ts";
import { tidyRows } from "./tidy.ts";

const MARKS = { trial: "", simulated: " (simulated participants)", preview: " (previews)" };

/** In the order of a usability test report. Its links to replays begin with `origin`. */
export function analysisReport(analysis: Analysis, origin: string): Report {
  const { title, kind, by, measures, comparisons, findings, study, leftOut } = analysis;
  const sessions = sessionFigures(analysis);
  const progress: Facts = frequencies(sessions.map(({ state }) => state)).map(([state, count]) => [
    `Sessions ${state}`,
    String(count),
  ]);
  const finding = headline(analysis) + leftOutNote(leftOut);
  return {
    title: title + MARKS[kind],
    finding,
    facts: progress,
    sections:
      sessions.length === 0
        ? [...methodSections(analysis), ...leftOutSections(leftOut)]
        : [
            ...summarySections(analysis, origin),
            ...methodSections(analysis),
            ...effectivenessSections(analysis),
            ...efficiencySections(analysis),
            ...satisfactionSections(analysis),
            ...appendixSections(analysis, sessions),
            ...leftOutSections(leftOut),
          ],
    // Made only when asked for: there are many, and a dashboard has no use for them.
    get rows() {
      return tidyRows(analysis);
    },
    data: roundFigures({
      title,
      study: study?.name,
      kind,
      summary: finding,
      findings: findings.map((own) => ({
        ...own,
        moments: own.moments.map((moment) => ({ ...moment, link: replayLink(origin, moment) })),
      })),
      [`${by}s`]: measures,
      differences: study && variantDifferences(study),
      comparisons,
      sessions,
      leftOut,
    }),
  };
}
