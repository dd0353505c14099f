import "./study.css";
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { type ControlCode, controlWord } from "../../../../spec/wording/control-words.ts";
import type { InvitationBody, TicketBody } from "../../../server/api-types.ts";
import { query, takeKeyFromAddress } from "../../common/address.ts";
import { post, useFetched } from "../../common/api.ts";
import { BrowserStorage } from "../../common/memory.ts";
import { deviceKind } from "../device.ts";
import { Alert, Frame } from "../frame.tsx";
import { LanguagePicker, useLanguage } from "../language-picker.tsx";
import { explained, useShippedWords } from "../use-trial-body.ts";
import { utcOffset } from "../utc-offset.ts";
import { StudySession, type Voice } from "./study-session.tsx";

/** A study from its link on. The browser keeps the participant's place. */
export function StudyPage({ name }: { name: string }): JSX.Element {
  const place = new BrowserStorage<TicketBody>("localStorage", `casts study place ${name}`);
  const [key] = useState(() => {
    const memory = new BrowserStorage<string>("sessionStorage", `casts study key ${name}`);
    const given = takeKeyFromAddress() ?? memory.get();
    memory.set(given);
    return given;
  });
  const url = (route: string, language?: string): string =>
    `/api/study/${encodeURIComponent(name)}${route}${query({ key, language })}`;
  const [ticket, setTicket] = useState(place.get());
  // Someone who has begun goes on in the language that they last chose, whatever the link says.
  const choice = new BrowserStorage<string>("localStorage", `casts study language ${name}`);
  const [language, setLanguage] = useState(() =>
    ticket ? choice.get() : new URLSearchParams(location.search).get("language")?.trim() || undefined,
  );
  const choose = (tag: string | undefined): void => {
    choice.set(tag);
    setLanguage(tag);
  };
  const { body, refusal } = useFetched<InvitationBody>(url("", language));
  // The last language stays on the page until the next has come, so that the list to choose from keeps the focus.
  const latest = useRef(body);
  const invitation = (latest.current = body ?? latest.current);
  const [stopped, setStopped] = useState(false);
  const [error, setError] = useState<unknown>();
  const [joining, setJoining] = useState(false);
  const isUnknownLanguage = refusal?.code === "unknown-language";
  const trouble = error ?? (ticket ? undefined : refusal);
  const shipped = useShippedWords(trouble && !isUnknownLanguage ? (language ?? invitation?.language) : undefined);
  const failure = trouble ? explained(shipped?.words, trouble) : undefined;
  const keep = (next: TicketBody | undefined): void => {
    place.set(next);
    setTicket(next);
    setStopped(false);
    setError(undefined);
  };
  const join = (after?: TicketBody): void => {
    if (joining) return;
    setJoining(true);
    choice.set(language);
    void post<TicketBody>(
      url("/join"),
      JSON.stringify({ after, language, device: deviceKind(), utcOffset: utcOffset() }),
    )
      .then(keep, setError)
      .finally(() => setJoining(false));
  };

  if (!ticket)
    return (
      <Invitation
        body={invitation}
        voice={invitation ?? shipped}
        failure={failure}
        onAgree={() => body && join()}
        onLanguage={choose}
        onGoOn={isUnknownLanguage ? () => choose(undefined) : undefined}
      />
    );
  if (stopped)
    return (
      <PlaceKept
        voice={invitation}
        user={ticket.user}
        onGoOn={() => setStopped(false)}
        onGiveUp={() => keep(undefined)}
      />
    );
  return (
    <StudySession
      key={ticket.session}
      ticket={ticket}
      failure={failure}
      voice={invitation}
      onLanguage={choose}
      onStop={() => setStopped(true)}
      onNext={() => join(ticket)}
      onForget={() => keep(undefined)}
    />
  );
}

interface PlaceKeptProps extends Record<"onGoOn" | "onGiveUp", () => void> {
  readonly voice?: Voice;
  readonly user: string;
}

function PlaceKept({ voice, user, onGoOn, onGiveUp }: PlaceKeptProps): JSX.Element {
  const say = (code: ControlCode): string => controlWord(voice?.words, code, { user });
  useLanguage(voice?.language, voice?.direction);
  return (
    <Frame title={say("place-kept")}>
      <p>{say("place-help")}</p>
      <div class="actions">
        <button class="primary" onClick={onGoOn}>
          {say("go-on")}
        </button>
        <button onClick={onGiveUp}>{say("give-up")}</button>
      </div>
    </Frame>
  );
}

interface InvitationProps {
  readonly body?: InvitationBody;
  readonly voice?: Voice;
  readonly failure?: string;
  readonly onAgree: () => void;
  readonly onLanguage: (tag: string) => void;
  /** Given if the link names a language that the study lacks. */
  readonly onGoOn?: () => void;
}

function Invitation({ body, voice, failure, onAgree, onLanguage, onGoOn }: InvitationProps): JSX.Element {
  const [declined, setDeclined] = useState(false);
  const say = (code: ControlCode): string => controlWord(voice?.words, code);
  useLanguage(voice?.language, voice?.direction);
  return (
    <Frame
      title={body?.title ?? say(failure ? "study-cannot-start" : "starting")}
      aside={
        <LanguagePicker
          languages={body?.languages}
          chosen={body?.language}
          label={say("language")}
          onChoose={onLanguage}
        />
      }
    >
      <Alert message={failure} />
      {onGoOn && (
        <div class="actions">
          <button onClick={onGoOn}>{say("go-on")}</button>
        </div>
      )}
      {(body?.closed || declined) && <p class="outcome">{say(declined ? "declined" : "study-closed")}</p>}
      {body && !body.closed && !declined && (
        <div class="invitation">
          {body.notice.split("\n").map((paragraph) => (
            <p lang={body.noticeLanguage} dir="auto">
              {paragraph}
            </p>
          ))}
          <div class="actions">
            <button class="primary" onClick={onAgree}>
              {say("consent")}
            </button>
            <button onClick={() => setDeclined(true)}>{say("decline")}</button>
          </div>
        </div>
      )}
    </Frame>
  );
}
