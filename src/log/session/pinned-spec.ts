import { atOnce, type Steps } from "../../common/steps.ts";
import { WorkCache } from "../../common/work-cache.ts";
import { requireSound } from "../../spec/build/build-spec.ts";
import { sharedSpecs } from "../../spec/build/shared-builds.ts";
import type { Spec } from "../../spec/spec.ts";
import type { EventLog } from "../event-log.ts";

// After a restart a whole room of participants resumes at once, and a live replay asks twice a second.
const specsByVersion = new WorkCache<string, Spec>(16);

/** The spec version that a session is pinned to. @throws Refusal */
export function pinnedSpec(log: EventLog, version: string): Spec {
  return atOnce(pinnedSpecInSteps(log, version));
}

/** @throws Refusal */
export function pinnedSpecInSteps(log: EventLog, version: string): Steps<Spec> {
  return specsByVersion.result(version, () => build(log, version));
}

function* build(log: EventLog, version: string): Steps<Spec> {
  const { main, files } = log.specSources(version);
  yield;
  return requireSound(yield* sharedSpecs.of(main, (name) => files[name] ?? ""));
}
