import type { Device } from "../engine/events.ts";
import type { Plan } from "../engine/study-plan.ts";
import { Refusal } from "../common/refusal.ts";
import { Session } from "../log/session/session.ts";
import { languageOf } from "../spec/languages/in-language.ts";
import { nameKey } from "../spec/names.ts";
import type { EventLog } from "../log/event-log.ts";
import type { SessionKind } from "../log/session-row.ts";
import { listed } from "../common/text/words.ts";
import type { Study, Variant } from "./build-study.ts";
import { StudyRunner } from "./machine/study-runner.ts";
import { languageIn, planTexts } from "./study-languages.ts";

export interface Participation {
  readonly user: string;
  /** The variants to try, and the one that is next. */
  readonly order: readonly string[];
  readonly variant: string;
  readonly kind?: SessionKind;
  readonly token?: string;
  readonly utcOffset?: number;
  /** One of the study's. A variant that lacks it is taken in its own. */
  readonly language?: string;
  readonly device?: Device;
}

/** Every order in which a participant may meet the variants. In a within-subjects design, each follows each other equally often. */
export function ordersOf({
  design,
  variants,
}: Pick<Study, "design"> & { variants: readonly { name: string }[] }): string[][] {
  const names = variants.map(({ name }) => name);
  if (design === "between") return names.map((name) => [name]);
  // Williams's square: 0, 1, n−1, 2, n−2, … and its shifts, with their mirror images if n is odd.
  const count = names.length;
  const first = names.map((_, place) => (place % 2 === 1 ? (place + 1) / 2 : count - place / 2));
  const square = names.map((_, shift) => first.map((index) => names[(index + shift) % count] ?? ""));
  return count % 2 === 0 || count === 1 ? square : [...square, ...square.map((order) => order.toReversed())];
}

/** The next participant: a new ID, and the order that has been given least. */
export function assign(log: EventLog, study: Study, kind: SessionKind = "trial"): Participation {
  log.studies.flushJoins();
  const given = log.studies.ordersGiven(study.name, kind);
  const uses = (order: readonly string[]): number => given.get(order.join("\n")) ?? 0;
  const [order = []] = ordersOf(study).sort((a, b) => uses(a) - uses(b));
  const prefix = kind === "simulated" ? "SIM" : "P";
  // Numbers are unique across the workspace, so that erasing a participant never erases another study's.
  const number = log.highestNumber(prefix) + 1;
  return { user: `${prefix}${number}`, order, variant: order[0] ?? "", kind };
}

/** @throws Refusal */
export function findVariant({ variants }: Study, name: string): Variant {
  const variant = variants.find((own) => nameKey(own.name) === nameKey(name));
  if (!variant)
    throw new Refusal(
      "unknown-variant",
      `There is no variant "${name}"; the study has ${listed(
        variants.map((own) => own.name),
        "and",
      )}.`,
    );
  return variant;
}

/** Starts a participant's session in one variant. @throws Refusal */
export function startPart(
  log: EventLog,
  study: Study,
  { user, order, variant, kind, token, utcOffset, language, device }: Participation,
): Session {
  const { name, spec, mode, documents } = findVariant(study, variant);
  const others = spec.languages.slice(1).map(({ tag }) => [tag, planTexts(study, spec, tag)] as const);
  const plan: Plan = {
    study: study.name,
    ...planTexts(study, spec, languageOf(spec)),
    variant: name,
    order,
    documents,
    asksComment: study.asksComment && order.at(-1) === name,
    inTerminal: device === "terminal" || undefined,
    translations: others.length > 0 ? Object.fromEntries(others) : undefined,
  };
  return Session.start(log, {
    spec,
    mode,
    user,
    kind,
    token,
    utcOffset,
    language: languageIn(spec, language),
    device,
    study: { name: study.name, variant: name, order, sources: study.sources },
    createRunner: (translated, _mode, progress) => new StudyRunner(translated, mode, plan, progress),
  });
}

export function requireOpen({ closed, title }: { closed: boolean; title: string }): void {
  if (closed) throw new Refusal("study-closed", `The study "${title}" is closed, and takes no more participants.`);
}
