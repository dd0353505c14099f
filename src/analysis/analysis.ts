import { specName } from "../common/files/workspace.ts";
import { Refusal } from "../common/refusal.ts";
import type { Steps } from "../common/steps.ts";
import type { SessionKind } from "../log/session-row.ts";
import { pinnedSpecInSteps } from "../log/session/pinned-spec.ts";
import type { Spec } from "../spec/spec.ts";
import { findVariant } from "../study/assignment.ts";
import type { Study } from "../study/build-study.ts";
import { type Circumstance, isCircumstance, isComparable, membersBy } from "./circumstances.ts";
import { type Finding, findingsOf, latestFindings } from "./findings/findings.ts";
import { groupBy } from "./group-by.ts";
import type { LeftOut } from "./left-out.ts";
import { type GroupMeasures, measureGroup } from "./measures/group-measures.ts";
import { type Group, groupOf, type Members, recordsOf, sessionsIn } from "./measures/group.ts";
import type { SessionMetrics } from "./measures/session-metrics.ts";
import type { MetricsCache, Selection } from "./selection.ts";
import { compareGroups, type Comparison } from "./statistics/comparison.ts";

export interface Analysis {
  readonly title: string;
  readonly study?: Study;
  readonly selection: Selection;
  readonly kind: SessionKind;
  /** What the groups are. */
  readonly by: "variant" | "version" | "mode" | Circumstance;
  readonly groups: readonly Group[];
  /** One for each group. */
  readonly measures: readonly GroupMeasures[];
  readonly comparisons: readonly Comparison[];
  /** The costliest first. */
  readonly findings: readonly Finding[];
  readonly leftOut: readonly LeftOut[];
  readonly now: number;
}

/** @throws Refusal */
export function* analyzeStudy(
  cache: MetricsCache,
  study: Study,
  selection: Selection,
  by = "variant",
  now = Date.now(),
): Steps<Analysis> {
  if (by !== "variant" && !isCircumstance(by))
    throw new Refusal("bad-option", `A study is compared by variant, language or device, and not by "${by}".`);
  const { log } = cache;
  const only = selection.variant === undefined ? undefined : findVariant(study, selection.variant).name;
  const { kind = "trial" } = selection;
  const all = log?.studies.sessions(study.name).filter((session) => session.kind === kind) ?? [];
  // Simulated participants do not fix the study's version, so earlier ones may have run on another version of the study.
  const ids = all
    .filter(({ version }) => kind === "trial" || version === all.at(-1)?.version)
    .filter(({ variant }) => variant === (only ?? variant))
    .map(({ id }) => id);
  const { sessions, leftOut } = yield* cache.select(ids, selection);
  const subject = { title: study.title, study, selection, kind, leftOut, now };
  if (by !== "variant") return yield* withResults({ ...subject, ...(yield* comparedBy(cache, by, sessions)) });
  const byVariant = groupBy(sessions, ({ plan }) => plan?.variant ?? "");
  const names = new Set(only ? [only] : [...study.variants.map(({ name }) => name), ...byVariant.keys()]);
  const groups: Group[] = [];
  for (const name of names) {
    const own = byVariant.get(name);
    const planned = study.variants.find((variant) => variant.name === name);
    if (own) groups.push(yield* groupFrom(cache, name, yield* membersOf(own)));
    else if (planned) groups.push(yield* groupOf(name, planned.spec, { sessions: [], records: [] }, planned.mode));
  }
  const comparisons = compareGroups(allPairs(groups), study.design === "within");
  return yield* withResults({ ...subject, by, groups, comparisons });
}

/** @throws Refusal */
export function* analyzeSpec(
  cache: MetricsCache,
  spec: Spec,
  selection: Selection,
  by = "version",
  now = Date.now(),
): Steps<Analysis> {
  if (by !== "version" && by !== "mode" && !isCircumstance(by))
    throw new Refusal("bad-option", `Sessions are compared by version, mode, language or device, and not by "${by}".`);
  const { log } = cache;
  const name = specName(spec.sources.main);
  const versions = log?.versions(name).map(({ version }) => version) ?? [];
  const { sessions, leftOut } = yield* cache.select(log?.sessionIds({ spec: name }).reverse() ?? [], selection);
  const numberOf = ({ version }: SessionMetrics): number => versions.indexOf(version) + 1;
  sessions.sort((a, b) => numberOf(a) - numberOf(b));
  const subject = { title: spec.title, selection, kind: selection.kind ?? "trial", leftOut, now };
  if (isCircumstance(by)) return yield* withResults({ ...subject, ...(yield* comparedBy(cache, by, sessions)) });
  const named = groupBy(sessions, (session) => (by === "mode" ? session.mode : String(numberOf(session))));
  const groups: Group[] = [];
  for (const [key, own] of named) groups.push(yield* groupFrom(cache, key, yield* membersOf(own)));
  const pairs =
    by === "mode" ? allPairs(groups) : groups.slice(1).map((group, index) => [groups[index] as Group, group] as const);
  return yield* withResults({ ...subject, by, groups, comparisons: compareGroups(pairs) });
}

function* comparedBy(
  cache: MetricsCache,
  by: Circumstance,
  sessions: readonly SessionMetrics[],
): Steps<Pick<Analysis, "by" | "groups" | "comparisons">> {
  const groups: Group[] = [];
  for (const [name, members] of yield* membersBy(by, sessions)) groups.push(yield* groupFrom(cache, name, members));
  return { by, groups, comparisons: compareGroups(allPairs(groups.filter(isComparable))) };
}

function* membersOf(sessions: readonly SessionMetrics[]): Steps<Members> {
  return { sessions, records: yield* recordsOf(sessions) };
}

function* groupFrom({ log }: MetricsCache, name: string, members: Members): Steps<Group> {
  if (!log) throw new Error("There are sessions, but no log");
  return yield* groupOf(name, yield* pinnedSpecInSteps(log, sessionsIn(members).at(-1)?.version ?? ""), members);
}

function allPairs(groups: readonly Group[]): (readonly [Group, Group])[] {
  return groups.flatMap((a, index) => groups.slice(index + 1).map((b) => [a, b] as const));
}

function* withResults(analysis: Omit<Analysis, "measures" | "findings">): Steps<Analysis> {
  const { groups, by, now } = analysis;
  const [measures, found]: [GroupMeasures[], Finding[]] = [[], []];
  for (const group of groups) {
    const measured = yield* measureGroup(group);
    measures.push(measured);
    found.push(...(yield* findingsOf(group, measured, now)));
  }
  const findings = (by === "version" ? latestFindings(found, groups) : found).sort(
    (a, b) => b.secondsARecord - a.secondsARecord,
  );
  return { ...analysis, measures, findings };
}
