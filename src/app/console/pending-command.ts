import type { Change, Kind } from "../../spec/editing/change.ts";
import { type Data, dataAt, type Path } from "../../spec/editing/data.ts";
import { newError, type Revision, type SpecFile } from "../../spec/editing/spec-file.ts";
import { definitionIn } from "../../spec/editing/written.ts";
import { YamlData } from "../../spec/editing/yaml/read.ts";
import { likelyMeant, type Names } from "../../spec/names.ts";
import type { Problem } from "../../spec/problem.ts";
import type { Element, Spec, Transaction } from "../../spec/spec.ts";
import { type AnswerCheck, ConsoleError, type ConsoleQuestion, type Prompter } from "./prompter.ts";

/** One command under way: the changes that it has gathered, none of which is saved yet. */
export class PendingCommand {
  /** In batches, each applied to the result of the one before. */
  readonly changes: Change[][] = [];
  revision: Revision;

  constructor(
    readonly prompter: Prompter,
    private readonly file: SpecFile,
    readonly base: Revision,
    /** Written on each element or transaction that the command creates. */
    readonly provenance: { readonly creator: string; readonly created: string },
  ) {
    this.revision = base;
  }

  get spec(): Spec {
    return this.revision.draft;
  }

  /** @throws ConsoleError */
  element(name: string): Element {
    return found(this.spec.elements, name, "CA003");
  }

  /** @throws ConsoleError */
  transaction(name: string): Transaction {
    return found(this.spec.transactions, name, "CA002");
  }

  written(kind: Kind, name: string, ...path: Path): Data | undefined {
    return dataAt(definitionIn(YamlData.of(this.revision.text).data, kind, name), path);
  }

  /** @throws ConsoleError or Refusal, having changed nothing. */
  apply(...changes: Change[]): void {
    const revision = this.file.changed(this.revision, changes);
    const error = newError(this.revision, revision);
    if (error) throw new ConsoleError("CA013", explained(error));
    this.revision = revision;
    this.changes.push(changes);
  }

  set(kind: Kind, name: string, values: Record<string, Data | undefined>): void {
    this.apply(...setChanges(kind, name, values));
  }

  /** Asks until the answer's changes cause no new error, and applies them. */
  async askAndApply(
    question: ConsoleQuestion,
    changesFor: (answer: string) => Change[],
    check?: AnswerCheck,
  ): Promise<string> {
    const answer = await this.prompter.ask(question, (typed) => check?.(typed) || this.errorFrom(changesFor(typed)));
    this.apply(...changesFor(answer));
    return answer;
  }

  /** The error that these changes would bring into the spec. @throws Refusal if they cannot be made at all. */
  errorFrom(changes: readonly Change[]): string | undefined {
    const error = newError(this.revision, this.file.changed(this.revision, changes));
    return error && explained(error);
  }
}

/** The changes that set each key; an empty value removes it. */
export function setChanges(kind: Kind, name: string, values: Record<string, Data | undefined>): Change[] {
  return Object.entries(values).map(([key, value]) => ({
    op: "set",
    kind,
    name,
    path: [key],
    value: value || undefined,
  }));
}

function explained({ message, fix }: Problem): string {
  return `${message} ${fix}`;
}

function found<T extends { name: string }>(all: Names<T>, name: string, code: "CA002" | "CA003"): T {
  const item = all.find(name);
  if (item) return item;
  const meant = likelyMeant(name, all.names);
  throw new ConsoleError(code, meant && `Did you mean ${meant}?`);
}

export function wholeNumber(lowest: number, highest: number): AnswerCheck {
  return (answer) =>
    !(/^\d+$/.test(answer) && Number(answer) >= lowest && Number(answer) <= highest) &&
    `Type a number from ${lowest} to ${highest}.`;
}

export function orEmpty(check: AnswerCheck): AnswerCheck {
  return (answer) => answer !== "" && check(answer);
}
