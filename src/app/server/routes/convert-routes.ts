import { Router } from "express";
import { TARGETS } from "../../../convert/export/target-names.ts";
import type { ExportBody } from "../api-types.ts";
import { queryText } from "../http/request.ts";
import type { Services } from "../services.ts";

/** Export. Its code is loaded when first wanted, which for most servers is never. */
export function convertRoutes({ cache }: Services): Router {
  return Router().get("/api/specs/:spec/export/:target{/losses}", async (request, response) => {
    const { exportSpec, parseTarget } = await import("../../../convert/export/export-spec.ts");
    const [{ spec }, target] = [request.params, parseTarget(request.params.target)];
    const { content, losses } = await exportSpec(cache.runnable(spec), target, {
      transaction: queryText(request, "transaction"),
    });
    if (request.path.endsWith("/losses"))
      response.json({ losses, text: typeof content === "string" ? content : undefined } satisfies ExportBody);
    else response.attachment(`${spec}.${TARGETS[target].ending}`).send(Buffer.from(content));
  });
}
