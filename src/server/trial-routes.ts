import { Router } from "express";
import type { DialogueEvent } from "../dialogue/events.ts";
import { isEnterable } from "../dialogue/record.ts";
import { transcript } from "../dialogue/transcript.ts";
import { savedFile } from "../files/saved-file.ts";
import { refusedRows } from "../reports/refused-rows.ts";
import { readBatch } from "../session/batch-input.ts";
import { runBatch } from "../session/batch.ts";
import type { BatchBody, TrialBody } from "./api-types.ts";
import { keyOf, queryText, takeUpload, uploadIn } from "./request.ts";
import { type Services, sessionEnded } from "./services.ts";

const MOST_ERRORS_SHOWN = 200;

/** What the holder of a trial link may do. */
export function trialRoutes(services: Services): Router {
  const { keys, shelf, log } = services;
  return Router()
    .use("/api/try/:spec", (request, _, next) => {
      keys.requireTrial(keyOf(request), request.params.spec);
      next();
    })
    .get("/api/try/:spec", (request, response) => {
      const spec = shelf.runnable(request.params.spec);
      response.json({
        title: spec.title,
        transactions: spec.activities.all.filter(isEnterable).map(({ name }) => name),
      } satisfies TrialBody);
    })
    .post("/api/try/:spec/batch", takeUpload, async (request, response) => {
      const trial = {
        kind: keys.requireTrial(keyOf(request), request.params.spec),
        spec: shelf.runnable(request.params.spec),
        user: queryText(request, "user") ?? "",
      };
      const input = readBatch(trial.spec, queryText(request, "transaction"), uploadIn(request, savedFile));
      let refusedCsv = "";
      const shown: DialogueEvent[] = [];
      let errors = 0;
      const result = await runBatch(log, trial, input, {
        onNews(event) {
          errors += Number(event.type === "answer-refused");
          if (shown.length < MOST_ERRORS_SHOWN) shown.push(event);
        },
        onRefused: refusedRows(input, (text) => (refusedCsv += text)),
      });
      sessionEnded(services, result.session);
      response.json({
        ...result,
        lines: transcript(shown, trial.spec),
        errors,
        errorsShown: shown.filter(({ type }) => type === "answer-refused").length,
        assumed: input.notes.join(" ") || undefined,
        refusedCsv: result.refused > 0 ? refusedCsv : undefined,
      } satisfies BatchBody);
    });
}
