// Effectiveness, efficiency and satisfaction, as ISO 9241-11 divides usability.
import type { Section } from "../../common/report/report.ts";
import { counted } from "../../common/text/words.ts";
import type { Transaction } from "../../spec/spec.ts";
import type { Analysis } from "../analysis.ts";
import type { GroupMeasures, TransactionMeasures } from "../measures/group-measures.ts";
import type { Estimate, Share } from "../statistics/estimates.ts";
import { capitalized, fixed, groupCell, groupName, intervals, outOf, table, withInterval } from "./figures.ts";
import { heatMaps } from "./heat-map.ts";

interface ResultPart extends TransactionMeasures {
  /** The transaction and, where there are several, its group. */
  readonly title: string;
  readonly activity?: Transaction;
}

export function resultParts(analysis: Analysis): ResultPart[] {
  const { measures, groups } = analysis;
  return measures.flatMap((group, index) =>
    group.transactions.map((own) => ({
      ...own,
      title: groups.length > 1 ? `${own.name}, ${groupName(analysis, group.name)}` : own.name,
      activity: groups[index]?.spec.activities.find(own.name),
    })),
  );
}

/** A chart of one figure by group, or none if no group has it. */
function byGroup(
  analysis: Analysis,
  heading: string,
  read: (group: GroupMeasures) => Estimate | Share,
  unit = "",
  most?: number,
): Section[] {
  const rows = analysis.measures.map((group) => [capitalized(groupName(analysis, group.name)), read(group)] as const);
  return rows.some(([, { n }]) => n > 0) ? [{ heading, minor: true, body: intervals(rows, unit, most) }] : [];
}

export function effectivenessSections(analysis: Analysis): Section[] {
  const scored = analysis.measures.some(({ undetected }) => undetected.n > 0);
  return [
    {
      heading: "Effectiveness",
      note:
        scored || analysis.study
          ? undefined
          : "Only a study can count the wrong values that passed every check, since it knows the right ones.",
    },
    ...byGroup(analysis, "Participants who entered every document", ({ completion }) => completion, "", 1),
    ...byGroup(analysis, "Wrong values that passed every check", ({ undetected }) => undetected),
    ...resultParts(analysis).flatMap(({ title, activity, elements, finished }) => [
      ...(activity ? heatMaps(activity.layout, elements) : []).map((body, page): Section => ({
        heading: `Where it goes wrong: ${title}${page > 0 ? `, page ${page + 1}` : ""}`,
        minor: true,
        note: `The share of answers refused at first${scored ? " or stored wrong" : ""}, and the time taken.`,
        body,
      })),
      ...table(
        `Errors and drop-off: ${title}`,
        [
          "Field",
          "Refused at first#",
          "Refusals#",
          "Persistence#",
          "Given up here#",
          ...(scored ? ["Stored wrong#", "How"] : []),
        ],
        elements.map((own) => [
          own.element,
          outOf(own.firstTryErrors),
          own.refusals,
          fixed(own.persistence),
          own.dropOffs,
          ...(scored
            ? [
                outOf(own.undetected),
                Object.entries(own.undetectedKinds)
                  .map(([kind, count]) => `${count} ${kind}`)
                  .join(", "),
              ]
            : []),
        ]),
        `${finished.count} of ${counted(finished.n, "record")} finished.`,
      ),
    ]),
  ];
}

export function efficiencySections(analysis: Analysis): Section[] {
  const { measures, by } = analysis;
  return [
    { heading: "Efficiency" },
    ...byGroup(analysis, "Time a record", ({ secondsPerRecord }) => secondsPerRecord, " s"),
    ...table(
      "Keying",
      [capitalized(by), "Keystrokes#", "Keystrokes an hour#", "Errors per 1,000 keystrokes#"],
      measures.some(({ keystrokes }) => keystrokes)
        ? measures.map((own) => [
            groupCell(analysis, own.name),
            own.keystrokes,
            fixed(own.keystrokesAnHour, 0),
            fixed(own.errorsPer1000Keystrokes),
          ])
        : [],
    ),
    ...resultParts(analysis).flatMap(
      ({ title, elements, learningCurve, hoursLostAYear, activity, secondsPerRecord }) => [
        ...table(
          `Time by field: ${title}`,
          [
            "Field",
            "Seconds#",
            "Predicted#",
            "Hesitation#",
            "Returns#",
            "Corrections#",
            "Idle seconds#",
            "Seconds lost to errors#",
            ...(hoursLostAYear === null ? [] : ["Hours a year#"]),
          ],
          elements.map((own) => [
            own.element,
            withInterval(own.seconds),
            fixed(own.predictedSeconds),
            own.hesitation.n === 0 ? null : `${fixed(own.hesitation.seconds)}, n=${own.hesitation.n}`,
            own.returns,
            own.corrections,
            fixed(own.idleSeconds, 0),
            fixed(own.secondsLostARecord, 2),
            ...(hoursLostAYear === null ? [] : [fixed(own.hoursLostAYear)]),
          ]),
          [
            secondsPerRecord.n > 0 && `A record takes ${withInterval(secondsPerRecord, " s")}.`,
            hoursLostAYear !== null &&
              `At ${activity?.volume} records a year, errors cost ${fixed(hoursLostAYear)} hours.`,
          ]
            .filter(Boolean)
            .join(" "),
        ),
        ...(learningCurve.length < 2
          ? []
          : [
              {
                heading: `Learning curve: ${title}`,
                minor: true,
                body: intervals(
                  learningCurve.map(({ from, to, seconds }) => [
                    from === to ? `Record ${from}` : `Records ${from}–${to}`,
                    seconds,
                  ]),
                  " s",
                ),
              },
            ]),
      ],
    ),
  ];
}

export function satisfactionSections(analysis: Analysis): Section[] {
  const scores = byGroup(analysis, "System Usability Scale, from 0 to 100", ({ sus }) => sus, "", 100);
  const comments = analysis.groups.flatMap(({ sessions }) =>
    sessions.flatMap(({ user, comment }) => (comment ? [[user, comment]] : [])),
  );
  if (!analysis.study && scores.length + comments.length === 0) return [];
  return [
    { heading: "Satisfaction", note: scores.length === 0 ? "Nobody has answered all of a questionnaire." : undefined },
    ...scores,
    ...table("Comments", ["Participant", "Comment"], comments),
  ];
}
