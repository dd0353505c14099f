import express, { Router } from "express";
import type { DialogueEvent } from "../dialogue/events.ts";
import { isEnterable } from "../dialogue/record.ts";
import { transcript } from "../dialogue/transcript.ts";
import { decodeText, splitLines } from "../files/decode.ts";
import { runBatch } from "../session/batch.ts";
import type { BatchBody, TrialBody } from "./api-types.ts";
import { keyOf, queryText } from "./request.ts";
import { type Services, sessionEnded } from "./services.ts";

export const LARGEST_UPLOAD_MB = 50;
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
    .post(
      "/api/try/:spec/batch",
      express.raw({ type: () => true, limit: `${LARGEST_UPLOAD_MB}mb` }),
      async (request, response) => {
        const trial = {
          kind: keys.requireTrial(keyOf(request), request.params.spec),
          spec: shelf.runnable(request.params.spec),
          user: queryText(request, "user") ?? "",
          transaction: queryText(request, "transaction"),
        };
        const { text, assumed } = decodeText(
          Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0),
          queryText(request, "file") ?? "the file",
        );
        const shown: DialogueEvent[] = [];
        let errors = 0;
        const result = await runBatch(log, trial, splitLines(text), (event) => {
          errors += Number(event.type === "answer-refused");
          if (shown.length < MOST_ERRORS_SHOWN) shown.push(event);
        });
        sessionEnded(services, result.session);
        response.json({
          ...result,
          lines: transcript(shown, trial.spec),
          errors,
          errorsShown: shown.filter(({ type }) => type === "answer-refused").length,
          assumed,
        } satisfies BatchBody);
      },
    );
}
