import express, { Router } from "express";
import * as z from "zod";
import { DEVICES } from "../../../engine/events.ts";
import { variantAfter } from "../../../engine/study-plan.ts";
import { Refusal } from "../../../common/refusal.ts";
import { inSlices } from "../../../common/steps.ts";
import { warmUp } from "../../../log/session/warm-up.ts";
import { digest } from "../../../log/session/tokens.ts";
import { Session } from "../../../log/session/session.ts";
import type { EventLog } from "../../../log/event-log.ts";
import { inLanguageInSteps } from "../../../spec/languages/in-language.ts";
import { isRightToLeft } from "../../../spec/languages/languages.ts";
import { controlWording } from "../../../spec/wording/say.ts";
import { assign, requireOpen, startPart } from "../../../study/assignment.ts";
import type { Study } from "../../../study/build-study.ts";
import { invitationTo } from "../../../study/invitation.ts";
import { languageIn, languagesOf, requireStudyLanguage } from "../../../study/study-languages.ts";
import type { InvitationBody, TicketBody } from "../api-types.ts";
import { bodyOf, keyOf, queryText } from "../http/request.ts";
import type { Services } from "../services.ts";
import type { Sockets } from "../socket/socket-endpoint.ts";
import { utcOffsetFormat } from "../utc-offset.ts";

const ticketFormat = z.object({ session: z.string(), token: z.string() });
type Ticket = z.output<typeof ticketFormat>;
const joinFormat = z.object({
  after: ticketFormat.optional(),
  utcOffset: utcOffsetFormat,
  language: z.string().optional(),
  device: z.enum(DEVICES).optional(),
});
type Setting = Omit<z.output<typeof joinFormat>, "after">;

/** What the holder of a study's link may do. The session itself is then resumed on the socket. */
export function participantRoutes({ keys, studies, log }: Services, sockets: Sockets): Router {
  // One at a time, so that each newcomer's number and order follow from what is stored of those before.
  let lastJoin: Promise<unknown> = Promise.resolve();
  return Router()
    .use("/api/study/:study", (request, _, next) => {
      keys.requireStudy(keyOf(request), request.params.study);
      next();
    })
    .get("/api/study/:study", async (request, response) => {
      const { study, closed } = await studies.whenRunnable(request.params.study);
      const { words, ...texts } = await inSlices(invitationTo(study, queryText(request, "language")));
      response.json({
        ...texts,
        closed,
        direction: isRightToLeft(texts.language) ? "rtl" : undefined,
        languages: languagesOf(study.variants),
        words: controlWording(words),
      } satisfies InvitationBody);
    })
    .post("/api/study/:study/join", express.json(), async (request, response) => {
      const { after, language: wanted, ...body } = bodyOf(request, joinFormat);
      const { study: known } = await studies.whenRunnable(request.params.study);
      const language =
        wanted === undefined ? after && log.languagesOf(after.session).at(-1) : requireStudyLanguage(known, wanted);
      const setting = { ...body, language };
      const join = async (): Promise<Ticket> => {
        // Asked again, since the one before may have pinned the study.
        const status = await studies.whenRunnable(request.params.study);
        const { study } = status;
        if (after) return nextPart(log, study, after, setting);
        requireOpen(status);
        // Refuse now if the server is full; otherwise the participant would count as started without seeing a document.
        if (sockets.noRoom) throw sockets.noRoom;
        return ticketOnceStored(startPart(log, study, { ...assign(log, study), ...setting }));
      };
      // First, so that a study which is not ready keeps nobody else from joining theirs.
      for (const { spec, mode, documents } of known.variants) {
        const translated = await inSlices(inLanguageInSteps(spec, languageIn(spec, language)));
        await inSlices(warmUp(translated, mode, documents[0]?.transaction));
      }
      const joined = lastJoin.then(join, join);
      lastJoin = joined;
      const ticket = await joined;
      const { mode, user } = log.session(ticket.session);
      response.json({ ...ticket, mode, user } satisfies TicketBody);
    });
}

async function ticketOnceStored(session: Session): Promise<Ticket> {
  await session.latest;
  return { session: session.id, token: session.token };
}

/** The session for the participant's next variant. Its token is derived from the last one, so a repeated request gets the same session. */
function nextPart(log: EventLog, study: Study, after: Ticket, setting: Setting): Ticket | Promise<Ticket> {
  Session.requireToken(log, after.session, after.token);
  const last = log.studies.placeOf(after.session);
  const order = last?.order.split("\n") ?? [];
  const variant = last?.name === study.name ? variantAfter({ order, variant: last.variant }) : undefined;
  if (variant === undefined || !log.hasEnded(after.session))
    throw new Refusal("no-next-part", "No other part of the study is due after that session.");
  const token = digest(`after ${after.token}`);
  const { user } = log.session(after.session);
  const begun = log.studies.sessionInVariant(study.name, user, variant);
  return begun
    ? { session: begun, token }
    : ticketOnceStored(startPart(log, study, { user, order, variant, token, ...setting }));
}
