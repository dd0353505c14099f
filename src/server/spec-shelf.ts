import path from "node:path";
import type { Workspace } from "../files/workspace.ts";
import { Refusal } from "../refusal.ts";
import type { CheckedSpec } from "../spec/build-spec.ts";
import { isCurrent, loadSpec } from "../spec/load-spec.ts";
import { countProblems, isError } from "../spec/problem.ts";
import type { Spec } from "../spec/spec.ts";

export interface ShelvedSpec extends CheckedSpec {
  /** From the workspace's root. */
  readonly file: string;
}

/** The workspace's specs as they are on disk now. One is compiled again only when its text has changed. */
export class SpecShelf {
  private readonly loaded = new Map<string, ShelvedSpec>();

  constructor(private readonly workspace: Workspace) {}

  names(): string[] {
    return [...this.workspace.specFiles().keys()];
  }

  /** @throws Refusal if there is no such spec. A file that cannot be read is a spec with one problem. */
  checked(name: string): ShelvedSpec {
    const file = this.workspace.specFiles().get(name);
    if (!file) throw new Refusal("unknown-spec", `There is no spec "${name}" in this workspace.`);
    const known = this.loaded.get(file);
    if (known?.spec && isCurrent(this.workspace, file, known.spec.sources)) return known;
    const shelved = this.load(file);
    this.loaded.set(file, shelved);
    return shelved;
  }

  /** @throws Refusal unless the spec is fit to be tried. */
  runnable(name: string): Spec {
    const { spec, problems } = this.checked(name);
    if (spec) return spec;
    throw new Refusal(
      "broken-spec",
      `The spec "${name}" has ${countProblems(problems.filter(isError))}, so it cannot be tried until its designer mends it.`,
    );
  }

  private load(absolute: string): ShelvedSpec {
    const file = path.relative(this.workspace.root, absolute);
    try {
      return { file, ...loadSpec(this.workspace, absolute, file) };
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      const { code, message } = error;
      return {
        file,
        problems: [
          {
            severity: "error",
            code,
            message,
            fix: "Replace the file with a spec in plain text.",
            file,
            line: 1,
            column: 1,
            source: "",
          },
        ],
      };
    }
  }
}
