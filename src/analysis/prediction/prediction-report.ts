import { findTransaction } from "../../engine/dialogue.ts";
import { MODES, parseMode } from "../../engine/modes.ts";
import { enterableTransactions } from "../../engine/fields.ts";
import { percent, roundFigures } from "../../common/report/figures.ts";
import { flatRows, type Report, type Section } from "../../common/report/report.ts";
import { type Pause, timeLimit } from "../../common/long-work.ts";
import { Refusal } from "../../common/refusal.ts";
import type { Spec } from "../../spec/spec.ts";
import { SLIPS } from "../../study/simulation/slips.ts";
import { listed } from "../../common/text/words.ts";
import { KLM_SECONDS } from "./klm.ts";
import { countPredicted, MOST_SECONDS, predict, type Prediction } from "./predict.ts";

export interface PredictionChoices {
  /** Default: each. */
  readonly transaction?: string;
  readonly mode?: string;
  readonly keySeconds?: string;
}

/** @throws Refusal */
export async function predictionReport(spec: Spec, choices: PredictionChoices, pause?: Pause): Promise<Report> {
  const mode = parseMode(choices.mode ?? "prompt");
  const K = Number(choices.keySeconds ?? KLM_SECONDS.K);
  if (!(K > 0 && K <= 10)) throw new Refusal("bad-option", "The time of a key is a number of seconds, such as 0.2.");
  const predictions: Prediction[] = [];
  const activities =
    choices.transaction === undefined ? enterableTransactions(spec) : [findTransaction(spec, choices.transaction)];
  const total = activities.reduce((sum, activity) => sum + countPredicted(activity), 0);
  const isOverdue = timeLimit(MOST_SECONDS);
  let before = 0;
  for (const activity of activities) {
    predictions.push(
      await predict(spec, activity, mode, K, pause && ((done) => pause(before + done, total)), isOverdue),
    );
    before += countPredicted(activity);
  }

  const { M, P, H } = KLM_SECONDS;
  const assumptions = [
    `The keystroke-level model of Card, Moran and Newell, whose published error is about 21%: K (a key) ${K} s, M (thinking) ${M} s, P (pointing) ${P} s, H (hand to or from the mouse) ${H} s.`,
    "The operator is skilled and makes no error. Each field takes one M, a typical answer, and Enter or Tab; Shift is not counted.",
    "Every field applies, and none is left to its default. A repeating group or section has its fewest rows, or one. In a form, radio buttons are clicked. On a line, a field takes a key for each of its columns, which are 72 if it has no length.",
    "A slip is caught if it is refused or warned of. One that gives the right value all the same is not counted. A second typing is taken not to repeat it.",
    "All slips are weighted as Verhoeff found them among digits: 79% substitutions and 10% transpositions, with the rest split evenly.",
  ];
  const elements = predictions.flatMap((own) => own.elements);
  const headline = ({ transaction, record, weakest }: Prediction): string =>
    `${transaction} takes about ${record[mode].seconds.toFixed(1)} s a record in ${mode} mode${
      weakest.length > 0
        ? `; slips get through most in ${listed(
            weakest.map(({ element }) => element),
            "and",
          )}`
        : ""
    }.`;
  const sectionsOf = (prediction: Prediction): Section[] => {
    const { transaction, record, weakest, cutShort, elements: own } = prediction;
    const share = (rate: number | null): string | null => (rate === null ? null : percent(rate, 1));
    const table = (
      heading: string,
      columns: string[],
      figures: boolean[],
      rows: (string | null)[][],
      totals?: string[][],
    ): Section[] =>
      rows.length === 0 ? [] : [{ heading, minor: true, body: { kind: "table", columns, figures, rows, totals } }];
    return [
      {
        heading: transaction,
        note: [...(predictions.length > 1 ? [headline(prediction)] : []), ...cutShort].join(" ") || undefined,
      },
      ...table(
        "The weakest fields, and what a change would gain",
        ["Field", "Catches", "Would catch", "Added seconds", "With"],
        [false, true, true, true],
        weakest.flatMap(({ element, overall, gains }) =>
          gains.map(({ change, caught, seconds }) => [
            element,
            share(overall),
            share(caught),
            seconds.toFixed(2),
            change,
          ]),
        ),
      ),
      ...table(
        "Slips caught",
        ["Field", "Substitution", "Transposition", "Omission", "Doubling", "All", "Worked out"],
        [false, true, true, true, true, true],
        own.map(({ element, caught, overall, method }) => [
          element,
          ...SLIPS.map((kind) => share(caught[kind])),
          share(overall),
          method,
        ]),
      ),
      ...table(
        "Seconds in each mode",
        ["Field", `Operators in ${mode} mode`, ...MODES],
        [false, false, ...MODES.map(() => true)],
        own.map(({ element, operators, secondsByMode }) => [
          element,
          operators,
          ...MODES.map((name) => secondsByMode[name].toFixed(2)),
        ]),
        [["Record", record[mode].operators, ...MODES.map((name) => record[name].seconds.toFixed(2))]],
      ),
    ];
  };
  const [only] = predictions;
  return {
    title: "Prediction",
    finding: !only
      ? "This spec has no transaction to enter."
      : predictions.length === 1
        ? headline(only)
        : `A skilled operator's time, and the slips that are caught, in ${predictions.length} transactions.`,
    facts: [],
    sections: [...predictions.flatMap(sectionsOf), { heading: "Assumptions", note: assumptions.join(" ") }],
    rows: flatRows(
      ["transaction", "element", "mode", "seconds", "operators", ...SLIPS, "overall", "method"],
      roundFigures(elements.map((own) => ({ ...own, ...own.caught, mode }))),
    ),
    data: roundFigures({
      mode,
      operators: { K, M, P, H },
      elements,
      transactions: predictions.map(({ transaction, record, weakest, cutShort }) => ({
        name: transaction,
        seconds: record[mode].seconds,
        modes: record,
        weakest,
        cutShort,
      })),
      assumptions,
    }),
  };
}
