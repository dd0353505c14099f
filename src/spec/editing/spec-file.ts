import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { readTextFile, replaceTextFile, withFile } from "../../common/files/text-file.ts";
import { specName, type Workspace } from "../../common/files/workspace.ts";
import { Refusal } from "../../common/refusal.ts";
import type { CheckedSpec } from "../build/build-spec.ts";
import { FORMAT_VERSION } from "../format/spec-format.ts";
import { SCHEMA_FILE } from "../format/json-schema.ts";
import { isCurrent, LARGEST_SPEC, loadSpec, sourceReader } from "../load-spec.ts";
import { isError, type Problem } from "../problem.ts";
import { isSection } from "../sections.ts";
import { elementName } from "../spec.ts";
import { listed } from "../../common/text/words.ts";
import { applyChanges } from "./apply-changes.ts";
import type { Change } from "./change.ts";
import { unsuitedControls } from "./unsuited-controls.ts";
import { scalar } from "./yaml/write.ts";

/** The text of a spec's main file with the result of checking it, whether or not it is saved. */
export interface Revision extends CheckedSpec {
  readonly text: string;
  readonly id: string;
}

/** A spec file that is being edited. The file is the only copy, and it is only ever replaced whole. */
export class SpecFile {
  private cached?: Revision;

  constructor(
    private readonly workspace: Workspace,
    readonly file: string,
    readonly shownAs = file,
  ) {}

  /** @throws Refusal if there is such a file already. */
  create(text: string): void {
    withFile("write", this.shownAs, () => {
      fs.mkdirSync(path.dirname(this.file), { recursive: true });
      if (fs.lstatSync(this.file, { throwIfNoEntry: false }))
        throw new Refusal("spec-exists", `There is already a file ${this.shownAs}.`);
    });
    replaceTextFile(this.file, text, this.shownAs);
  }

  /** The text of a spec with nothing in it yet. */
  starter(title = specName(this.file)): string {
    const hasSchema = fs.existsSync(path.join(path.dirname(this.file), SCHEMA_FILE));
    const hint = hasSchema ? `# yaml-language-server: $schema=${SCHEMA_FILE}\n` : "";
    return `${hint}casts: ${FORMAT_VERSION}\ntitle: ${scalar(title, false)}\n`;
  }

  /** As it is on disk now. It is checked again only when its text, or an included file's, has changed. @throws Refusal */
  current(): Revision {
    const { cached } = this;
    const mayBeCurrent = cached && !cached.problems.some(({ code }) => code === "bad-include" || code === "encoding");
    if (mayBeCurrent && isCurrent(this.workspace, this.file, cached.draft.sources)) return cached;
    return (this.cached = this.checked());
  }

  /** What `base` would be with these changes. Nothing is written. @throws Refusal */
  changed(base: Revision, changes: readonly Change[]): Revision {
    const asked = this.checked(applyChanges(base.draft, changes));
    const unsuited = unsuitedControls(base, asked, changes);
    const revision = unsuited.length > 0 ? this.checked(applyChanges(asked.draft, unsuited)) : asked;
    for (const change of changes) {
      if ((change.op === "delete" || change.op === "rename") && change.kind === "element")
        this.requireUnshared(change.name, revision);
    }
    if (changes.some(mayBreakReferences)) requireFollowed(base, revision);
    return revision;
  }

  /** What the spec would be with this text. @throws Refusal */
  checked(text?: string): Revision {
    if (Buffer.byteLength(text ?? "") > LARGEST_SPEC)
      throw new Refusal("too-large", `A spec may be no larger than ${LARGEST_SPEC / 2 ** 20} MB.`);
    if (text?.includes("\0")) throw new Refusal("not-text", "A spec cannot hold a null character.");
    const checked = loadSpec(
      this.workspace,
      this.file,
      this.shownAs,
      text?.replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, ""),
    );
    const { main, files } = checked.draft.sources;
    return { ...checked, text: files[main] ?? "", id: revisionId(files[main] ?? "") };
  }

  /** @throws Refusal, having written nothing, unless the file still is the revision `baseId`. */
  save(revision: Revision, baseId: string): void {
    const { text } = readTextFile(this.file, this.shownAs, LARGEST_SPEC);
    if (revisionId(text) !== baseId) throw changedOnDisk(this.shownAs);
    if (text !== revision.text) replaceTextFile(this.file, revision.text, this.shownAs);
    this.cached = revision;
  }

  /** @throws Refusal if the element is gone, and a spec that includes this file uses it. */
  private requireUnshared(element: string, { draft }: Revision): void {
    if (draft.elements.find(element)) return;
    const users = [...this.workspace.specFiles().values()].filter((other) => {
      try {
        if (!sourceReader(this.workspace, other, String, [])(path.basename(other)).includes("include")) return false;
        const { sources, transactions, elements } = loadSpec(this.workspace, other).draft;
        const includes = (name: string): boolean =>
          name !== sources.main && path.resolve(path.dirname(other), name) === path.resolve(this.file);
        const used = elements.find(element)?.name;
        return (
          Object.keys(sources.files).some(includes) &&
          transactions.all.some(({ steps }) => steps.some((field) => elementName(field) === used))
        );
      } catch {
        // A spec that cannot be read does not stop work on this one.
        return false;
      }
    });
    const names = users.map((user) => path.basename(user));
    if (names.length > 0)
      throw new Refusal("in-use", `${element} is used in ${listed(names, "and")}; remove it from there first.`);
  }
}

function mayBreakReferences(change: Change): boolean {
  return change.op === "rename" ? change.kind === "element" : change.op === "set-field" && change.path[0] === "section";
}

/** A path, or a name that sections share, cannot always follow a new name. @throws Refusal */
function requireFollowed(before: Revision, after: Revision): void {
  const mayFail = before.draft.transactions.all.some(
    ({ syntax, table }) => syntax === "xpath" || table.root.items.some(isSection),
  );
  const error = mayFail ? newError(before, after) : undefined;
  if (error)
    throw new Refusal(
      "in-use",
      `The name was not changed, because line ${error.line} could not follow it: ${error.message}`,
    );
}

export function changedOnDisk(name: string): Refusal {
  return new Refusal("changed-on-disk", `${name} has been changed by something else, so nothing was written.`);
}

/** The first error that `after` has and `before` has not. */
export function newError(before: CheckedSpec, after: CheckedSpec): Problem | undefined {
  const count = ({ problems }: CheckedSpec, code: string): number =>
    problems.filter((problem) => problem.code === code).length;
  const risen = after.problems.filter(
    (problem) => isError(problem) && count(after, problem.code) > count(before, problem.code),
  );
  return risen.find(({ message }) => !before.problems.some((old) => old.message === message)) ?? risen[0];
}

function revisionId(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
}
