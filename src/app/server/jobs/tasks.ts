// The work of each kind of job, as its process does it. Each loads only the code that it needs.
import fs from "node:fs";
import path from "node:path";
import { replaceTextFile } from "../../../common/files/text-file.ts";
import { fileNameFor, type Workspace } from "../../../common/files/workspace.ts";
import type { Pause } from "../../../common/long-work.ts";
import { render } from "../../../common/report/render.ts";
import { extensionOf, type Report, shortened } from "../../../common/report/report.ts";
import { freeName } from "../../../spec/editing/written.ts";
import type { ScriptResult } from "../../../testing/scripts/run-script.ts";
import type { ImportBody, NewStudyBody, ReportPageBody, TestsBody } from "../api-types.ts";
import { MAX_PAGE_ROWS, MEDIA_TYPES } from "../http/send-report.ts";
import type { Services } from "../services.ts";
import type { JobReply, ReportForm, SimulationBody, Task, TaskOf } from "./job-types.ts";

const SIMULATED_AT_A_TIME = 20;
const MOST_COVERAGE_ROWS = 500;

interface TaskContext extends Services {
  readonly pause: Pause;
  /** Await it before writing any file. Until then the process may be killed at any moment; afterwards it is not. */
  readonly beginSaving: () => Promise<void>;
}

/** @throws Refusal */
export function runTask(task: Task, context: TaskContext): Promise<JobReply> {
  switch (task.kind) {
    case "import":
      return importUpload(task, context);
    case "study":
      return makeStudy(task, context);
    case "simulation":
      return simulateParticipants(task, context);
    case "generation":
      return generateScript(task, context);
    case "tests":
      return runScripts(task, context);
    case "retest":
      return retestAnswers(task, context);
    case "prediction":
      return predict(task, context);
  }
}

async function importUpload(
  { subject, bytes, language, fileKind, encoding, records }: TaskOf<"import">,
  { workspace, cache, beginSaving }: TaskContext,
): Promise<JobReply> {
  const { importFile } = await import("../../../convert/import/import-file.ts");
  const { file, specName, text, files, summary, offersRecords, assumed } = importFile(Buffer.from(bytes), subject, {
    language,
    kind: fileKind,
    encoding,
    records,
    nameSpec: (stem) => unusedName(workspace, `${stem} ${language ?? ""}`),
  });
  await beginSaving();
  const name = cache.add(specName, text);
  for (const [other, content] of files) replaceTextFile(path.join(workspace.specs, other), content, other);
  return json({ name, file, files: [...files.keys()], ...summary, offersRecords, assumed } satisfies ImportBody, 201);
}

/** A name that no spec has, and that starts the name of no CSV file, so that an import replaces nothing. */
function unusedName({ specs }: Workspace, title: string): string {
  const taken = (fs.existsSync(specs) ? fs.readdirSync(specs) : []).flatMap(
    (file) => /^([^.]+)\.(?:ya?ml|.+\.csv)$/.exec(file.toLowerCase())?.[1] ?? [],
  );
  // Twice, since a long name may be cut at a hyphen. One that gains a number must leave room for it.
  const wanted = fileNameFor(fileNameFor(title));
  return taken.includes(wanted) ? freeName(fileNameFor([...wanted].slice(0, 50).join("")), taken) : wanted;
}

async function makeStudy({ study }: TaskOf<"study">, { workspace, log, beginSaving }: TaskContext): Promise<JobReply> {
  const { addStudy } = await import("../../../study/new-study.ts");
  return json((await addStudy(workspace, log, study, beginSaving)) satisfies NewStudyBody);
}

async function simulateParticipants(
  { subject }: TaskOf<"simulation">,
  { studies, log, pause }: TaskContext,
): Promise<JobReply> {
  const { DEFAULT_PARTICIPANT, simulate } = await import("../../../study/simulation/simulate.ts");
  let warning: string | undefined;
  const options = {
    participants: SIMULATED_AT_A_TIME,
    seed: log.studies.sessions(subject).length + 1,
    keyerFor: () => DEFAULT_PARTICIPANT,
    warn: (message: string) => (warning = message),
  };
  let participants = 0;
  for await (participants of simulate(log, studies.runnable(subject).study, options, pause));
  return json({ participants, warning } satisfies SimulationBody);
}

async function generateScript(
  { subject }: TaskOf<"generation">,
  { workspace, cache, pause, beginSaving }: TaskContext,
): Promise<JobReply> {
  const { generateTests } = await import("../../../testing/generation/generate.ts");
  const { ScriptFiles } = await import("../../../testing/scripts/script-files.ts");
  const { coverageReport } = await import("../../../testing/scripts/test-reports.ts");
  const files = new ScriptFiles(workspace);
  const generated = await generateTests(cache.runnable(subject), files.nameOf(cache.file(subject).file), pause);
  await beginSaving();
  const report = coverageReport(generated, files.save(generated.script, `${subject}.generated`));
  return json(shortened(report, MOST_COVERAGE_ROWS) satisfies ReportPageBody);
}

async function runScripts({ subject }: TaskOf<"tests">, { workspace, cache, pause }: TaskContext): Promise<JobReply> {
  const { ScriptFiles } = await import("../../../testing/scripts/script-files.ts");
  const { countResults } = await import("../../../testing/scripts/test-reports.ts");
  const files = new ScriptFiles(workspace);
  const listed = files.list(cache.file(subject).file);
  const scripts: ScriptResult[] = [];
  for (const file of listed)
    scripts.push(await files.run(file, (done, total) => pause(scripts.length + done / (total || 1), listed.length)));
  return json({ ...countResults(scripts), scripts } satisfies TestsBody);
}

async function retestAnswers(
  { subject, form, sessions }: TaskOf<"retest">,
  { cache, log, pause }: TaskContext,
): Promise<JobReply> {
  const { retest } = await import("../../../testing/retest/retest.ts");
  const { retestReport } = await import("../../../testing/retest/retest-report.ts");
  const report = retestReport(await retest(log, cache.runnable(subject), sessions, pause), sessions);
  return reportReply(report, form, `${subject}-retest`);
}

async function predict(
  { subject, form, transaction, mode, keySeconds }: TaskOf<"prediction">,
  { cache, pause }: TaskContext,
): Promise<JobReply> {
  const { predictionReport } = await import("../../../analysis/prediction/prediction-report.ts");
  const report = await predictionReport(cache.runnable(subject), { transaction, mode, keySeconds }, pause);
  return reportReply(report, form, `${subject}-prediction`);
}

function json(body: object, status = 200): JobReply {
  return { status, mediaType: MEDIA_TYPES.json, text: JSON.stringify(body) };
}

function reportReply(report: Report, form: ReportForm, name: string): JobReply {
  if (form === "page") return json(shortened(report, MAX_PAGE_ROWS) satisfies ReportPageBody);
  const fileName = `${name}.${extensionOf(form)}`;
  return { status: 200, mediaType: MEDIA_TYPES[form], fileName, text: render(report, form) };
}
