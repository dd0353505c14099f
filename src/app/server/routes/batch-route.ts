import { Router } from "express";
import type { DialogueEvent } from "../../../engine/events.ts";
import { transcript } from "../../../engine/views/transcript.ts";
import { savedFile } from "../../../common/files/saved-file.ts";
import { pausing } from "../../../common/long-work.ts";
import { refusedRows } from "../../../analysis/session-reports/refused-rows.ts";
import { readBatch } from "../../../log/batch/batch-input.ts";
import { runBatch } from "../../../log/batch/batch.ts";
import { inLanguage } from "../../../spec/languages/in-language.ts";
import type { BatchBody } from "../api-types.ts";
import { keyOf, queryText, parseUpload, readUpload } from "../http/request.ts";
import { type Services, sessionEnded } from "../services.ts";
import { parseUtcOffset } from "../utc-offset.ts";
import { trialKeyNeeded } from "./trial-routes.ts";

const MAX_ERRORS_SHOWN = 200;

/** Enters a file of records for the holder of a trial link. The batch goes on if the client disconnects, and stops with the server. */
export function batchRoute(services: Services, stopping: AbortSignal): Router {
  const { keys, cache, log } = services;
  return Router()
    .use(trialKeyNeeded(keys))
    .post("/api/try/:spec/batch", parseUpload, async (request, response) => {
      const trial = {
        kind: keys.requireTrial(keyOf(request), request.params.spec),
        spec: cache.runnable(request.params.spec),
        language: queryText(request, "language"),
        user: queryText(request, "user") ?? "",
        utcOffset: parseUtcOffset(queryText(request, "utcOffset")),
      };
      const input = readBatch(
        trial.spec,
        queryText(request, "transaction"),
        readUpload(request, (bytes, name) => savedFile(bytes, name, queryText(request, "encoding"))),
      );
      let refusedCsv = "";
      const shown: DialogueEvent[] = [];
      let errors = 0;
      const result = await runBatch(log, trial, input, {
        onNews(events) {
          errors += events.filter(({ type }) => type === "answer-refused").length;
          shown.push(...events.slice(0, MAX_ERRORS_SHOWN - shown.length));
        },
        onRefused: refusedRows(input, (text) => (refusedCsv += text)),
        pause: pausing(stopping),
      });
      sessionEnded(services, result.session);
      response.json({
        ...result,
        lines: transcript(shown, inLanguage(trial.spec, trial.language)),
        errors,
        errorsShown: shown.filter(({ type }) => type === "answer-refused").length,
        assumed: input.notes.join(" ") || undefined,
        refusedCsv: result.refused > 0 ? refusedCsv : undefined,
      } satisfies BatchBody);
    });
}
