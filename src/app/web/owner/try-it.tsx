// The ways into a spec's trial: for its owner, and as links for participants.
import type { JSX } from "preact";
import type { SpecsBody, TrialEntry } from "../../server/api-types.ts";
import { query } from "../common/address.ts";
import { useFetched } from "../common/api.ts";
import { CopyLink } from "./copy-link.tsx";

const OWNER = { user: "designer" };
/** The trial page gives each guest an ID of their own. */
const PARTICIPANT = { guest: "yes" };

interface Trial extends TrialEntry {
  readonly name: string;
  readonly trialKey?: string;
}

/** A web form opens at its first question. Any other spec first asks for a name and a mode. */
function trialPath({ name, trialKey: key, webForm }: Trial, who: Record<string, string>, language?: string): string {
  const opening = webForm && { mode: "form", transaction: webForm.transaction, ...who };
  return `/try/${encodeURIComponent(name)}${query({ ...opening, language, key })}`;
}

export function TryIt({ trial, target }: { trial: Trial; target?: string }): JSX.Element {
  return (
    <a class="button primary" href={trialPath(trial, OWNER)} target={target}>
      Try it
    </a>
  );
}

export function OtherModes({ trial, target }: { trial: Trial; target?: string }): JSX.Element | null {
  return trial.webForm ? (
    <a href={trialPath({ ...trial, webForm: undefined }, OWNER)} target={target}>
      Other modes
    </a>
  ) : null;
}

export function CopyTrialLink({ trial, origin }: { trial: Trial; origin: string }): JSX.Element {
  return <CopyLink label="Copy trial link" link={origin + trialPath(trial, PARTICIPANT)} />;
}

export function LanguageLinks({ trial, origin }: { trial: Trial; origin: string }): JSX.Element | null {
  const { languages = [] } = trial;
  return languages.length < 2 ? null : (
    <details>
      <summary>A link for each language</summary>
      <ul class="language-links">
        {languages.map(({ tag, name }) => (
          <li key={tag} class="actions">
            <a href={trialPath(trial, OWNER, tag)}>
              <bdi lang={tag}>{name}</bdi>
            </a>
            <CopyLink label="Copy link" link={origin + trialPath(trial, PARTICIPANT, tag)} />
          </li>
        ))}
      </ul>
    </details>
  );
}

/** For a spec that has just been made. It shows nothing if that cannot be tried. */
export function TryImported({ name }: { name: string }): JSX.Element | null {
  const trial = useFetched<SpecsBody>(`/api/specs${query({ name })}`).body?.specs[0];
  return trial?.trialKey ? <TryIt trial={trial} /> : null;
}
