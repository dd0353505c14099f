import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { MODES } from "../../../engine/modes.ts";
import { Alert, Frame } from "./frame.tsx";
import type { TrialAddress } from "./trial-address.ts";
import { useTrialBody } from "./use-trial-body.ts";

interface Props {
  readonly address: TrialAddress;
  readonly onDone: (address: TrialAddress) => void;
}

/** Asks for what the address left out. The dialogue itself asks for the transaction. */
export function SetupPage({ address, onDone }: Props): JSX.Element | null {
  const { body, refusal, awaitsWords, say, explain } = useTrialBody(address);
  const needsKey = !address.key || refusal?.code === "bad-key";
  const form = useRef<HTMLFormElement>(null);
  useLayoutEffect(() => form.current?.querySelector("input")?.focus(), [needsKey, awaitsWords]);

  const submit = (event: SubmitEvent): void => {
    event.preventDefault();
    const answers = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement));
    onDone({ ...address, ...answers });
  };
  if (awaitsWords) return null;
  return (
    <Frame title={body?.title ?? say("setup-title")}>
      <Alert message={address.key ? refusal && explain(refusal) : undefined} />
      <form hidden={Boolean(refusal) && !needsKey} ref={form} onSubmit={submit}>
        {needsKey && <TextQuestion name="key" label={say("setup-key")} hint={say("setup-key-hint")} />}
        {!address.user && <TextQuestion name="user" label={say("setup-user")} hint={say("setup-user-hint")} />}
        {!address.mode && (
          <fieldset class="question">
            <legend>{say("setup-mode")}</legend>
            {MODES.map((mode, index) => (
              <label class="option">
                <input type="radio" name="mode" value={mode} defaultChecked={index === 0} />
                <span>
                  {say(`mode-${mode}`)} <span class="muted">({mode})</span>
                </span>
              </label>
            ))}
          </fieldset>
        )}
        <button class="primary">{say("setup-start")}</button>
      </form>
    </Frame>
  );
}

function TextQuestion({ name, label, hint }: Record<"name" | "label" | "hint", string>): JSX.Element {
  return (
    <div class="question">
      <label for={name}>{label}</label>
      <p class="hint" id={`${name}-hint`}>
        {hint}
      </p>
      <input
        class="text-input"
        id={name}
        name={name}
        required
        pattern=".*\S.*"
        autocomplete="off"
        aria-describedby={`${name}-hint`}
      />
    </div>
  );
}
