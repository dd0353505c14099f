import { type RequestHandler, Router } from "express";
import { isEnterable } from "../../../engine/fields.ts";
import { Refusal } from "../../../common/refusal.ts";
import type { TrialBody } from "../api-types.ts";
import { withErrands } from "../errands.ts";
import type { AccessKeys } from "../keys.ts";
import { MOST_UPLOADS_AT_ONCE } from "../limits.ts";
import { keyOf } from "../http/request.ts";
import type { Services } from "../services.ts";

export function trialKeyNeeded(keys: AccessKeys): Router {
  return Router().use("/api/try/:spec", (request, _, next) => {
    keys.requireTrial(keyOf(request), request.params.spec);
    next();
  });
}

/** What the holder of a trial link may do. */
export function trialRoutes({ keys, cache, handOver }: Services, toWorker: RequestHandler): Router {
  let uploads = 0;
  return Router()
    .use(trialKeyNeeded(keys))
    .get("/api/try/:spec", async (request, response) => {
      const spec = await withErrands(handOver, () => cache.runnableInSteps(request.params.spec));
      response.json({
        title: spec.title,
        transactions: spec.activities.all.filter(isEnterable).map(({ name }) => name),
      } satisfies TrialBody);
    })
    .post("/api/try/:spec/batch", (request, response, next) => {
      if (uploads === MOST_UPLOADS_AT_ONCE)
        throw new Refusal("busy", `${MOST_UPLOADS_AT_ONCE} files are being entered already; try again soon.`);
      uploads++;
      response.on("close", () => uploads--);
      return toWorker(request, response, next);
    });
}
