import express, { type Express } from "express";
import { notFound, refusalResponse } from "../http/refusal-response.ts";
import { ownerOnly } from "../http/request.ts";
import { specListRoute } from "../routes/spec-list-route.ts";
import { studioRoutes } from "../routes/studio-routes.ts";
import type { Services } from "../services.ts";

/** The routes that read and edit specs. Any local program can reach the worker's port, so they check the key again. */
export function createStudioApp(services: Services): Express {
  return express()
    .disable("x-powered-by")
    .use(ownerOnly(services.keys))
    .use(specListRoute(services))
    .use(studioRoutes(services))
    .use(notFound)
    .use(refusalResponse(services));
}
