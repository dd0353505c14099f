import fs from "node:fs";
import path from "node:path";
import type { Steps } from "../../common/steps.ts";
import { sharedSpecs } from "../../spec/build/shared-builds.ts";
import { sourceReader } from "../../spec/load-spec.ts";
import { SpecFile } from "../../spec/editing/spec-file.ts";
import { freeName } from "../../spec/editing/written.ts";
import { fileNameFor, type Workspace } from "../../common/files/workspace.ts";
import { Refusal } from "../../common/refusal.ts";
import { countProblems, isError, type Problem, unreadable } from "../../spec/problem.ts";
import type { Spec } from "../../spec/spec.ts";
import { errandFor } from "./errands.ts";

export interface CachedSpec {
  /** From the workspace's root. */
  readonly file: string;
  readonly spec?: Spec;
  /** Absent when the file cannot be read at all. */
  readonly draft?: Spec;
  readonly problems: readonly Problem[];
}

/** The workspace's specs as they are on disk now. It is the only way from a route to a spec file. */
export class SpecCache {
  private readonly opened = new Map<string, SpecFile>();

  constructor(
    private readonly workspace: Workspace,
    /** Whether another process reads workbooks for this one. */
    private readonly hasWorker = false,
  ) {}

  /** Every spec, by name. A file that cannot be read is a spec with one problem. */
  all(): [name: string, spec: CachedSpec][] {
    return [...this.workspace.specFiles()].map(([name, absolute]) => [name, this.check(absolute)]);
  }

  /** @throws Refusal if there is no such spec inside the workspace. */
  file(name: string): SpecFile {
    return this.openInside(this.pathOf(name));
  }

  /** @throws Refusal unless the spec is fit to be tried. */
  runnable(name: string): Spec {
    return requireRunnable(name, this.check(this.pathOf(name)));
  }

  /** The same for a session, which shares its spec with the resumed sessions and the studies of that version. */
  *runnableInSteps(name: string): Steps<Spec> {
    const file = this.pathOf(name);
    // The studio has built it already, to check the last edit.
    if (this.opened.has(file)) return this.runnable(name);
    let checked: Pick<CachedSpec, "spec" | "problems">;
    try {
      this.workspace.requireInside(file);
      checked = yield* sharedSpecs.of(
        path.basename(file),
        sourceReader(this.workspace, file, String, [], this.hasWorker),
      );
    } catch (error) {
      if (errandFor(error)) throw error;
      checked = { problems: [unreadable(file, error)] };
    }
    return requireRunnable(name, checked);
  }

  /** Adds a spec in a new file, and gives its name: the letters and digits of `title`, numbered if that is taken. */
  add(title: string, text?: string): string {
    const wanted = fileNameFor(title);
    const taken = [...this.workspace.specFiles().keys()];
    const name = taken.some((known) => known.toLowerCase() === wanted) ? freeName(wanted, taken) : wanted;
    if (fs.existsSync(this.workspace.specs)) this.workspace.requireInside(this.workspace.specs);
    const file = this.open(path.join(this.workspace.specs, `${name}.yaml`));
    file.create(file.checked(text ?? file.starter(title)).text);
    return name;
  }

  private pathOf(name: string): string {
    const file = this.workspace.specFiles().get(name);
    if (!file) throw new Refusal("unknown-spec", `There is no spec "${name}" in this workspace.`);
    return file;
  }

  private check(absolute: string): CachedSpec {
    const file = path.relative(this.workspace.root, absolute);
    try {
      return { file, ...this.openInside(absolute).current() };
    } catch (error) {
      return { file, problems: [unreadable(file, error)] };
    }
  }

  private openInside(absolute: string): SpecFile {
    this.workspace.requireInside(absolute);
    return this.open(absolute);
  }

  private open(absolute: string): SpecFile {
    const file =
      this.opened.get(absolute) ?? new SpecFile(this.workspace, absolute, path.relative(this.workspace.root, absolute));
    this.opened.set(absolute, file);
    return file;
  }
}

function requireRunnable(name: string, { spec, problems }: Pick<CachedSpec, "spec" | "problems">): Spec {
  if (spec) return spec;
  throw new Refusal(
    "broken-spec",
    `The spec "${name}" has ${countProblems(problems.filter(isError))}, so it cannot be tried until its designer mends it.`,
  );
}
