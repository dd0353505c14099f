import { Router } from "express";
import { scriptOfSession } from "../../../testing/scripts/from-session.ts";
import { ScriptFiles } from "../../../testing/scripts/script-files.ts";
import type { Services } from "../services.ts";

/** Saves a session as a script. Running and generating scripts are jobs. */
export function testingRoutes({ workspace, log }: Services): Router {
  return Router().post("/api/sessions/:id/script", (request, response) => {
    const { id, spec } = log.session(request.params.id);
    response.json({ file: new ScriptFiles(workspace).save(scriptOfSession(log, id), `${spec}-${id}`) });
  });
}
