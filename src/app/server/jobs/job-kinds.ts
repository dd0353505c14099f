// How the queue treats each kind of job. The work itself is in tasks.ts.
import type { EventLog } from "../../../log/event-log.ts";
import type { JobKind } from "./job-types.ts";
import { watchSimulation } from "./unfinished-simulation.ts";

interface JobRules {
  readonly title: (subject: string) => string;
  /** Jobs with the same lock never run together. */
  readonly lock?: (subject: string) => string;
  /** It goes on when the program that waits for it has gone. */
  readonly outlivesRequest?: boolean;
  /** Called as it starts. Gives a function that tidies up if it is stopped, and says in a sentence what is left. */
  readonly watch?: (log: EventLog, subject: string) => () => string;
  /** The command that does the same work, without the limits of a job. */
  readonly command: string;
}

export const JOB_KINDS: Record<JobKind, JobRules> = {
  import: {
    title: (file) => `Importing ${file}`,
    // Two at once could choose the same name.
    lock: () => "import",
    outlivesRequest: true,
    command: "casts import",
  },
  study: {
    title: (title) => `Making the study "${title}" and its documents`,
    lock: () => "study",
    outlivesRequest: true,
    command: "casts check",
  },
  simulation: {
    title: (study) => `Simulating participants in ${study}`,
    // Participants are numbered across the workspace.
    lock: () => "simulation",
    outlivesRequest: true,
    watch: watchSimulation,
    command: "casts simulate",
  },
  generation: {
    title: (spec) => `Generating tests for ${spec}`,
    lock: (spec) => `generation ${spec}`,
    command: "casts test --generate",
  },
  tests: { title: (spec) => `Running the tests of ${spec}`, command: "casts test" },
  retest: { title: (spec) => `Trying recorded answers on ${spec}`, command: "casts retest" },
  prediction: {
    title: (spec) => `Predicting times and errors for ${spec}`,
    command: "casts predict",
  },
};
