import express, { type Express } from "express";
import { analysisRoutes } from "../routes/analysis-routes.ts";
import { batchRoute } from "../routes/batch-route.ts";
import { convertRoutes } from "../routes/convert-routes.ts";
import { designRoutes } from "../routes/design-routes.ts";
import { jobRoutes } from "../routes/job-routes.ts";
import { notFound, refusalResponse } from "../http/refusal-response.ts";
import { ownerOnly } from "../http/request.ts";
import type { Services } from "../services.ts";
import { sessionRoutes } from "../routes/session-routes.ts";
import { studyRoutes } from "../routes/study-routes.ts";
import { testingRoutes } from "../routes/testing-routes.ts";

/** The routes whose work may be long. Any local program can reach the worker's port, so they check the keys again. */
export function createWorkerApp(services: Services, stopping: AbortSignal): Express {
  return express()
    .disable("x-powered-by")
    .use(batchRoute(services, stopping))
    .use(ownerOnly(services.keys))
    .use(studyRoutes(services))
    .use(sessionRoutes(services))
    .use(analysisRoutes(services))
    .use(designRoutes(services))
    .use(testingRoutes(services))
    .use(jobRoutes(services, stopping))
    .use(convertRoutes(services))
    .use(notFound)
    .use(refusalResponse(services));
}
