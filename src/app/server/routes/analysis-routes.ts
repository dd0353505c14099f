import { LRUCache } from "lru-cache";
import { type Request, type Response, Router } from "express";
import { type Analysis, analyzeSpec, analyzeStudy } from "../../../analysis/analysis.ts";
import { Versions } from "../../../analysis/design-reports/versions.ts";
import { MetricsCache, type Selection } from "../../../analysis/selection.ts";
import { analysisReport } from "../../../analysis/usability-report/report.ts";
import { extensionOf } from "../../../common/report/report.ts";
import { inSlices, type Steps } from "../../../common/steps.ts";
import { kindIn, queryText } from "../http/request.ts";
import { sendReport } from "../http/send-report.ts";
import type { Services } from "../services.ts";

const MOST_ANALYSES_KEPT = 8;

/** The analyses of a study and of a spec. */
export function analysisRoutes({ studies, cache, log, publicUrl }: Services): Router {
  const kept = new LRUCache<string, MetricsCache>({ max: MOST_ANALYSES_KEPT, memoMethod: () => new MetricsCache(log) });
  /** What the last analysis of the same `subject` read. */
  const metricsFor = (subject: string): MetricsCache => kept.memo(subject);
  // In slices, so that this process's other reports, and its jobs' progress and Cancel, do not wait for it.
  const send = async (request: Request, response: Response, name: string, steps: Steps<Analysis>): Promise<void> => {
    const analysis = await inSlices(steps);
    const origin = request.path.endsWith("/page") ? "" : (publicUrl?.origin ?? `${request.protocol}://${request.host}`);
    return sendReport(
      request,
      response,
      analysisReport(analysis, origin),
      (format) => `${name}-analysis.${extensionOf(format)}`,
    );
  };
  return Router()
    .get("/api/studies/:study/analysis{/page}", (request, response) => {
      const name = request.params.study;
      const selection = { ...selectionOf(request), variant: queryText(request, "variant") };
      const metrics = metricsFor(`study ${selection.kind} ${name}`);
      return send(
        request,
        response,
        name,
        analyzeStudy(metrics, studies.runnable(name).study, selection, queryText(request, "by")),
      );
    })
    .get("/api/specs/:spec/analysis{/page}", (request, response) => {
      const name = request.params.spec;
      const { draft } = cache.file(name).current();
      const wanted = queryText(request, "version");
      const selection = { ...selectionOf(request), version: wanted && new Versions(log, draft).hashOf(wanted) };
      const metrics = metricsFor(`spec ${selection.kind} ${name}`);
      return send(request, response, name, analyzeSpec(metrics, draft, selection, queryText(request, "by")));
    });
}

function selectionOf(request: Request): Selection {
  const [mode, user, from, to] = ["mode", "user", "from", "to"].map((key) => queryText(request, key));
  return { kind: kindIn(request), mode, user, from, to };
}
