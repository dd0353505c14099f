import path from "node:path";
import { readTextFile, replaceTextFile } from "../common/files/text-file.ts";
import { studyName, type Workspace } from "../common/files/workspace.ts";
import { Refusal } from "../common/refusal.ts";
import { atOnce, type Steps } from "../common/steps.ts";
import { WorkCache } from "../common/work-cache.ts";
import type { EventLog } from "../log/event-log.ts";
import type { ReadSource } from "../spec/build/read-includes.ts";
import { SharedBuilds } from "../spec/build/shared-builds.ts";
import { rewrite } from "../spec/editing/yaml/rewrite.ts";
import { sourceReader } from "../spec/load-spec.ts";
import { isError, type Problem } from "../spec/problem.ts";
import type { SpecSources } from "../spec/spec.ts";
import { buildStudyInSteps, type CheckedStudy, outlineStudy, type Study } from "./build-study.ts";
import { contentKey, givenDocuments, storeDocuments, withDocuments, withStoredDocuments } from "./stored-documents.ts";

export interface StudyStatus extends CheckedStudy {
  /** Whether someone has taken part. If so, `study` is the version stored in the log at that time. */
  readonly pinned: boolean;
  /** Whether its files have changed since. */
  readonly changed: boolean;
}

/** Thrown by a `StudyFile` that may not work documents out, when none are stored. */
export class DocumentsNotStored extends Error {
  constructor(readonly study: string) {
    super();
  }
}

/** A study in the workspace. It follows its files until the first participant starts, and is then pinned to that version. */
export class StudyFile {
  readonly name: string;
  private readonly outlines = new SharedBuilds(1, outlineStudy);
  /** By its outline, and by its pinned version. */
  private readonly current = new WorkCache<CheckedStudy, CheckedStudy>(1);
  private readonly pin = new WorkCache<string, Study>(1);

  constructor(
    private readonly workspace: Workspace,
    readonly file: string,
    readonly shownAs = file,
    /** For the participants' process, which leaves working documents out to another. */
    private readonly onlyStored = false,
  ) {
    this.name = studyName(file);
  }

  /** As its files are now. With a log, its documents are worked out only if they are not stored there. @throws Refusal */
  *onDiskInSteps(log: EventLog | undefined): Steps<CheckedStudy> {
    const { outline, read, shown } = yield* this.readFiles();
    const checked = yield* this.current.result(outline, () => this.complete(outline, read, log));
    this.keep(log, checked.study);
    return shown(checked);
  }

  /** The study as it runs now: the pinned version if there is one, or else the files. @throws Refusal */
  status(log: EventLog | undefined): StudyStatus {
    return atOnce(this.statusInSteps(log));
  }

  /** @throws Refusal, DocumentsNotStored */
  *statusInSteps(log: EventLog | undefined): Steps<StudyStatus> {
    const now = log?.studies.pinnedVersion(this.name) ? undefined : yield* this.onDiskInSteps(log);
    // Someone may have joined meanwhile.
    const version = log?.studies.pinnedVersion(this.name);
    if (!log || !version) return { ...(now ?? (yield* this.onDiskInSteps(log))), pinned: false, changed: false };
    const study = yield* this.pin.result(version, () => this.pinned(log, version));
    this.keep(log, study);
    const { outline } = yield* this.readFiles();
    const changed = !outline.study || contentKey(outline.study.sources) !== contentKey(study.sources);
    return { study, title: study.title, closed: outline.closed, problems: [], pinned: true, changed };
  }

  /** @throws Refusal */
  setClosed(closed: boolean): void {
    const { text } = readTextFile(this.file, this.shownAs);
    replaceTextFile(
      this.file,
      rewrite(text, (root) => void (closed ? root.set("closed", "true") : root.delete("closed"))),
      this.shownAs,
    );
  }

  /** `shown` names the files of a result's problems as the user does, and adds what reading them warned of. */
  private *readFiles(): Steps<{
    outline: CheckedStudy;
    read: ReadSource;
    shown: (checked: CheckedStudy) => CheckedStudy;
  }> {
    const { workspace, file, shownAs } = this;
    const nameOf = (name: string): string => path.join(path.dirname(shownAs), name);
    const warnings: Problem[] = [];
    return {
      outline: yield* this.outlines.of(
        path.basename(file),
        sourceReader(workspace, file, nameOf, warnings, this.onlyStored),
      ),
      read: sourceReader(workspace, file, nameOf, []),
      shown: (checked) => ({
        ...checked,
        problems: [...checked.problems, ...warnings].map((problem) => ({ ...problem, file: nameOf(problem.file) })),
      }),
    };
  }

  private keep(log: EventLog | undefined, study: Study | undefined): void {
    if (log && study && !this.onlyStored && !log.studies.hasDocuments(contentKey(study.sources)))
      storeDocuments(log, study);
  }

  private *complete(outline: CheckedStudy, read: ReadSource, log: EventLog | undefined): Steps<CheckedStudy> {
    const study = log && outline.study && (yield* withStoredDocuments(log, outline.study));
    if (study) return { ...outline, study };
    // Even if the outline has errors: only the whole check finds them all.
    const source = outline.study ? readerOf(outline.study.sources) : read;
    if (!this.onlyStored) return yield* buildStudyInSteps(path.basename(this.file), source);
    if (outline.study) throw new DocumentsNotStored(this.name);
    return outline;
  }

  /** What participants have been given wins over what is stored, and over what would be generated today. */
  private *pinned(log: EventLog, version: string): Steps<Study> {
    const sources = log.specSources(version);
    const outline = requireSound(sources, yield* outlineStudy(sources.main, readerOf(sources)));
    const given = yield* givenDocuments(log, outline, version);
    if (given.size === outline.variants.length) return withDocuments(outline, given);
    const stored = yield* withStoredDocuments(log, outline);
    const agrees = stored?.variants.every(
      ({ name, documents }) => !given.has(name) || JSON.stringify(given.get(name)) === JSON.stringify(documents),
    );
    if (stored && agrees) return stored;
    if (this.onlyStored) throw new DocumentsNotStored(this.name);
    const study = requireSound(sources, yield* buildStudyInSteps(sources.main, readerOf(sources), given));
    storeDocuments(log, study);
    return study;
  }
}

function readerOf({ files }: SpecSources): ReadSource {
  return (name) => files[name] ?? "";
}

function requireSound({ main }: SpecSources, { study, problems }: CheckedStudy): Study {
  if (study) return study;
  throw new Refusal("broken-study", `The stored version of ${main} cannot be read: ${problems.find(isError)?.message}`);
}
