import { COMMAND_SIGNS } from "../../../engine/input.ts";
import type { JSX } from "preact";
import type { TranscriptLine } from "../../../engine/views/view.ts";
import { type ControlCode, controlWord } from "../../../spec/wording/control-words.ts";
import type { Opening } from "./channel.ts";
import { canContinue } from "./channel.ts";
import { deviceKind } from "./device.ts";
import { DialogueEntry, TrialLanguagePicker, TroubleBanner, useTrial } from "./entry.tsx";
import { Alert, Frame, ReportsLink } from "./frame.tsx";
import { type FullAddress, ticketMemory, type TrialAddress } from "./trial-address.ts";
import { useShippedWords } from "./use-trial-body.ts";
import { utcOffset } from "./utc-offset.ts";

/** The part of the address to ask for again, when it is why the session did not start. */
const AT_FAULT: Record<string, keyof TrialAddress | undefined> = {
  "bad-key": "key",
  "bad-user": "user",
  "unknown-language": "language",
  "unknown-mode": "mode",
  "unknown-transaction": "transaction",
};

interface Props {
  readonly address: FullAddress;
  readonly onRestart: (address: TrialAddress) => void;
}

export function DialoguePage({ address, onRestart }: Props): JSX.Element {
  const memory = ticketMemory(address);
  const ticket = memory.get();
  const opening: Opening = ticket
    ? { type: "resume", protocol: 1, ...ticket }
    : { type: "start", protocol: 1, ...address, device: deviceKind(), utcOffset: utcOffset() };
  const trial = useTrial(opening, address.mode, (started) => memory.set(started));
  const { view, refusal, isOver } = trial;
  const shipped = useShippedWords(refusal && !view ? address.language : undefined);
  const words = view?.words ?? shipped?.words;
  const say = (code: ControlCode): string => controlWord(words, code, { count: view?.records });
  const atFault = refusal && AT_FAULT[refusal.code];
  const isForm = view?.mode === "form";
  const isPastStart = isForm && (view.records > 0 || (trial.controller?.state.page ?? 1) > 1);
  return (
    <Frame
      title={view?.title ?? say(refusal ? "cannot-start" : "starting")}
      status={
        view && !isForm ? `${address.user} · ${say(view.records === 1 ? "one-stored" : "count-stored")}` : undefined
      }
      aside={<TrialLanguagePicker trial={trial} />}
    >
      <TroubleBanner trial={trial} />
      {!isOver && !isPastStart && (
        <p class="notice-line">
          <bdi>{trial.notice}</bdi>
        </p>
      )}
      <Alert message={refusal?.message} />
      <DialogueEntry trial={trial} />
      {trial.onSheet && view?.ended && (
        <p class="outcome" role="alert">
          {lastWords(trial.lines)}
        </p>
      )}
      {isOver && (
        <div class="actions">
          {view?.ended && <ReportsLink session={view.session} words={words} />}
          {canContinue(refusal) && <button onClick={() => location.reload()}>{say("continue-here")}</button>}
          <button onClick={() => onRestart(atFault ? { ...address, [atFault]: undefined } : address)}>
            {say(view ? "start-again" : "try-again")}
          </button>
        </div>
      )}
    </Frame>
  );
}

/** Finish leaves the transaction before it ends the session, and a record that this dropped must not go unmentioned. */
function lastWords(lines: readonly TranscriptLine[]): string {
  const [leaving = 0] = lines.flatMap(({ kind }, index) => (kind === "input" ? index : [])).slice(-2);
  const from = lines[leaving]?.text === COMMAND_SIGNS.leave ? leaving : lines.length - 1;
  return lines
    .slice(from)
    .flatMap(({ kind, text }) => (kind === "notice" ? text : []))
    .join(" ");
}
