import path from "node:path";
import type { Workspace } from "../../common/files/workspace.ts";
import { Refusal } from "../../common/refusal.ts";
import { atOnce, inSlices, type Steps } from "../../common/steps.ts";
import type { EventLog } from "../../log/event-log.ts";
import { unreadable } from "../../spec/problem.ts";
import type { Study } from "../../study/build-study.ts";
import { DocumentsNotStored, StudyFile, type StudyStatus } from "../../study/study-file.ts";

const MOST_TRIES = 3;

type RunnableStudy = StudyStatus & { readonly study: Study };

/** The workspace's studies. It is the only way from a route to a study's file. */
export class StudyCache {
  private readonly opened = new Map<string, StudyFile>();

  constructor(
    private readonly workspace: Workspace,
    private readonly log: EventLog,
    /** Has another process work out a study's documents and store them. With it, this one never does. */
    private readonly prepareElsewhere?: (name: string) => Promise<void>,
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
      if (error instanceof DocumentsNotStored) throw error;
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
    // Its files may change while its documents are worked out, so that they are wanted a second time.
    for (let tries = 0; tries < MOST_TRIES; tries++) {
      try {
        return requireRunnable(await inSlices(this.check(this.file(name))));
      } catch (error) {
        if (!(error instanceof DocumentsNotStored)) throw error;
        await this.prepareElsewhere?.(name);
      }
    }
    throw new Refusal("storage", "The study's documents could not be stored in the event log; try again.");
  }

  private open(absolute: string): StudyFile {
    const { workspace, opened } = this;
    const file =
      opened.get(absolute) ??
      new StudyFile(workspace, absolute, path.relative(workspace.root, absolute), this.prepareElsewhere !== undefined);
    opened.set(absolute, file);
    return file;
  }
}

function requireRunnable({ study, ...status }: StudyStatus): RunnableStudy {
  if (study) return { study, ...status };
  throw new Refusal("broken-study", "This study has errors, so nobody can start it until they are mended.");
}
