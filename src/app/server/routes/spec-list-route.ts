import { Router } from "express";
import { enterableTransactions } from "../../../engine/fields.ts";
import type { SpecListing, SpecsBody } from "../api-types.ts";
import { queryText } from "../http/request.ts";
import type { Services } from "../services.ts";
import type { CachedSpec } from "../spec-cache.ts";
import { trialEntry } from "../trial-entry.ts";

export function specListRoute(services: Services): Router {
  const { cache, publicUrl } = services;
  return Router().get("/api/specs", (request, response) => {
    const only = queryText(request, "name");
    response.json({
      specs: cache
        .all()
        .filter(([name]) => name === (only ?? name))
        .map(([name, spec]) => listSpec(services, name, spec)),
      publicUrl: publicUrl?.origin,
    } satisfies SpecsBody);
  });
}

function listSpec({ keys }: Services, name: string, { spec, draft, problems, file }: CachedSpec): SpecListing {
  const transactions = spec ? enterableTransactions(spec).map((transaction) => transaction.name) : [];
  const trialKey = transactions.length > 0 ? keys.trial(name) : undefined;
  return {
    name,
    file,
    title: draft?.title ?? name,
    elements: spec?.elements.all.length ?? 0,
    transactions,
    problems,
    trialKey,
    ...trialEntry(spec),
  };
}
