import type { Device } from "../engine/events.ts";
import type { Mode } from "../engine/modes.ts";

/** A preview is a designer trying their own spec in the studio. */
export const SESSION_KINDS = ["trial", "preview", "simulated"] as const;
export type SessionKind = (typeof SESSION_KINDS)[number];

/** A session's place in a study. */
export interface StudyRow {
  readonly name: string;
  /** The hash of the study with its specs and documents. */
  readonly version: string;
  readonly variant: string;
  /** All the participant's variants, a line each. */
  readonly order: string;
}

export interface SessionRow {
  readonly id: string;
  /** The spec file's name, without folder or extension. */
  readonly spec: string;
  /** The content hash of the spec version that the session is pinned to. */
  readonly version: string;
  readonly title: string;
  readonly mode: Mode;
  readonly user: string;
  readonly kind: SessionKind;
}

/** A session as lists show it. */
export interface SessionListing extends SessionRow {
  readonly timeIn: string;
  /** The time of the last event. */
  readonly timeOut: string;
  readonly ended: boolean;
  readonly records: number;
  readonly errors: number;
  /** In the order of first use. Empty if none was recorded. */
  readonly languages: readonly string[];
  readonly device: Device | null;
}

/** A version of a spec, and its use. */
export interface VersionListing {
  readonly version: string;
  readonly firstUsed: string;
  readonly lastUsed: string;
  readonly sessions: number;
  readonly previews: number;
}
