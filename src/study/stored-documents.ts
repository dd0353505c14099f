// A study's documents and right answers take long to work out, so they are kept in the log under what they were made from.
import { createHash } from "node:crypto";
import { errorCode } from "../common/refusal.ts";
import type { Steps } from "../common/steps.ts";
import type { SourceDocument } from "../engine/study-plan.ts";
import type { EventLog } from "../log/event-log.ts";
import type { SpecSources } from "../spec/spec.ts";
import type { DocumentsByVariant, Study } from "./build-study.ts";

const keys = new WeakMap<SpecSources, string>();

/** The hash of a study's files. Closing a study changes nothing that its documents are made from. */
export function contentKey(sources: SpecSources): string {
  const { main, files } = sources;
  const key =
    keys.get(sources) ??
    createHash("sha256")
      .update(JSON.stringify({ ...files, [main]: files[main]?.replace(/^closed:.*\n?/m, "").trimEnd() }))
      .digest("hex");
  keys.set(sources, key);
  return key;
}

/** The study with the documents that are stored for it, if there are any. */
export function* withStoredDocuments(log: EventLog, study: Study): Steps<Study | undefined> {
  const stored = new Map<string, readonly SourceDocument[]>();
  for (const { name } of study.variants) {
    const documents = log.studies.documents(contentKey(study.sources), name);
    if (!documents) return undefined;
    stored.set(name, documents);
    yield;
  }
  return withDocuments(study, stored);
}

export function withDocuments(study: Study, documents: DocumentsByVariant): Study {
  return { ...study, variants: study.variants.map((own) => ({ ...own, documents: documents.get(own.name) ?? [] })) };
}

/** If the log cannot be written to, the study can still be checked and analysed, and is stored when it next can be. */
export function storeDocuments(log: EventLog, { sources, variants }: Study): void {
  try {
    log.studies.keepDocuments(contentKey(sources), variants);
  } catch (error) {
    if (!errorCode(error)?.startsWith("SQLITE")) throw error;
  }
}

/** What participants in this version of the study have been given. A variant that nobody has tried is left out. */
export function* givenDocuments(log: EventLog, { name, variants }: Study, version: string): Steps<DocumentsByVariant> {
  const given = new Map<string, readonly SourceDocument[]>();
  for (const variant of variants) {
    const plan = log.studies.firstPlan(name, version, variant.name);
    if (plan) given.set(variant.name, plan.documents);
    yield;
  }
  return given;
}
