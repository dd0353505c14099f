import { errorMessage } from "../../common/refusal.ts";
import { SharedWork, type Steps } from "../../common/steps.ts";
import { buildSpecInSteps, type CheckedSpec } from "./build-spec.ts";
import type { ReadSource } from "./read-includes.ts";

/** A file's text, or why it could not be read. */
type Reading = { readonly holds?: "records" } & ({ readonly text: string } | { readonly error: unknown });

interface Build<T> {
  readonly main: string;
  /** By file, in the order read. */
  readonly readings: ReadonlyMap<string, Reading>;
  readonly work: SharedWork<T>;
}

/** Builds each content once. Whoever asks for the same files gets the same result, or helps to finish it. */
export class SharedBuilds<T> {
  /** The latest first. */
  private builds: Build<T>[] = [];

  constructor(
    private readonly most: number,
    private readonly build: (main: string, read: ReadSource) => Steps<T>,
  ) {}

  /** Calls `read` once for each file that the result is made from, whether or not it has to be built. */
  *of(main: string, read: ReadSource): Steps<T> {
    const own = new Map<string, Reading>();
    const readingOf = (name: string, holds?: "records"): Reading => {
      const reading = own.get(name) ?? attempt(read, name, holds);
      own.set(name, reading);
      return reading;
    };
    // It stops at the first difference, since a file that is named after that may be no part of this one.
    const matches = (build: Build<T>): boolean =>
      build.main === main &&
      [...build.readings].every(([name, theirs]) => isSame(theirs, readingOf(name, theirs.holds)));
    for (;;) {
      const build = this.builds.find((known) => !known.work.hasFailed && matches(known)) ?? this.begin(main, readingOf);
      this.builds = [build, ...this.builds.filter((other) => other !== build)].slice(0, this.most);
      // One that another caller began may turn out to be of other files.
      try {
        const result = yield* build.work.result();
        if (matches(build)) return result;
      } catch (error) {
        if (matches(build)) throw error;
      }
    }
  }

  private begin(main: string, readingOf: (name: string, holds?: "records") => Reading): Build<T> {
    const readings = new Map<string, Reading>();
    const read: ReadSource = (name, holds) => {
      const reading = readingOf(name, holds);
      readings.set(name, reading);
      if ("error" in reading) throw reading.error;
      return reading.text;
    };
    return { main, readings, work: new SharedWork(this.build(main, read)) };
  }
}

function attempt(read: ReadSource, name: string, holds?: "records"): Reading {
  try {
    return { holds, text: read(name, holds) };
  } catch (error) {
    return { holds, error };
  }
}

function isSame(a: Reading, b: Reading): boolean {
  return "text" in a
    ? "text" in b && a.text === b.text
    : "error" in b && errorMessage(a.error) === errorMessage(b.error);
}

/** The specs that sessions and studies run on. They are checked, and not reviewed. */
export const sharedSpecs = new SharedBuilds<CheckedSpec>(16, buildSpecInSteps);
