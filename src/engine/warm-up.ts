import type { Steps } from "../common/steps.ts";
import { findActivity } from "../spec/build/logic/build-menus.ts";
import type { Spec } from "../spec/spec.ts";
import { Dialogue } from "./dialogue.ts";
import { isEnterable } from "./fields.ts";
import type { Mode } from "./modes.ts";
import { present } from "./views/present.ts";

const warm = new WeakMap<Spec, Set<string>>();

/**
 * Makes what all of a spec's sessions share: its machine, and a transaction's blank record and sheet. The first session
 * would otherwise do it all at once.
 */
export function* warmUp(spec: Spec, mode: Mode, transaction: string | undefined): Steps<void> {
  const activity = transaction === undefined ? spec.activities.all[0] : findActivity(spec.activities, transaction);
  const key = `${mode} ${activity?.name}`;
  const done = warm.get(spec) ?? new Set();
  if (done.has(key)) return;
  yield;
  const dialogue = new Dialogue(spec, mode);
  yield;
  if (activity && isEnterable(activity)) {
    dialogue.start(activity.name);
    yield;
    present(dialogue, []);
    yield;
  }
  warm.set(spec, (warm.get(spec) ?? done).add(key));
}
