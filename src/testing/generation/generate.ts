import { type IsOverdue, type Pause, timeLimit } from "../../common/long-work.ts";
import { listed } from "../../common/text/words.ts";
import { Dialogue } from "../../engine/dialogue.ts";
import { askedFields, isEnterable } from "../../engine/fields.ts";
import type { Spec, Transaction } from "../../spec/spec.ts";
import { confirmationTexts } from "../../spec/wording/confirmation.ts";
import { REFERENCE_DATE } from "../../study/documents/generate-documents.ts";
import { Random } from "../../study/random.ts";
import { GENERATED, type Script } from "../scripts/script.ts";
import { type Coverage, coverageOf } from "./coverage.ts";
import { Effort, MOST_SECONDS } from "./effort.ts";
import { FieldProber } from "./field-prober.ts";
import { goalKey, goalsOf } from "./goals.ts";
import { KeptCases } from "./kept-cases.ts";
import { MOST_PATHS, PathSearch, type RecordPath } from "./search.ts";
import { Walk } from "./walk.ts";

/** For each transaction, as is `MOST_PATHS`. These are counts and not times, so that the cases are the same everywhere. */
const MOST_ANSWERS = 6000;
const PATHS_TO_SET_UP = 12;
/** A deeper menu is opened by its name, or a chain of menus would give a script as long as its square. */
const LONGEST_MENU_ROUTE = 10;
/** How much of the progress that is reported is the transactions'. */
const TRANSACTIONS_PERCENT = 95;

export interface Generated {
  readonly script: Script;
  readonly coverage: Coverage;
}

/**
 * Generates test cases. Each expects what the real dialogue does with its inputs. `file` is the spec's path, and `pause`
 * is told the per cent done. @throws Refusal
 */
export async function generateTests(
  spec: Spec,
  file: string,
  pause?: Pause,
  isOverdue: IsOverdue = timeLimit(MOST_SECONDS),
): Promise<Generated> {
  const effort = new Effort(pause, isOverdue);
  const kept = new KeptCases(effort);
  const generator = new Generator(spec, kept, effort);
  const activities = spec.activities.all
    .filter(isEnterable)
    .sort((a, b) => Number(b.action === "add") - Number(a.action === "add"));
  const sizeOf = (activity: Transaction): number => askedFields(activity).length + 1;
  const percentAField = TRANSACTIONS_PERCENT / activities.reduce((sum, activity) => sum + sizeOf(activity), 0);
  let before = 0;
  for (const activity of activities) {
    if (kept.isFull || effort.isOverdue()) break;
    await generator.explore(activity, (share) => effort.reach((before + share * sizeOf(activity)) * percentAField));
    before += sizeOf(activity);
  }
  await generator.followMenus();
  return {
    script: {
      comments: [GENERATED, "Each expectation is what the spec did then."],
      spec: file,
      mode: "prompt",
      today: REFERENCE_DATE,
      cases: kept.cases,
    },
    coverage: await coverageOf(spec, kept.met, effort),
  };
}

class Generator {
  private readonly root: Walk;
  private readonly prober: FieldProber;
  private readonly random = new Random(1);
  private readonly searches = new Map<Transaction, PathSearch>();

  constructor(
    private readonly spec: Spec,
    private readonly kept: KeptCases,
    private readonly effort: Effort,
  ) {
    const dialogue = new Dialogue(spec, "prompt");
    dialogue.start(undefined, REFERENCE_DATE);
    this.root = new Walk({ dialogue });
    this.prober = new FieldProber(effort, (walk) => !kept.mayFit(walk) || effort.isOverdue());
  }

  /** `reach` is told the share of this work that is done. */
  async explore(activity: Transaction, reach: (share: number) => void): Promise<void> {
    const { kept, prober } = this;
    const search = await this.searchOf(activity);
    const start = (await this.setUp(this.root, activity, new Set())).after({ transaction: activity.name });
    // A listing that asks nothing is over as soon as it is chosen.
    if (start.position.progress.transaction === undefined) return kept.keep(activity.name, start);
    const goals = goalsOf(activity).map(goalKey);
    const probedBefore = prober.fields;
    let furthest: RecordPath | undefined;
    let [number, answers] = [0, 0];
    const report = (): void => {
      const searched = Math.min(1, Math.max(number / MOST_PATHS, answers / MOST_ANSWERS));
      reach((searched + (prober.fields - probedBefore) / (askedFields(activity).length + 1)) / 2);
    };
    for (; number < MOST_PATHS && answers < MOST_ANSWERS && !kept.isFull && !this.effort.isOverdue(); number++) {
      report();
      const path = await search.path(start, number);
      answers += path.walk.length + path.refused.length;
      if (!furthest?.finished && (path.finished || path.walk.length >= (furthest?.walk.length ?? 0))) furthest = path;
      if (path.finished) await this.keepPath(activity, start, path.walk, report);
      for (const refused of path.refused) this.keepRefusal(activity, refused);
      if (number > search.hints.length && goals.every((goal) => kept.met.has(goal))) break;
    }
    if (furthest?.finished) return this.keepEndings(activity, start, furthest.walk);
    if (!furthest) return;
    for (const { walk, about } of await prober.addProbes(activity, start, furthest.walk, report))
      kept.keep(`${activity.name}: ${about ?? "as far as it goes"}`, about ? walk : prober.refusalsAt(activity, walk));
  }

  /** Adds a case for each option of each menu, by the shortest route from the first menu. */
  async followMenus(): Promise<void> {
    const { spec, kept, effort } = this;
    const reached = new Map(spec.menus.all.slice(0, 1).map(({ name }) => [name, this.root]));
    const menuAt = ({ position: { progress }, last }: Walk): string | undefined =>
      progress.transaction === undefined && !progress.ended ? last?.outcome.in : undefined;
    for (const [name, route] of reached) {
      const byName = route.length > LONGEST_MENU_ROUTE ? this.root.answer(name) : undefined;
      const at = byName && menuAt(byName) === name ? byName : route;
      for (const { code } of spec.menus.find(name)?.options ?? []) {
        if (kept.isFull || effort.isOverdue()) return;
        await effort.pause();
        const walk = at.after({ type: code });
        const menu = menuAt(walk);
        if (menu && !reached.has(menu)) reached.set(menu, walk);
        kept.keep(`${name}: option ${code}`, walk);
      }
      effort.reach(TRANSACTIONS_PERCENT + ((100 - TRANSACTIONS_PERCENT) * reached.size) / (spec.menus.all.length + 1));
    }
  }

  private async searchOf(activity: Transaction): Promise<PathSearch> {
    const search = this.searches.get(activity) ?? (await PathSearch.of(activity, this.random, this.effort));
    this.searches.set(activity, search);
    return search;
  }

  /** Adds a record to each empty table that the activity needs one from. */
  private async setUp(from: Walk, { table, action }: Transaction, tried: Set<string>): Promise<Walk> {
    const needed = [...[...table.links.values()].map(({ to }) => to), ...(action === "add" ? [] : [table])];
    let walk = from;
    for (const { name, starting } of needed) {
      const adding = this.spec.transactions.find(name);
      // Every starting record may have dependants, and so refuse to be deleted.
      const hasOne = starting.size > 0 && !(action === "delete" && name === table.name && table.dependants.length > 0);
      if (!adding || hasOne || tried.has(name) || !isEnterable(adding)) continue;
      tried.add(name);
      const search = await this.searchOf(adding);
      const start = (await this.setUp(walk, adding, tried)).after({ transaction: name });
      for (let number = 0; number < PATHS_TO_SET_UP; number++) {
        const path = await search.path(start, number);
        if (!path.finished) continue;
        walk = path.walk;
        break;
      }
    }
    return walk;
  }

  private async keepPath(activity: Transaction, start: Walk, path: Walk, report: () => void): Promise<void> {
    const { kept } = this;
    const newGoals = kept.newGoalsIn(path.moves(start));
    if (newGoals.length === 0) return;
    const isFirst = newGoals.some(({ name }) => name === "a whole record");
    const title = isFirst
      ? "each field's checks"
      : listed(
          newGoals.filter(({ name }) => name !== "accepted").map(({ element, name }) => `${element} ${name}`),
          "and",
          3,
        ) || "other answers";
    for (const { walk, about } of await this.prober.addProbes(activity, start, path, report))
      kept.keep(`${activity.name}: ${about ?? title}`, walk);
    // A probe may have sent the walk down another branch, so the plain path is kept too.
    if (kept.newGoalsIn(path.moves()).length > 0) kept.keep(`${activity.name}: ${title}`, path);
  }

  /** Keeps a walk that ends in a new kind of refusal. If that is a warning, the case goes on to override it. */
  private keepRefusal({ name }: Transaction, walk: Walk): void {
    const newGoals = this.kept.newGoalsIn(walk.last ? [walk.last] : []).find(({ kind }) => kind === "check");
    const isWarned = walk.refusals[0]?.code === "warning" && walk.asksFor(walk.last?.from.field);
    if (newGoals)
      this.kept.keep(
        `${name}: ${[newGoals.element, newGoals.name].filter(Boolean).join(", ")}`,
        isWarned ? walk.after({ ...walk.last?.input, why: "overridden" }) : walk,
      );
  }

  /** Adds the cases that decline the record, and that enter it twice to meet the duplicate check. */
  private keepEndings(activity: Transaction, start: Walk, path: Walk): void {
    if (path.last?.outcome.asked === "(confirmation)")
      this.kept.keep(`${activity.name}: declined`, path.last.from.answer(confirmationTexts(this.spec.wording).no));
    if (activity.action !== "add" || activity.table.key.length === 0) return;
    let again = path;
    for (const { input } of path.moves(start)) if (again.refusals.length === 0) again = again.after(input);
    this.keepRefusal(activity, again);
  }
}
