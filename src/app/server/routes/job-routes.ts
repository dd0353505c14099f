import { type Request, type Response, Router } from "express";
import { Refusal } from "../../../common/refusal.ts";
import { parseFormat } from "../../../common/report/render.ts";
import { newStudyFormat } from "../../../study/new-study.ts";
import { bodyOf, kindIn, parseUpload, queryText, readUpload, takeJson } from "../http/request.ts";
import { JOB_KINDS } from "../jobs/job-kinds.ts";
import { JobQueue } from "../jobs/job-queue.ts";
import type { JobBody, JobOutcome, JobsBody, ReportForm, Task } from "../jobs/job-types.ts";
import type { Services } from "../services.ts";

/** The routes whose work is a job, and those that follow and cancel one. */
export function jobRoutes(services: Services, stopping: AbortSignal): Router {
  const queue = new JobQueue(services, stopping);

  /** Replies with the job's outcome or, to a client that prefers not to wait (RFC 7240), with where to follow it. */
  const run = async (request: Request, response: Response, task: Task): Promise<void> => {
    const job = queue.add(task);
    if (/\brespond-async\b/i.test(request.get("Prefer") ?? "")) {
      response.status(202).location(`/api/jobs/${job.id}`).set("Preference-Applied", "respond-async");
      return void response.json(queue.describe(job) satisfies JobBody);
    }
    if (!JOB_KINDS[task.kind].outlivesRequest) response.on("close", () => job.cancel());
    sendOutcome(response, await job.finished);
  };

  return Router()
    .post("/api/import", parseUpload, (request, response) =>
      run(request, response, {
        kind: "import",
        ...readUpload(request, (bytes, subject) => ({ bytes, subject })),
        language: queryText(request, "language"),
        fileKind: queryText(request, "kind"),
        encoding: queryText(request, "encoding"),
        records: queryText(request, "records") === "true",
      }),
    )
    .post("/api/studies", takeJson, (request, response) => {
      const study = bodyOf(request, newStudyFormat);
      return run(request, response, { kind: "study", subject: study.title, study });
    })
    .post("/api/studies/:study/simulate", (request, response) =>
      run(request, response, { kind: "simulation", subject: request.params.study }),
    )
    .post("/api/specs/:spec/tests/generate", (request, response) =>
      run(request, response, { kind: "generation", subject: request.params.spec }),
    )
    .get("/api/specs/:spec/tests", (request, response) =>
      run(request, response, { kind: "tests", subject: request.params.spec }),
    )
    .get("/api/specs/:spec/retest{/page}", (request, response) =>
      run(request, response, {
        kind: "retest",
        subject: request.params.spec,
        sessions: kindIn(request),
        form: reportFormOf(request),
      }),
    )
    .get("/api/specs/:spec/prediction{/page}", (request, response) =>
      run(request, response, {
        kind: "prediction",
        subject: request.params.spec,
        transaction: queryText(request, "transaction"),
        mode: queryText(request, "mode"),
        keySeconds: queryText(request, "keySeconds"),
        form: reportFormOf(request),
      }),
    )
    .get("/api/jobs", (_, response) => {
      response.json({ jobs: queue.all.map((job) => queue.describe(job)) } satisfies JobsBody);
    })
    .get("/api/jobs/:job", (request, response) => {
      response.json(queue.describe(queue.find(request.params.job)));
    })
    .get("/api/jobs/:job/result", async (request, response) => {
      sendOutcome(response, await queue.find(request.params.job).finished);
    })
    .delete("/api/jobs/:job", (request, response) => {
      const job = queue.find(request.params.job);
      job.cancel();
      response.json(queue.describe(job));
    });
}

function reportFormOf(request: Request): ReportForm {
  return request.path.endsWith("/page") ? "page" : parseFormat(queryText(request, "format") ?? "json");
}

function sendOutcome(response: Response, outcome: JobOutcome): void {
  if ("refusal" in outcome) throw new Refusal(outcome.refusal.code, outcome.refusal.message);
  const { status, mediaType, fileName, text } = outcome.reply;
  if (fileName !== undefined) response.attachment(fileName);
  response.status(status).type(mediaType).send(text);
}
