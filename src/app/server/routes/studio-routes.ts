import { randomUUID } from "node:crypto";
import { type Response, Router } from "express";
import { LRUCache } from "lru-cache";
import * as z from "zod";
import { changeFormat } from "../../../spec/editing/change.ts";
import { toWire } from "../../../spec/editing/data.ts";
import { outlineOf } from "../../../spec/describe/outline.ts";
import { changedOnDisk, type Revision } from "../../../spec/editing/spec-file.ts";
import { whatItAccepts } from "../../../engine/views/help.ts";
import { validateElement } from "../../../engine/validation/validate-field.ts";
import { pictureOf } from "../../../engine/fields.ts";
import { patchFor } from "../../../common/patch.ts";
import { Refusal } from "../../../common/refusal.ts";
import { inSlices } from "../../../common/steps.ts";
import { warmUpAsBefore } from "../../../log/session/warm-up.ts";
import { specJsonSchema } from "../../../spec/format/json-schema.ts";
import { isName } from "../../../spec/names.ts";
import { versionOf } from "../../../log/event-log.ts";
import type { AnswerBody, StudioBody, StudioPatchBody } from "../api-types.ts";
import { bodyOf, queryText, takeJson } from "../http/request.ts";
import type { Services } from "../services.ts";
import { trialEntry } from "../trial-entry.ts";

const MOST_REPLIES_KEPT = 4;

const BODIES = {
  spec: z.object({ title: z.string().refine(isName, "a title is one line of text") }),
  changes: z.object({ base: z.string(), changes: z.array(changeFormat) }),
  text: z.object({ base: z.string(), text: z.string() }),
  settle: z.object({ text: z.string(), keep: z.enum(["mine", "disk"]) }),
  answer: z.object({ element: z.string(), answer: z.string() }),
};

/** What the studio reads and writes. Every write names the revision that it builds on. */
export function studioRoutes(services: Services): Router {
  const { cache, keys } = services;
  // A large spec's reply takes longer to write, send and read than the spec takes to check.
  const replies = new LRUCache<string, StudioBody>({ max: MOST_REPLIES_KEPT });
  const sendSpec = (response: Response, name: string, revision: Revision, copy?: string): void => {
    const { id, text, draft, problems } = revision;
    const body: StudioBody = {
      name,
      file: cache.file(name).shownAs,
      title: draft.title,
      revision: id,
      version: versionOf(draft.sources),
      text,
      problems,
      outline: outlineOf(draft, pictureOf),
      previewKey: keys.preview(name),
      trialKey: keys.trial(name),
      ...trialEntry(revision.spec),
      copy,
      reply: randomUUID(),
    };
    const since = replies.get(queryText(response.req, "since") ?? "");
    const patch = since && patchFor(since, body);
    replies.set(body.reply, body);
    response.type("json").send(toWire(patch ? ({ patch } satisfies StudioPatchBody) : body));
  };
  const save = (response: Response, name: string, base: string, make: (current: Revision) => Revision): void => {
    const file = cache.file(name);
    const current = file.current();
    if (current.id !== base) throw changedOnDisk(file.shownAs);
    const revision = make(current);
    file.save(revision, base);
    sendSpec(response, name, revision);
    // While the page takes in the reply, and before its preview starts again.
    if (revision.spec) void inSlices(warmUpAsBefore(revision.spec));
  };

  return Router()
    .get("/api/schema", (_, response) => void response.type("json").send(specJsonSchema()))
    .post("/api/specs", takeJson, (request, response) => {
      response.status(201).json({ name: cache.add(bodyOf(request, BODIES.spec).title.trim()) });
    })
    .get("/api/specs/:spec", (request, response) => {
      const revision = cache.file(request.params.spec).current();
      if (queryText(request, "known") === versionOf(revision.draft.sources)) response.json(null);
      else sendSpec(response, request.params.spec, revision);
    })
    .post("/api/specs/:spec/changes", takeJson, (request, response) => {
      const [{ spec }, { base, changes }] = [request.params, bodyOf(request, BODIES.changes)];
      save(response, spec, base, (current) => cache.file(spec).changed(current, changes));
    })
    .post("/api/specs/:spec/text", takeJson, (request, response) => {
      const [{ spec }, { base, text }] = [request.params, bodyOf(request, BODIES.text)];
      save(response, spec, base, () => cache.file(spec).checked(text));
    })
    .post("/api/specs/:spec/settle", takeJson, (request, response) => {
      const [{ spec }, { text, keep }] = [request.params, bodyOf(request, BODIES.settle)];
      const file = cache.file(spec);
      const [disk, mine] = [file.current(), file.checked(text)];
      const copy = cache.add(
        `${spec} ${keep === "mine" ? "from disk" : "from studio"}`,
        keep === "mine" ? disk.text : mine.text,
      );
      if (keep === "mine") file.save(mine, disk.id);
      sendSpec(response, spec, file.current(), cache.file(copy).shownAs);
    })
    .post("/api/specs/:spec/answer", takeJson, (request, response) => {
      const { element: name, answer } = bodyOf(request, BODIES.answer);
      const { draft } = cache.file(request.params.spec).current();
      const element = draft.elements.find(name);
      if (!element) throw new Refusal("unknown-element", `There is no element "${name}".`);
      // Nothing here is logged, so the designer may see a secret's value unmasked.
      const outcome = validateElement(draft, { ...element, secret: false }, answer, "prompt");
      response.json({ accepts: whatItAccepts(draft, element), outcome } satisfies AnswerBody);
    });
}
