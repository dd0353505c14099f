import path from "node:path";
import express, { type Express, type RequestHandler } from "express";
import helmet from "helmet";
import { participantRoutes } from "./routes/participant-routes.ts";
import { notFound, refusalResponse } from "./http/refusal-response.ts";
import { ownerOnly, refuseTooLarge } from "./http/request.ts";
import type { Services } from "./services.ts";
import type { SiteCheck } from "./http/site-check.ts";
import type { Sockets } from "./socket/socket-endpoint.ts";
import { prepareTrial, trialRoutes } from "./routes/trial-routes.ts";

interface AppParts {
  readonly checkSite: SiteCheck;
  /** The folder of the built pages. */
  readonly pages: string;
  readonly sockets: Sockets;
  readonly toReports: RequestHandler;
  readonly toStudio: RequestHandler;
}

const STUDIO_PATHS = [
  "/api/schema",
  "/api/specs{/:spec}",
  ...["changes", "text", "settle", "answer"].map((edit) => `/api/specs/:spec/${edit}`),
];

/** The participants' HTTP routes; the owner's are passed on. Every route after `ownerOnly` needs the owner's key. */
export function createApp(services: Services, { checkSite, pages, sockets, toReports, toStudio }: AppParts): Express {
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
      .get("/try/:spec", prepareTrial(services), page("try.html"))
      .get("/study/:study", page("try.html"))
      .use(refuseTooLarge)
      .use(trialRoutes(services, toReports))
      .use(participantRoutes(services, sockets))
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
      .get("/api/status", (_, response) => {
        response.json({ ...sockets.counts(), megabytes: Math.round(process.memoryUsage.rss() / 2 ** 20) });
      })
      .all(STUDIO_PATHS, toStudio)
      .all("/api/*rest", toReports)
      .use(notFound)
      .use(refusalResponse(services))
  );
}
