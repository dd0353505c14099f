import fs from "node:fs";
import path from "node:path";
import { stringify } from "yaml";
import * as z from "zod";
import { freeName } from "../spec/editing/written.ts";
import { decodeTable } from "../common/files/saved-file.ts";
import { writeTextFile } from "../common/files/text-file.ts";
import { fileNameFor, type Workspace } from "../common/files/workspace.ts";
import type { EventLog } from "../log/event-log.ts";
import { sourceReader } from "../spec/load-spec.ts";
import { isName } from "../spec/names.ts";
import type { Problem } from "../spec/problem.ts";
import { buildStudy } from "./build-study.ts";
import { storeDocuments } from "./stored-documents.ts";
import { STUDY_MODES, STUDY_VERSION } from "./study-format.ts";

export const newStudyFormat = z.object({
  title: z.string().refine(isName, "a title is one line of text"),
  notice: z.string().optional(),
  design: z.enum(["between", "within"]),
  variants: z.array(z.object({ spec: z.string(), mode: z.enum(STUDY_MODES) })).max(26),
  tasks: z.array(
    z.object({
      transaction: z.string(),
      /** A CSV or xlsx file's bytes. */
      source: z.base64().optional(),
      generate: z.number().optional(),
      practice: z.number().optional(),
    }),
  ),
  sus: z.boolean(),
});

export type NewStudy = z.output<typeof newStudyFormat>;

/** Writes a study and its documents to new files, after `beginSaving`; or, if it has errors, nothing. @throws Refusal */
export async function addStudy(
  workspace: Workspace,
  log: EventLog,
  wanted: NewStudy,
  beginSaving: () => Promise<void>,
): Promise<{ name?: string; problems: readonly Problem[] }> {
  const { title, notice, design, variants, tasks, sus } = wanted;
  const sourceName = (name: string, task: number): string => `${name}-documents${task > 0 ? `-${task + 1}` : ""}.csv`;
  const isUsed = (name: string): boolean =>
    log.studies.sessions(name).length > 0 ||
    [`${name}.study.yaml`, `${name}.study.yml`, ...tasks.map((_, index) => sourceName(name, index))].some((file) =>
      fs.existsSync(path.join(workspace.specs, file)),
    );
  const used: string[] = [];
  let name = fileNameFor(title);
  for (; isUsed(name); name = freeName(fileNameFor(title), used)) used.push(name);

  const main = `${name}.study.yaml`;
  const files = new Map<string, string>();
  const written = {
    "casts-study": STUDY_VERSION,
    title,
    notice: notice?.trim() || undefined,
    design,
    variants: Object.fromEntries(variants.map((variant, index) => [String.fromCharCode(65 + index), variant])),
    tasks: tasks.map(({ transaction, source, generate, practice }, index) => {
      const file = source === undefined ? undefined : sourceName(name, index);
      if (file) files.set(file, decodeTable(Buffer.from(source ?? "", "base64"), "the file of documents").text);
      return { transaction, source: file, generate, practice: practice || undefined };
    }),
    questionnaire: sus ? "sus" : undefined,
  };
  files.set(main, stringify(written));

  const read = sourceReader(workspace, path.join(workspace.specs, main), String, []);
  const { study, problems } = buildStudy(main, (file, holds) => files.get(file) ?? read(file, holds));
  if (!study) return { problems };
  // Another study has taken the name meanwhile.
  if (isUsed(name)) return addStudy(workspace, log, wanted, beginSaving);
  await beginSaving();
  workspace.requireInside(workspace.specs);
  for (const [file, text] of files) writeTextFile(path.join(workspace.specs, file), text);
  storeDocuments(log, study);
  return { name, problems };
}
