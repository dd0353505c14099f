import type { Workspace } from "../../../common/files/workspace.ts";
import { Refusal } from "../../../common/refusal.ts";
import { atOnce } from "../../../common/steps.ts";
import { variantAfter } from "../../../engine/study-plan.ts";
import { EventLog } from "../../../log/event-log.ts";
import { Session } from "../../../log/session/session.ts";
import { confirmationTexts, readConfirmation } from "../../../spec/wording/confirmation.ts";
import { controlWording, say } from "../../../spec/wording/say.ts";
import { assign, findVariant, type Participation, requireOpen, startPart } from "../../../study/assignment.ts";
import type { Study } from "../../../study/build-study.ts";
import { type Invitation, invitationTo } from "../../../study/invitation.ts";
import { anyRunner } from "../../../study/machine/study-runner.ts";
import { StudyFile } from "../../../study/study-file.ts";
import { languageIn, requireStudyLanguage } from "../../../study/study-languages.ts";
import { machineOffset } from "../../machine-clock.ts";
import { converse } from "../../terminal/converse.ts";
import type { LineSource } from "../../terminal/line-sources.ts";
import { EXIT, printLine } from "../output.ts";
import { showErrors, warnIfChanged } from "../spec-operand.ts";

interface Options {
  readonly user?: string;
  readonly variant?: string;
  readonly language?: string;
  readonly lines: () => LineSource;
  readonly asksConsent: boolean;
}

/** Runs one participant from where they left off. At the end of input their session stays open, to be resumed. */
export async function runStudy(workspace: Workspace, file: string, options: Options): Promise<number> {
  const studyFile = new StudyFile(workspace, workspace.locate(file), file);
  const status = EventLog.reading(workspace.logFile, (log) => studyFile.status(log)) ?? studyFile.status(undefined);
  const { study } = status;
  if (!study) return showErrors(file, status.problems, "nobody can start it");
  warnIfChanged(file, status);
  const wanted = options.language === undefined ? undefined : requireStudyLanguage(study, options.language);
  const log = new EventLog(workspace.logFile);
  const source = options.lines();
  try {
    // If there was no log until now, this stores the documents that have just been worked out.
    studyFile.status(log);
    const { participation, open, isNew, earlier } = findParticipation(log, study, options);
    if (isNew) requireOpen(status);
    if (isNew && !(await consents(atOnce(invitationTo(study, wanted)), source, options.asksConsent))) return EXIT.done;
    let language = wanted ?? (earlier && log.languagesOf(earlier).at(-1));
    const start = (variant: string): Session =>
      startPart(log, study, { ...participation, variant, language, device: "terminal", utcOffset: machineOffset() });
    if (open && wanted) await switchLanguage(open, wanted);
    let session = open ?? start(participation.variant);
    for (let { variant } = participation; ; session = start(variant)) {
      const before = session.position.progress.language;
      await converse(session, source, { pauses: true });
      // A variant that only fell back to its own language does not decide the next one's.
      if (session.position.progress.language !== before) ({ language } = session.position.progress);
      const next = session.ended ? variantAfter({ order: participation.order, variant }) : undefined;
      if (next === undefined) break;
      variant = next;
    }
    printLine(
      session.ended
        ? `${participation.user} has finished.`
        : `Stopped. To go on from here, run this again with --user ${participation.user}`,
    );
    return EXIT.done;
  } finally {
    source.close();
    log.close();
  }
}

async function switchLanguage(session: Session, wanted: string): Promise<void> {
  const { spec, progress } = session.position;
  const language = languageIn(spec, wanted);
  if (language !== (progress.language ?? language)) await session.take({ language });
}

/** `earlier` is the participant's latest session. */
function findParticipation(
  log: EventLog,
  study: Study,
  options: Options,
): { participation: Participation; open?: Session; isNew: boolean; earlier?: string } {
  const wanted = options.variant === undefined ? undefined : findVariant(study, options.variant).name;
  const fresh = assign(log, study);
  const user = options.user ?? fresh.user;
  const own = log.studies.sessions(study.name).filter((session) => session.user === user && session.kind === "trial");
  const last = own.findLast(({ variant }) => variant === (wanted ?? variant));
  if (!last)
    return { participation: wanted ? { user, order: [wanted], variant: wanted } : { ...fresh, user }, isNew: true };
  const participation = { user, order: wanted ? [wanted] : last.order.split("\n"), variant: last.variant };
  const session = Session.reopen(log, last.id, anyRunner);
  if (!session.ended) return { participation, open: session, isNew: false, earlier: last.id };
  const next = variantAfter(participation);
  if (next === undefined)
    throw new Refusal("study-finished", `${user} has already finished ${wanted ? `variant ${wanted}` : "this study"}.`);
  return { participation: { ...participation, variant: next }, isNew: false, earlier: last.id };
}

/** Piped answers come from whoever runs the study, who is responsible for consent. */
async function consents({ title, notice, words }: Invitation, source: LineSource, asks: boolean): Promise<boolean> {
  for (const line of [title, ...notice.split("\n"), ""]) printLine(line);
  if (!asks) return true;
  const wording = controlWording(words);
  printLine(say(words, "consent-question", confirmationTexts(wording)));
  const reply = (await source.read())?.trim() ?? "";
  const soundsLikeYes = /^y/i.test(reply) && !/^y/i.test(wording?.no ?? "");
  const agrees = (readConfirmation(wording, reply) ?? (soundsLikeYes ? "yes" : "no")) === "yes";
  if (!agrees) printLine(say(words, "nothing-recorded"));
  return agrees;
}
