import type { Change, Kind } from "../../../../spec/editing/change.ts";
import { dataAt, toWire } from "../../../../spec/editing/data.ts";
import type { Outline } from "../../../../spec/describe/outline.ts";
import { SECTIONS } from "../../../../spec/editing/written.ts";
import { patched } from "../../../../common/patch.ts";
import type { Refusal } from "../../../../common/refusal.ts";
import type { StudioBody, StudioPatchBody } from "../../../server/api-types.ts";
import { nameKey } from "../../../../spec/names.ts";
import { query } from "../../common/address.ts";
import { post, request } from "../../common/api.ts";

const RETRY_MS = 2000;
/** Typing that goes on within this is one step to undo. */
const ONE_STEP_MS = 2000;
const MOST_STEPS = 200;

/** A function is called just before its changes are sent, so that it sees the result of all earlier ones. */
type Changes = readonly Change[] | ((outline: Outline) => readonly Change[]);

type Edit = { changes: Changes } | { text: string } | { step: "undo" | "redo" };

interface Job {
  edit: Edit;
  /** Edits in a row with the same group are undone together. */
  readonly group?: string;
  readonly done: (saved: boolean) => void;
}

/** One spec open in this tab. Edits are saved one at a time, in order, each on the revision before it. */
export class Studio {
  body?: StudioBody;
  /** Why the last edit was refused, or why none can be saved. */
  refusal?: Refusal;
  notice?: string;
  /** Set when the file changed on disk: the kind of unsaved edit that waits for the designer's choice. */
  conflict?: "changes" | "text";
  readonly history = { undo: [] as string[], redo: [] as string[] };
  private readonly jobs: Job[] = [];
  private sending?: Job;
  private timer?: number;
  private readonly renames: { kind: Kind; from: string; to: string }[] = [];
  private lastStep = { group: undefined as string | undefined, at: 0 };

  constructor(
    readonly name: string,
    private readonly redraw: () => void,
  ) {}

  get url(): string {
    return `/api/specs/${encodeURIComponent(this.name)}`;
  }

  get isSaved(): boolean {
    return this.jobs.length === 0;
  }

  /** The text as the designer last had it, saved or not. */
  get text(): string {
    const typed = this.jobs.findLast(({ edit }) => "text" in edit)?.edit;
    return typed && "text" in typed ? typed.text : (this.body?.text ?? "");
  }

  /** The current name of a part that a URL may name by an earlier one. */
  nameNow(kind: Kind, name: string): string {
    const exists = (candidate: string): boolean =>
      this.body?.outline[SECTIONS[kind]].some((part) => nameKey(part.name) === nameKey(candidate)) ?? false;
    const related = this.renames.filter((rename) => rename.kind === kind).flatMap(({ from, to }) => [from, to]);
    return (
      [name, ...related.filter((other) => this.identity(kind, other) === this.identity(kind, name))].find(exists) ??
      name
    );
  }

  /** A key that survives a rename, so that the part's form is not remounted while it is being edited. */
  identity(kind: Kind, name: string): string {
    const first = this.renames.reduceRight(
      (current, { kind: of, from, to }) => (of === kind && nameKey(to) === nameKey(current) ? from : current),
      name,
    );
    return nameKey(first);
  }

  /** Resolves to whether the changes were made. */
  change(changes: Changes, group?: string): Promise<boolean> {
    return new Promise((done) => this.add({ edit: { changes }, group, done }));
  }

  type(text: string): void {
    const last = this.jobs.at(-1);
    if (last && last !== this.sending && "text" in last.edit) last.edit = { text };
    else this.jobs.push({ edit: { text }, group: "text", done: () => undefined });
    this.schedule(0);
    this.redraw();
  }

  step(step: "undo" | "redo"): void {
    this.add({ edit: { step }, done: () => undefined });
  }

  /** Reloads the spec if another program has changed the file. */
  async refresh(): Promise<void> {
    const before = this.body;
    if (!this.isSaved) return;
    try {
      const body = await request<StudioBody | null>(this.url + query({ known: before?.version }));
      if (!this.isSaved || this.body !== before) return;
      if (body) this.setBodyFromDisk(body);
      else if (this.refusal?.code !== "offline" && this.refusal?.code !== "unknown-spec") return;
      this.refusal = undefined;
    } catch (refusal) {
      this.refusal = refusal as Refusal;
    }
    this.redraw();
  }

  /** Ends a conflict. Of two texts, the one that is not kept becomes a spec of its own. */
  async resolveConflict(keep: "mine" | "disk"): Promise<void> {
    try {
      if (this.conflict === "text") {
        const body = await post<StudioBody>(`${this.url}/settle`, JSON.stringify({ text: this.text, keep }));
        this.setBody(body);
        this.notice = `${keep === "mine" ? "The version from the disk" : "Your version"} is kept as ${body.copy}.`;
      } else this.setBody(await request<StudioBody>(this.url));
      if (this.conflict === "text" || keep === "disk") for (const job of this.jobs.splice(0)) job.done(false);
      this.conflict = this.refusal = undefined;
      this.schedule(0);
    } catch (refusal) {
      this.refusal = refusal as Refusal;
    }
    this.redraw();
  }

  announce(notice: string): void {
    this.notice = notice;
    this.redraw();
  }

  dismiss(): void {
    this.notice = this.refusal = undefined;
    this.redraw();
  }

  private add(job: Job): void {
    this.jobs.push(job);
    void this.send();
  }

  private schedule(ms: number): void {
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.send(), ms);
  }

  private async send(): Promise<void> {
    const [job] = this.jobs;
    if (!job || !this.body || this.sending || this.conflict) return;
    this.sending = job;
    this.redraw();
    try {
      await this.save(job, this.body);
      this.refusal = undefined;
      this.finish(true);
    } catch (refusal) {
      this.recover(job, refusal as Refusal);
    }
    this.sending = undefined;
    this.redraw();
  }

  private finish(saved: boolean): void {
    this.jobs.shift()?.done(saved);
    this.schedule(0);
  }

  private async save({ edit, group }: Job, known: StudioBody): Promise<void> {
    const { revision: base, outline, text: before } = known;
    if ("changes" in edit) {
      const changes = typeof edit.changes === "function" ? edit.changes(outline) : edit.changes;
      if (changes.length > 0) this.setBody(await this.postEdit("changes", toWire({ base, changes }), known), group);
      this.notice = lostControl(changes, outline, this.body?.outline) ?? this.notice;
      for (const change of changes) {
        if (change.op === "rename") this.renames.push({ kind: change.kind, from: change.name, to: change.to });
        // A name that is used again belongs to something new.
        if (change.op === "create" || change.op === "copy") this.renames.length = 0;
      }
      return;
    }
    const text = "text" in edit ? edit.text : this.history[edit.step].at(-1);
    if (text === undefined) return;
    const body = await this.postEdit("text", JSON.stringify({ base, text }), known);
    if ("text" in edit) return this.setBody(body, group);
    this.history[edit.step].pop();
    this.history[edit.step === "undo" ? "redo" : "undo"].push(before);
    this.lastStep.group = this.notice = undefined;
    this.body = body;
  }

  private async postEdit(kind: "changes" | "text", json: string, known: StudioBody): Promise<StudioBody> {
    const reply = await post<StudioBody | StudioPatchBody>(`${this.url}/${kind}${query({ since: known.reply })}`, json);
    return "patch" in reply ? (patched(known, reply.patch) as StudioBody) : reply;
  }

  private recover({ edit }: Job, refusal: Refusal): void {
    const changedOnDisk = refusal.code === "changed-on-disk";
    if (changedOnDisk && !("step" in edit)) return void (this.conflict = "text" in edit ? "text" : "changes");
    this.refusal = refusal;
    // Always retry typed text. Retry a change unless the change itself was refused.
    if ("text" in edit || ["offline", "cannot-write", "owner-only", "unknown-spec"].includes(refusal.code))
      this.schedule(RETRY_MS);
    else this.finish(false);
  }

  private setBodyFromDisk(body: StudioBody): void {
    if (this.body && this.body.text !== body.text)
      this.notice = `${body.file} was changed by something else, and is shown as it is now. Undo brings back what was here.`;
    this.setBody(body);
  }

  private setBody(body: StudioBody, group?: string): void {
    const now = performance.now();
    if (this.body && this.body.text !== body.text) {
      const goesOn = group !== undefined && group === this.lastStep.group && now - this.lastStep.at < ONE_STEP_MS;
      if (!goesOn) this.history.undo = [...this.history.undo.slice(-MOST_STEPS), this.body.text];
      this.history.redo = [];
      this.lastStep = { group, at: now };
    }
    this.body = body;
  }
}

/** The server takes a control away from an element that no longer suits it, and the designer is told. */
function lostControl(changes: readonly Change[], before: Outline, after: Outline | undefined): string | undefined {
  const [change] = changes;
  if (change?.op !== "set" || change.kind !== "element" || change.path[0] === "control") return undefined;
  const [had, has] = [before, after].map((outline) =>
    dataAt(outline?.elements.find(({ name }) => name === change.name)?.data, ["control"]),
  );
  return typeof had === "string" && has === undefined
    ? `The control "${had}" no longer suits ${change.name}, so it was taken off. Undo brings it back.`
    : undefined;
}
