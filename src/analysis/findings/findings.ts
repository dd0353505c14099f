import { mapInSteps, type Steps } from "../../common/steps.ts";
import { findStep } from "../../engine/fields.ts";
import type { Element } from "../../spec/spec.ts";
import type { GroupMeasures, TransactionMeasures } from "../measures/group-measures.ts";
import type { Group } from "../measures/group.ts";
import { sum } from "../statistics/estimates.ts";
import { pacesOf, type Trouble, troublesOf } from "./troubles.ts";

const MOST_MOMENTS = 3;

export interface ReplayMoment {
  readonly session: string;
  readonly user: string;
  /** Milliseconds into the session. */
  readonly elapsed: number;
}

export interface Finding {
  readonly group: string;
  readonly transaction: string;
  readonly element: string;
  /** A wrong value or an abandoned record costs the time of entering a record again. */
  readonly secondsARecord: number;
  readonly troubles: readonly Pick<Trouble, "kind" | "evidence" | "change">[];
  readonly moments: readonly ReplayMoment[];
}

export function* findingsOf(group: Group, measured: GroupMeasures, now: number): Steps<Finding[]> {
  const findings: Finding[] = [];
  for (const [place, transaction] of group.transactions.entries()) {
    const { elements, secondsPerRecord } = measured.transactions[place] as TransactionMeasures;
    const paces = pacesOf(transaction);
    const found = yield* mapInSteps(transaction.fields.entries(), ([index, sample]): Finding[] => {
      const [element, measures] = [sample.field?.element, elements[index]];
      // A second typing is there to be refused.
      if (!element || !measures || sample.field?.secondTypingOf) return [];
      const troubles = troublesOf({
        element,
        sample,
        measures,
        paces,
        now,
        secondsPerRecord: secondsPerRecord.mean ?? 0,
      });
      if (troubles.length === 0) return [];
      return [
        {
          group: group.name,
          transaction: transaction.name,
          element: sample.element,
          secondsARecord:
            (measures.secondsLostARecord ?? 0) + sum(troubles, ({ cost }) => cost) / transaction.records.length,
          troubles: troubles.map(({ kind, evidence, change }) => ({ kind, evidence, change })),
          moments: momentsOf(troubles),
        },
      ];
    });
    findings.push(...found.flat());
  }
  return findings;
}

/** Each from another session. */
function momentsOf(troubles: readonly Trouble[]): ReplayMoment[] {
  const moments = new Map<string, ReplayMoment>();
  for (const { use, elapsed } of troubles.flatMap((trouble) => trouble.moments)) {
    const { id, user } = use.session;
    if (!moments.has(id) && moments.size < MOST_MOMENTS) moments.set(id, { session: id, user, elapsed });
  }
  return [...moments.values()];
}

/** Of the findings on a spec's versions, oldest first: one for each element, and none on an element that has since changed. */
export function latestFindings(findings: readonly Finding[], versions: readonly Group[]): Finding[] {
  const elementIn = (version: Group | undefined, { transaction, element }: Finding): Element | undefined => {
    const activity = version?.spec.activities.find(transaction);
    return activity && findStep(activity, element)?.element;
  };
  const standing = findings.filter((finding) => {
    const own = versions.find(({ name }) => name === finding.group);
    return JSON.stringify(elementIn(own, finding)) === JSON.stringify(elementIn(versions.at(-1), finding));
  });
  return [...new Map(standing.map((finding) => [`${finding.transaction}\n${finding.element}`, finding])).values()];
}
