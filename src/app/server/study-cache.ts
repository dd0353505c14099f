import path from "node:path";
import type { Workspace } from "../../common/files/workspace.ts";
import { Refusal } from "../../common/refusal.ts";
import { atOnce, type Steps } from "../../common/steps.ts";
import type { EventLog } from "../../log/event-log.ts";
import { unreadable } from "../../spec/problem.ts";
import type { Study } from "../../study/build-study.ts";
import { StudyFile, type StudyStatus } from "../../study/study-file.ts";
import { errandFor, type HandOver, withErrands } from "./errands.ts";

type RunnableStudy = StudyStatus & { readonly study: Study };

/** The workspace's studies. It is the only way from a route to a study's file. */
export class StudyCache {
  private readonly opened = new Map<string, StudyFile>();

  constructor(
    private readonly workspace: Workspace,
    private readonly log: EventLog,
    /** With it, this process never works a study's documents out. */
    private readonly handOver?: HandOver,
  ) {}

  all(): StudyFile[] {
    return [...this.workspace.studyFiles().values()].map((absolute) => this.open(absolute));
  }

  /** @throws Refusal if there is no such study. */
  file(name: string): StudyFile {
    const absolute = this.workspace.studyFiles().get(name);
    if (!absolute) throw new Refusal("unknown-study", `There is no study "${name}" in this workspace.`);
    return this.open(absolute);
  }

  /** The study as it runs now. A file that cannot be read is a study with one problem. */
  *check(file: StudyFile): Steps<StudyStatus> {
    try {
      this.workspace.requireInside(file.file);
      return yield* file.statusInSteps(this.log);
    } catch (error) {
      if (errandFor(error)) throw error;
      const problems = [unreadable(file.shownAs, error)];
      return { title: file.name, closed: false, pinned: false, changed: false, problems };
    }
  }

  /** @throws Refusal unless the study is fit to be run. */
  runnable(name: string): RunnableStudy {
    return requireRunnable(atOnce(this.check(this.file(name))));
  }

  /** The same, without holding up this process's other work. @throws Refusal */
  async whenRunnable(name: string): Promise<RunnableStudy> {
    return requireRunnable(await withErrands(this.handOver, () => this.check(this.file(name))));
  }

  private open(absolute: string): StudyFile {
    const { workspace, opened } = this;
    const file =
      opened.get(absolute) ??
      new StudyFile(workspace, absolute, path.relative(workspace.root, absolute), this.handOver !== undefined);
    opened.set(absolute, file);
    return file;
  }
}

function requireRunnable({ study, ...status }: StudyStatus): RunnableStudy {
  if (study) return { study, ...status };
  throw new Refusal("broken-study", "This study has errors, so nobody can start it until they are mended.");
}
