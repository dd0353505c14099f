import { type Request, type RequestHandler, Router } from "express";
import { isEnterable } from "../../../engine/fields.ts";
import { Refusal } from "../../../common/refusal.ts";
import type { Steps } from "../../../common/steps.ts";
import { parseMode } from "../../../engine/modes.ts";
import { warmUp } from "../../../log/session/warm-up.ts";
import { inLanguageInSteps } from "../../../spec/languages/in-language.ts";
import { isLanguageTag, isRightToLeft } from "../../../spec/languages/languages.ts";
import { PAGE_WORDS, SHARED_CODES } from "../../../spec/wording/page-words.ts";
import { REFUSAL_WORDS } from "../../../spec/wording/refusal-words.ts";
import { shippedWording } from "../../../spec/wording/shipped-wording.ts";
import type { Wording } from "../../../spec/wording/wording.ts";
import type { PageWordsBody, TrialBody } from "../api-types.ts";
import { withErrands } from "../errands.ts";
import type { AccessKeys } from "../keys.ts";
import { MOST_UPLOADS_AT_ONCE } from "../limits.ts";
import { keyOf, queryText } from "../http/request.ts";
import type { Services } from "../services.ts";

export function trialKeyNeeded(keys: AccessKeys): Router {
  return Router().use("/api/try/:spec", (request, _, next) => {
    keys.requireTrial(keyOf(request), request.params.spec);
    next();
  });
}

/** While a browser loads the page of a trial link, builds what its session will need. Any fault is left for that to report. */
export function prepareTrial({ keys, cache, handOver }: Services): RequestHandler<{ spec: string }> {
  function* prepare(request: Request<{ spec: string }>): Steps<void> {
    const name = request.params.spec;
    // The studio's worker runs previews.
    if (keys.requireTrial(queryText(request, "key"), name) === "preview") return;
    const spec = yield* inLanguageInSteps(yield* cache.runnableInSteps(name), queryText(request, "language"));
    const mode = queryText(request, "mode");
    if (mode) yield* warmUp(spec, parseMode(mode), queryText(request, "transaction"));
  }
  return (request, _, next) => {
    withErrands(handOver, () => prepare(request)).catch(() => undefined);
    next();
  };
}

/** What the holder of a trial link may do. */
export function trialRoutes({ keys, cache, handOver }: Services, toWorker: RequestHandler): Router {
  let uploads = 0;
  return (
    Router()
      // A page whose link is refused still says so in the link's language.
      .get("/api/words/:language", ({ params: { language } }, response) => {
        response.json(isLanguageTag(language) ? pageWords(language, shippedWording(language)) : {});
      })
      .use(trialKeyNeeded(keys))
      .get("/api/try/:spec", async (request, response) => {
        const spec = await withErrands(handOver, function* () {
          return yield* inLanguageInSteps(
            yield* cache.runnableInSteps(request.params.spec),
            queryText(request, "language"),
          );
        });
        response.json({
          title: spec.title,
          transactions: spec.activities.all.filter(isEnterable).map(({ name }) => name),
          ...pageWords(spec.language, spec.wording),
        } satisfies TrialBody);
      })
      .post("/api/try/:spec/batch", (request, response, next) => {
        if (uploads === MOST_UPLOADS_AT_ONCE)
          throw new Refusal("busy", `${MOST_UPLOADS_AT_ONCE} files are being entered already; try again soon.`);
        uploads++;
        response.on("close", () => uploads--);
        return toWorker(request, response, next);
      })
  );
}

const PAGE_CODES = new Set([...Object.keys(PAGE_WORDS), ...Object.keys(REFUSAL_WORDS), ...SHARED_CODES]);

function pageWords(language: string | undefined, wording: Wording): PageWordsBody {
  const words = Object.entries(wording).filter(([code]) => PAGE_CODES.has(code));
  if (words.length === 0) return {};
  return { language, direction: isRightToLeft(language) ? "rtl" : undefined, words: Object.fromEntries(words) };
}
