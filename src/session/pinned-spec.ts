import { rebuildSpec } from "../spec/build-spec.ts";
import type { Spec } from "../spec/spec.ts";
import type { EventLog } from "../store/event-log.ts";

const MOST_KEPT = 16;

// After a restart a whole room of participants resumes at once, and a live replay asks twice a second.
const rebuilt = new Map<string, Spec>();

/** The spec version that a session is pinned to. @throws Refusal */
export function pinnedSpec(log: EventLog, version: string): Spec {
  const spec = rebuilt.get(version) ?? rebuildSpec(log.specSources(version));
  rebuilt.delete(version);
  rebuilt.set(version, spec);
  for (const oldest of [...rebuilt.keys()].slice(0, -MOST_KEPT)) rebuilt.delete(oldest);
  return spec;
}
