import { flatRows, type Report } from "../../common/report/report.ts";
import { susScore } from "../../study/sus.ts";
import type { Analysis } from "../analysis.ts";
import { scoredRecords } from "../measures/group.ts";

const COLUMNS = [
  ...["participant", "session", "kind", "variant", "position", "version", "mode"],
  ...["transaction", "record", "practice", "outcome", "recordSeconds", "element"],
  ...["seconds", "hesitation", "idleSeconds", "lostSeconds", "visits", "keystrokes", "corrections", "helps"],
  ...["refusals", "firstTryRefused", "fill", "value", "expected", "correct", "mistake", "sus"],
  ...["language", "device"],
];

/** One row for each participant, record and field. */
export function tidyRows({ groups }: Analysis): Report["rows"] {
  const seconds = (ms: number | undefined): number | undefined => ms && Math.round(ms) / 1000;
  const rows = groups
    .flatMap(({ sessions }) => sessions.flatMap(scoredRecords))
    .flatMap((record) => {
      const { session, number, practice, scores } = record;
      const { plan, ratings, keys } = session;
      return [...new Set([...record.fields.keys(), ...scores.keys()])].map((element) => {
        const [metrics, score] = [record.fields.get(element), scores.get(element)];
        const timed = metrics?.visits ? metrics : undefined;
        const keyed = keys === undefined ? undefined : timed;
        return {
          participant: session.user,
          session: session.id,
          kind: session.kind,
          variant: plan?.variant,
          position: plan && plan.order.indexOf(plan.variant) + 1,
          version: session.version.slice(0, 8),
          mode: session.mode,
          transaction: record.transaction,
          record: number,
          practice: Number(practice),
          outcome: record.outcome,
          recordSeconds: seconds(record.ms),
          element,
          seconds: seconds(timed?.ms),
          hesitation: seconds(metrics?.hesitationMs),
          idleSeconds: seconds(timed?.idleMs),
          lostSeconds: seconds(metrics?.lostMs),
          visits: timed?.visits,
          keystrokes: keyed?.keys,
          corrections: keyed?.corrections,
          helps: metrics?.helps,
          refusals: metrics?.refusals.length,
          firstTryRefused: metrics?.firstAnswer && Number(metrics.firstAnswer === "refused"),
          fill: metrics?.accepted?.fill,
          value: score?.stored ?? metrics?.accepted?.value,
          expected: score?.expected,
          correct: score && Number(!score.mistake),
          mistake: score?.mistake,
          sus: susScore(ratings),
          language: record.language,
          device: session.device,
        };
      });
    });
  return flatRows(COLUMNS, rows);
}
