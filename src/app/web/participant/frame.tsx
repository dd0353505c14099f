import type { ComponentChildren, JSX } from "preact";
import { controlWord, type ControlWording } from "../../../spec/wording/control-words.ts";
import { useTitle } from "../common/address.ts";
import { ownerWasHere } from "../common/memory.ts";

interface Props {
  readonly title: string;
  readonly status?: string;
  /** Beside the title. */
  readonly aside?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Frame({ title, status, aside, children }: Props): JSX.Element {
  useTitle(title);
  return (
    <main class="trial">
      <header>
        <h1>
          <bdi>{title}</bdi>
        </h1>
        {status && <p class="muted">{status}</p>}
        {aside}
      </header>
      {children}
    </main>
  );
}

export function Alert({ message }: { message: string | undefined }): JSX.Element | null {
  return message ? (
    <p class="banner bad" role="alert">
      <bdi>{message}</bdi>
    </p>
  ) : null;
}

export function ReportsLink({ session, words }: { session: string; words?: ControlWording }): JSX.Element | null {
  return ownerWasHere.get() ? (
    <a class="button primary" href={`/sessions/${session}`} target={window === window.top ? undefined : "_blank"}>
      {controlWord(words, "see-reports")}
    </a>
  ) : null;
}
