import type { ErrorRequestHandler, RequestHandler } from "express";
import { Refusal } from "../../../common/refusal.ts";
import { renderHtml } from "../../../common/report/render-html.tsx";
import { tooLarge } from "./request.ts";
import { asRefusal, type Services } from "../services.ts";

const STATUSES: Record<string, number | undefined> = {
  "owner-only": 401,
  "bad-key": 401,
  "bad-host": 403,
  "bad-origin": 403,
  "not-found": 404,
  "unknown-spec": 404,
  "unknown-session": 404,
  "unknown-report": 404,
  "outside-workspace": 403,
  "unknown-study": 404,
  "broken-spec": 409,
  "broken-study": 409,
  "study-closed": 409,
  "changed-on-disk": 409,
  "unknown-job": 404,
  cancelled: 409,
  "job-limit": 422,
  "bad-setting": 500,
  "cannot-write": 503,
  "too-large": 413,
  internal: 500,
  storage: 503,
  busy: 503,
};

const notFoundRefusal = (): Refusal => new Refusal("not-found", "There is nothing at this address.");

export const notFound: RequestHandler = (_, __, next) => next(notFoundRefusal());

/** Answers any error with a code and a sentence: as JSON for programs, and as a page for people. */
export function refusalResponse(services: Services): ErrorRequestHandler {
  // express recognises an error handler by its four parameters.
  // eslint-disable-next-line @typescript-eslint/no-unused-vars
  return (error: unknown, request, response, _next) => {
    const { code, message } = fromExpress(error) ?? asRefusal(services, error);
    // Once the headers are sent, only a broken connection can tell the client that the download is incomplete.
    if (response.headersSent) return void response.destroy();
    response.removeHeader("Content-Disposition");
    response.removeHeader("Content-Type");
    response.status(STATUSES[code] ?? 400);
    if (request.path.startsWith("/api/")) response.json({ type: "refused", code, message });
    else response.send(renderHtml({ title: "This page cannot be shown", finding: message, facts: [], sections: [] }));
  };
}

/** express and its body parser mark a client's fault with a status below 500. */
function fromExpress(error: unknown): Refusal | undefined {
  if (!(error instanceof Error && "status" in error && Number(error.status) < 500)) return undefined;
  if (error.status === 413) return tooLarge();
  if (error.status === 404) return notFoundRefusal();
  return new Refusal("bad-request", `The request cannot be read: ${error.message}.`);
}
