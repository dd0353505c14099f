import { Router } from "express";
import { enterableTransactions } from "../../../engine/fields.ts";
import type { SpecListing, SpecsBody } from "../api-types.ts";
import type { Services } from "../services.ts";
import type { CachedSpec } from "../spec-cache.ts";

export function specListRoute(services: Services): Router {
  const { cache, publicUrl } = services;
  return Router().get("/api/specs", (_, response) => {
    response.json({
      specs: cache.all().map(([name, spec]) => listSpec(services, name, spec)),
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
  };
}
