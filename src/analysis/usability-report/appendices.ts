import type { Section } from "../../common/report/report.ts";
import { susScore } from "../../study/sus.ts";
import type { Analysis } from "../analysis.ts";
import { CIRCUMSTANCES, mainLanguage } from "../circumstances.ts";
import { type Pace, paceOf } from "../measures/group-measures.ts";
import { hasCompleted, isFinished, mistakesIn, refusalsIn, scoredRecords } from "../measures/group.ts";
import { isUnderWay, type SessionMetrics } from "../measures/session-metrics.ts";
import { sum } from "../statistics/estimates.ts";
import { capitalized, fixed, groupCell, outOf, table } from "./figures.ts";
import { resultParts } from "./results.ts";
import { comparisonTables } from "./summary.ts";

const MOST_MESSAGES = 5;

interface SessionFigures extends Pace {
  readonly session: string;
  readonly user: string;
  readonly group: string;
  /** That of most of its records. */
  readonly language: string | null;
  readonly device: string | null;
  readonly state: "completed" | "ended incomplete" | "under way" | "stopped";
  readonly records: number;
  /** In a study: how many there are to enter, without practice. */
  readonly documents: number | null;
  readonly activeSeconds: number;
  readonly idleSeconds: number;
  readonly refusals: number;
  readonly undetectedErrors: number | null;
  readonly sus: number | null;
  readonly comment: string | null;
}

export function sessionFigures({ groups, now }: Analysis): SessionFigures[] {
  const stateOf = (session: SessionMetrics): SessionFigures["state"] =>
    isUnderWay(session, now)
      ? "under way"
      : hasCompleted(session)
        ? "completed"
        : session.ended
          ? "ended incomplete"
          : "stopped";
  return groups
    .flatMap(({ name, sessions }) => sessions.map((session) => ({ group: name, session })))
    .sort((a, b) => a.session.startedAt - b.session.startedAt)
    .map(({ group, session }) => {
      const records = scoredRecords(session).filter(({ practice }) => !practice);
      return {
        session: session.id,
        user: session.user,
        group,
        language: mainLanguage(session) ?? null,
        device: session.device ?? null,
        state: stateOf(session),
        records: records.filter(isFinished).length,
        documents: session.plan?.documents.filter(({ practice }) => !practice).length ?? null,
        activeSeconds: session.activeMs / 1000,
        idleSeconds: session.idleMs / 1000,
        refusals: sum(records, refusalsIn),
        undetectedErrors: records.some(({ scores }) => scores.size > 0) ? sum(records, mistakesIn) : null,
        sus: susScore(session.ratings) ?? null,
        comment: session.comment ?? null,
        ...paceOf([session]),
      };
    });
}

export function appendixSections(analysis: Analysis, sessions: readonly SessionFigures[]): Section[] {
  const parts = resultParts(analysis);
  const noted = CIRCUMSTANCES.filter((key) => key !== analysis.by && sessions.some((own) => own[key]));
  return [
    { heading: "Appendices" },
    ...parts.flatMap(({ title, elements }) => [
      ...table(
        `Commonest refused answers: ${title}`,
        ["Field", "Times#", "Typed"],
        elements.flatMap(({ element, refusedAnswers }) =>
          refusedAnswers.map(({ input, count }) => [element, count, { text: input }]),
        ),
      ),
      ...table(
        `Recovery from each message: ${title}`,
        ["Field", "Check", "Recovered#", "Median seconds#", "Message"],
        elements.flatMap(({ element, recovery }) =>
          recovery
            .slice(0, MOST_MESSAGES)
            .map(({ code, rule, recovered, seconds, message }) => [
              element,
              code,
              outOf(recovered),
              fixed(seconds),
              rule ? `${message}\n[${rule}]` : message,
            ]),
        ),
      ),
      ...table(
        `Help and fill: ${title}`,
        ["Field", "Records#", "Help requests#", "Then accepted#", "Typed#", "Default#", "Blank#"],
        elements.map(({ element, records, help, fill }) => [
          element,
          records,
          records === 0 ? null : help.n,
          outOf(help),
          fill?.typed ?? null,
          fill?.default ?? null,
          fill?.blank ?? null,
        ]),
      ),
    ]),
    ...comparisonTables(
      analysis,
      analysis.comparisons.filter(({ element }) => element !== undefined),
      ", field by field",
    ),
    ...table(
      "Sessions",
      [
        "User",
        capitalized(analysis.by),
        ...noted.map(capitalized),
        "Session",
        "State",
        "Records#",
        "Active s#",
        "Idle s#",
        "Keys an hour#",
        "Refusals#",
        "Wrong#",
        "SUS#",
      ],
      sessions.map((own) => [
        own.user,
        groupCell(analysis, own.group),
        ...noted.map((key) => own[key]),
        own.session,
        own.state,
        own.documents === null ? own.records : `${own.records} of ${own.documents}`,
        fixed(own.activeSeconds, 0),
        fixed(own.idleSeconds, 0),
        fixed(own.keystrokesAnHour, 0),
        own.refusals,
        own.undetectedErrors,
        own.sus,
      ]),
    ),
  ];
}
