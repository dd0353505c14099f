import { counted } from "../../../common/text/words.ts";
import type { EventLog } from "../../../log/event-log.ts";

/**
 * Call it before a simulation starts. It gives a function for when the simulation has been stopped, which removes the
 * participant who was under way: the analysis would take them for someone who gave up.
 */
export function watchSimulation(log: EventLog, study: string): () => string {
  const earlier = new Set(log.studies.sessions(study).map(({ id }) => id));
  const hasEnded = (id: string): boolean => log.events(id, log.eventCount(id) - 1)[0]?.type === "session-ended";
  const tidy = (): string => {
    const added = log.studies.sessions(study).filter(({ id, kind }) => kind === "simulated" && !earlier.has(id));
    const last = added.at(-1);
    const parts = added.filter(({ user }) => user === last?.user).map(({ id }) => id);
    const isCutShort = last !== undefined && (parts.length < last.order.split("\n").length || !hasEnded(last.id));
    if (isCutShort) log.discard(parts);
    const kept = new Set(added.map(({ user }) => user)).size - Number(isCutShort);
    return kept === 0
      ? "No simulated participant was added."
      : `The ${counted(kept, "simulated participant")} who had finished ${kept === 1 ? "is" : "are"} kept.`;
  };
  // The write lock is free only once the killed process can commit nothing more.
  return () => log.atomically(tidy);
}
