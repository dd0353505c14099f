// Sessions sorted by what a participant brings with them: their language, or their kind of device.
import type { Steps } from "../common/steps.ts";
import { DEVICES } from "../engine/events.ts";
import { groupBy } from "./group-by.ts";
import { type Members, recordsOf } from "./measures/group.ts";
import { MIXED, type SessionMetrics } from "./measures/session-metrics.ts";
import { frequencies } from "./statistics/estimates.ts";

export const CIRCUMSTANCES = ["language", "device"] as const;
export type Circumstance = (typeof CIRCUMSTANCES)[number];

export const NOT_RECORDED = "not recorded";

export function isCircumstance(by: string): by is Circumstance {
  return CIRCUMSTANCES.some((own) => own === by);
}

/** The other groups are shown, but a test against them would say nothing of any one language or device. */
export function isComparable({ name }: { name: string }): boolean {
  return name !== MIXED && name !== NOT_RECORDED;
}

/**
 * A record counts under its own language. What only a whole session has, such as its SUS score, counts under the
 * language of most of its records: of the earlier ones if that is a tie.
 */
export function mainLanguage({ records, language }: SessionMetrics): string | undefined {
  return frequencies(records.flatMap((record) => record.language ?? []))[0]?.[0] ?? language;
}

export function* membersBy(by: Circumstance, all: readonly SessionMetrics[]): Steps<Map<string, Members>> {
  const isLanguage = by === "language";
  const sessions = groupBy(all, (own) => (isLanguage ? mainLanguage(own) : own.device) ?? NOT_RECORDED);
  const records = groupBy(
    yield* recordsOf(all),
    (own) => (isLanguage ? own.language : own.session.device) ?? NOT_RECORDED,
  );
  const last: readonly string[] = [...DEVICES, MIXED, NOT_RECORDED];
  const names = [...new Set([...sessions.keys(), ...records.keys()])].sort();
  names.sort((a, b) => last.indexOf(a) - last.indexOf(b));
  return new Map(names.map((name) => [name, { sessions: sessions.get(name) ?? [], records: records.get(name) ?? [] }]));
}
