import path from "node:path";
import express, { type Express, type RequestHandler } from "express";
import helmet from "helmet";
import { Refusal } from "../refusal.ts";
import { convertRoutes } from "./convert-routes.ts";
import { ownerRoutes } from "./owner-routes.ts";
import { participantRoutes } from "./participant-routes.ts";
import { refusalResponse } from "./refusal-response.ts";
import { ownerOnly } from "./request.ts";
import type { Services } from "./services.ts";
import type { SiteCheck } from "./site-check.ts";
import { studioRoutes } from "./studio-routes.ts";
import { studyRoutes } from "./study-routes.ts";
import { testingRoutes } from "./testing-routes.ts";
import { trialRoutes } from "./trial-routes.ts";

/** The HTTP side. Whatever comes after `ownerOnly` needs the owner's key. `pages` is the folder of the built pages. */
export function createApp(services: Services, checkSite: SiteCheck, pages: string): Express {
  const page =
    (name: string): RequestHandler =>
    (_, response) =>
      response.sendFile(name, { root: pages });

  return (
    express()
      // Plain HTTP must keep working on a local network; TLS is a proxy's job.
      .use(
        helmet({
          strictTransportSecurity: false,
          contentSecurityPolicy: { directives: { upgradeInsecureRequests: null } },
        }),
      )
      .use((request, _, next) => next(checkSite(request)))
      .use("/assets", express.static(path.join(pages, "assets"), { immutable: true, maxAge: "1y", fallthrough: false }))
      .use((_, response, next) => {
        response.set("Cache-Control", "no-store");
        next();
      })
      .get("/healthz", (_, response) => void response.json({ ok: true }))
      .get(["/try/:spec", "/study/:study"], page("try.html"))
      .use(trialRoutes(services))
      .use(participantRoutes(services))
      .use(ownerOnly(services.keys))
      .get(
        [
          "/",
          "/specs/:spec{/:page}",
          "/sessions",
          "/sessions/:id{/:report}",
          "/studies{/:study}",
          "/new-study",
          "/analysis/:spec",
        ],
        page("owner.html"),
      )
      .use(ownerRoutes(services))
      .use(studyRoutes(services))
      .use(testingRoutes(services))
      .use(convertRoutes(services))
      .use(studioRoutes(services))
      .use((_, __, next) => next(new Refusal("not-found", "There is nothing at this address.")))
      .use(refusalResponse(services))
  );
}
