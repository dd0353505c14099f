// The first session of a spec compiles its machine and lays out its form, which later ones share. On a long form
// that is too much for one step.
import { SharedWork, type Steps } from "../../common/steps.ts";
import { Dialogue } from "../../engine/dialogue.ts";
import { isEnterable } from "../../engine/fields.ts";
import type { Mode } from "../../engine/modes.ts";
import { present } from "../../engine/views/present.ts";
import type { Spec } from "../../spec/spec.ts";
import { localTime } from "./timeline.ts";

const warmed = new WeakMap<Spec, Map<string, SharedWork<void>>>();
/** By the spec's file. */
const lastWanted = new Map<string, { readonly mode: Mode; readonly transaction?: string }>();

/** Does that work ahead of a session, in steps. With no such transaction, it takes the spec's first. */
export function* warmUp(spec: Spec, mode: Mode, transaction?: string): Steps<void> {
  lastWanted.set(spec.sources.main, { mode, transaction });
  const named = spec.activities.find(transaction ?? "");
  const activity = named && isEnterable(named) ? named : spec.activities.all.find(isEnterable);
  if (!activity) return;
  const key = `${mode} ${activity.name}`;
  const known = warmed.get(spec) ?? new Map<string, SharedWork<void>>();
  const work = known.get(key) ?? new SharedWork(rehearse(spec, mode, activity.name));
  warmed.set(spec, known.set(key, work));
  yield* work.result();
}

/** The same for a new version, as the last one was wanted. */
export function* warmUpAsBefore(spec: Spec): Steps<void> {
  const wanted = lastWanted.get(spec.sources.main);
  if (wanted) yield* warmUp(spec, wanted.mode, wanted.transaction);
}

function* rehearse(spec: Spec, mode: Mode, transaction: string): Steps<void> {
  try {
    yield;
    const dialogue = new Dialogue(spec, mode);
    yield;
    const events = dialogue.start(transaction, localTime(Date.now(), 0));
    yield;
    present(dialogue, events);
  } catch {
    // If the session meets the same fault, it is reported there.
  }
}
