import { specName } from "../common/files/workspace.ts";
import { Refusal } from "../common/refusal.ts";
import type { Steps } from "../common/steps.ts";
import type { SessionKind } from "../log/session-row.ts";
import { pinnedSpecInSteps } from "../log/session/pinned-spec.ts";
import type { Spec } from "../spec/spec.ts";
import type { Study } from "../study/build-study.ts";
import { type Finding, findingsOf, latestFindings } from "./findings/findings.ts";
import { groupBy } from "./group-by.ts";
import type { LeftOut } from "./left-out.ts";
import { type GroupMeasures, measureGroup } from "./measures/group-measures.ts";
import { type Group, groupOf } from "./measures/group.ts";
import type { SessionMetrics } from "./measures/session-metrics.ts";
import type { MetricsCache, Selection } from "./selection.ts";
import { compareGroups, type Comparison } from "./statistics/comparison.ts";

export interface Analysis {
  readonly title: string;
  readonly study?: Study;
  readonly selection: Selection;
  readonly kind: SessionKind;
  /** What the groups are. */
  readonly by: "variant" | "version" | "mode";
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
  now = Date.now(),
): Steps<Analysis> {
  const { log } = cache;
  const { kind = "trial" } = selection;
  const all = log?.studies.sessions(study.name).filter((session) => session.kind === kind) ?? [];
  // Simulated participants do not fix the study's version, so earlier ones may have run on another version of the study.
  const ids = all.filter(({ version }) => kind === "trial" || version === all.at(-1)?.version).map(({ id }) => id);
  const { sessions, leftOut } = yield* cache.select(ids, selection);
  const byVariant = groupBy(sessions, ({ plan }) => plan?.variant ?? "");
  const names = new Set([...study.variants.map(({ name }) => name), ...byVariant.keys()]);
  const groups: Group[] = [];
  for (const name of names) {
    const own = byVariant.get(name);
    const planned = study.variants.find((variant) => variant.name === name);
    if (own) groups.push(yield* groupFrom(cache, name, own));
    else if (planned) groups.push(yield* groupOf(name, planned.spec, [], planned.mode));
  }
  const comparisons = compareGroups(allPairs(groups), study.design === "within");
  return yield* withResults({
    title: study.title,
    study,
    selection,
    kind,
    by: "variant",
    groups,
    comparisons,
    leftOut,
    now,
  });
}

/** @throws Refusal */
export function* analyzeSpec(
  cache: MetricsCache,
  spec: Spec,
  selection: Selection,
  by = "version",
  now = Date.now(),
): Steps<Analysis> {
  if (by !== "version" && by !== "mode")
    throw new Refusal("bad-option", `Sessions are compared by version or by mode, and not by "${by}".`);
  const { log } = cache;
  const name = specName(spec.sources.main);
  const versions = log?.versions(name).map(({ version }) => version) ?? [];
  const { sessions, leftOut } = yield* cache.select(log?.sessionIds({ spec: name }).reverse() ?? [], selection);
  const numberOf = ({ version }: SessionMetrics): number => versions.indexOf(version) + 1;
  const named = groupBy(
    sessions.sort((a, b) => numberOf(a) - numberOf(b)),
    (session) => (by === "mode" ? session.mode : String(numberOf(session))),
  );
  const groups: Group[] = [];
  for (const [key, own] of named) groups.push(yield* groupFrom(cache, key, own));
  const pairs =
    by === "mode" ? allPairs(groups) : groups.slice(1).map((group, index) => [groups[index] as Group, group] as const);
  return yield* withResults({
    title: spec.title,
    selection,
    kind: selection.kind ?? "trial",
    by,
    groups,
    comparisons: compareGroups(pairs),
    leftOut,
    now,
  });
}

function* groupFrom({ log }: MetricsCache, name: string, own: readonly SessionMetrics[]): Steps<Group> {
  if (!log) throw new Error("There are sessions, but no log");
  return yield* groupOf(name, yield* pinnedSpecInSteps(log, own.at(-1)?.version ?? ""), own);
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
