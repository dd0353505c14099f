import { Router } from "express";
import * as z from "zod";
import { inSlices } from "../../../common/steps.ts";
import type { SessionKind } from "../../../log/session-row.ts";
import type { StudyFile } from "../../../study/study-file.ts";
import type { StudiesBody, StudyListing } from "../api-types.ts";
import { bodyOf, takeJson } from "../http/request.ts";
import type { Services } from "../services.ts";

/** What the owner does with studies. */
export function studyRoutes(services: Services): Router {
  const { studies, publicUrl } = services;
  return Router()
    .get("/api/studies", async (_, response) => {
      response.json({
        studies: await Promise.all(studies.all().map((file) => listStudy(services, file))),
        publicUrl: publicUrl?.origin,
      } satisfies StudiesBody);
    })
    .post("/api/studies/:study/closed", takeJson, async (request, response) => {
      const { study } = request.params;
      await studies.whenRunnable(study);
      studies.file(study).setClosed(bodyOf(request, z.object({ closed: z.boolean() })).closed);
      response.json(await listStudy(services, studies.file(study)));
    })
    .use(["/api/studies/:study/analysis", "/api/studies/:study/simulate"], async (request, _, next) => {
      // Those routes would otherwise work its documents out all at once, and hold up other reports.
      await studies.whenRunnable(String(request.params.study));
      next();
    });
}

async function listStudy({ studies, keys, log }: Services, file: StudyFile): Promise<StudyListing> {
  const { name } = file;
  const { study, title, closed, pinned, changed, problems } = await inSlices(studies.check(file));
  const sessions = log.studies.sessions(name);
  const people = (kind: SessionKind): number =>
    new Set(sessions.filter((session) => session.kind === kind).map(({ user }) => user)).size;
  return {
    name,
    file: file.shownAs,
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
