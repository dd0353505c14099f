import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Line } from "../../dialogue/view.ts";
import type { RefusedMessage, ViewMessage } from "../../server/protocol.ts";
import { counted } from "../../words.ts";
import { Channel, type Opening } from "./channel.ts";
import { Alert, Frame, ReportsLink } from "./frame.tsx";
import { LineDialogue } from "./line-dialogue.tsx";
import { ticketMemory, type TrialAddress } from "./trial-address.ts";

const MOST_LINES_KEPT = 300;

/** The part of the address to ask for again, when it is why the session did not start. */
const AT_FAULT: Record<string, keyof TrialAddress | undefined> = {
  "bad-key": "key",
  "bad-user": "user",
  "unknown-mode": "mode",
  "unknown-transaction": "transaction",
};

interface Props {
  readonly address: TrialAddress & Record<"key" | "mode" | "user", string>;
  readonly onRestart: (address: TrialAddress) => void;
}

export function DialoguePage({ address, onRestart }: Props): JSX.Element {
  const [{ view, lines }, setShown] = useState<{ view?: ViewMessage; lines: readonly Line[] }>({ lines: [] });
  const [trouble, setTrouble] = useState<string>();
  const [refusal, setRefusal] = useState<RefusedMessage>();
  const channel = useRef<Channel>(null);

  useLayoutEffect(() => {
    const memory = ticketMemory(address);
    const ticket = memory.get();
    const opening: Opening = ticket
      ? { type: "resume", protocol: 1, ...ticket }
      : { type: "start", protocol: 1, ...address };
    const opened = new Channel(opening, {
      onView(next, whole) {
        if (whole) memory.set({ session: next.session, token: next.token });
        setShown((last) => ({
          view: next,
          lines: [...(whole ? [] : last.lines), ...next.lines].slice(-MOST_LINES_KEPT),
        }));
      },
      onTrouble: setTrouble,
      onRefusal: setRefusal,
    });
    channel.current = opened;
    window.onbeforeunload = (event) => void (opened.waiting > 0 && event.preventDefault());
    return () => opened.close();
  }, []);

  const atFault = refusal && AT_FAULT[refusal.code];
  const over = view?.ended || refusal;
  return (
    <Frame
      title={view?.title ?? (refusal ? "The trial cannot start" : "Starting…")}
      status={view && `${address.user} · ${counted(view.records, "record")} stored`}
    >
      <div role="status">{trouble && !refusal && <p class="banner">{trouble}</p>}</div>
      <Alert message={refusal?.message} />
      {view && (
        <LineDialogue
          view={view}
          lines={lines}
          stopped={Boolean(refusal)}
          send={(text) => channel.current?.send({ text })}
        />
      )}
      {over && (
        <div class="actions">
          {view?.ended && <ReportsLink session={view.session} />}
          {refusal?.code === "taken-over" && <button onClick={() => location.reload()}>Continue here</button>}
          <button onClick={() => onRestart(atFault ? { ...address, [atFault]: undefined } : address)}>
            {view ? "Start a new session" : "Try again"}
          </button>
        </div>
      )}
    </Frame>
  );
}
