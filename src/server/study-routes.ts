import express, { type Request, type Response, Router } from "express";
import * as z from "zod";
import { type Analysis, analyzeSpec, analyzeStudy } from "../analysis/analysis.ts";
import { analysisReport } from "../analysis/report/report.ts";
import type { Selection } from "../analysis/selection.ts";
import { extensionOf } from "../document/report.ts";
import { Versions } from "../reports/design/versions.ts";
import type { SessionKind } from "../store/session-row.ts";
import { addStudy, newStudyFormat } from "../study/new-study.ts";
import { simulate, USUAL_KEYER } from "../study/simulate.ts";
import type { NewStudyBody, StudiesBody, StudyListing } from "./api-types.ts";
import { bodyOf, kindIn, LARGEST_UPLOAD_MB, queryText } from "./request.ts";
import { sendReport } from "./send-report.ts";
import type { Services } from "./services.ts";

const SIMULATED_AT_A_TIME = 20;

/** What the owner does with studies, and the analyses. */
export function studyRoutes(services: Services): Router {
  const { studies, shelf, log, workspace, publicUrl } = services;
  const send = (request: Request, response: Response, name: string, analysis: Analysis): void => {
    const origin = request.path.endsWith("/page") ? "" : (publicUrl?.origin ?? `${request.protocol}://${request.host}`);
    sendReport(
      request,
      response,
      analysisReport(analysis, origin),
      (format) => `${name}-analysis.${extensionOf(format)}`,
    );
  };
  return Router()
    .use("/api/studies", express.json({ limit: `${LARGEST_UPLOAD_MB}mb` }))
    .get("/api/studies", (_, response) => {
      response.json({
        studies: studies.names().map((name) => listStudy(services, name)),
        publicUrl: publicUrl?.origin,
      } satisfies StudiesBody);
    })
    .post("/api/studies", (request, response) => {
      const isTaken = (name: string): boolean => log.studySessions(name).length > 0;
      response.json(addStudy(workspace, bodyOf(request, newStudyFormat), isTaken) satisfies NewStudyBody);
    })
    .post("/api/studies/:study/closed", (request, response) => {
      const { study } = request.params;
      studies.runnable(study);
      studies.file(study).setClosed(bodyOf(request, z.object({ closed: z.boolean() })).closed);
      response.json(listStudy(services, study));
    })
    .post("/api/studies/:study/simulate", async (request, response) => {
      const name = request.params.study;
      const rehearsal = {
        participants: SIMULATED_AT_A_TIME,
        seed: log.studySessions(name).length + 1,
        keyerFor: () => USUAL_KEYER,
      };
      let done = 0;
      for await (done of simulate(log, studies.runnable(name).study, rehearsal));
      response.json({ participants: done });
    })
    .get("/api/studies/:study/analysis{/page}", (request, response) => {
      const name = request.params.study;
      const selection = selectionOf(request);
      const accounts = studies.accountsFor(`study ${selection.kind} ${name}`);
      send(request, response, name, analyzeStudy(accounts, studies.runnable(name).study, selection));
    })
    .get("/api/specs/:spec/analysis{/page}", (request, response) => {
      const name = request.params.spec;
      const { draft } = shelf.file(name).current();
      const wanted = queryText(request, "version");
      const selection = { ...selectionOf(request), version: wanted && new Versions(log, draft).hashOf(wanted) };
      const accounts = studies.accountsFor(`spec ${selection.kind} ${name}`);
      send(request, response, name, analyzeSpec(accounts, draft, selection, queryText(request, "by")));
    });
}

function selectionOf(request: Request): Selection {
  const [mode, user, from, to] = ["mode", "user", "from", "to"].map((key) => queryText(request, key));
  return { kind: kindIn(request), mode, user, from, to };
}

function listStudy({ studies, keys, log }: Services, name: string): StudyListing {
  const { study, title, closed, pinned, changed, problems } = studies.standing(name);
  const sessions = log.studySessions(name);
  const people = (kind: SessionKind): number =>
    new Set(sessions.filter((own) => own.kind === kind).map(({ user }) => user)).size;
  return {
    name,
    file: studies.file(name).shownAs,
    title,
    closed,
    pinned,
    changed,
    problems,
    participants: people("trial"),
    simulated: people("simulated"),
    key: study && keys.study(name),
  };
}
