import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ControlCode } from "../../../../spec/wording/control-words.ts";

interface Props extends Record<"onSkip" | "onStop", () => void> {
  readonly say: (code: ControlCode) => string;
}

/** Skip and Stop. A narrow screen has no room for them, and shows one small button that opens them. */
export function StudyOptions({ say, onSkip, onStop }: Props): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="study-options">
      <button aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        {say("study-options")}
      </button>
      <div class="actions">
        <button onClick={({ detail }) => detail < 2 && onSkip()}>{say("skip")}</button>
        <button onClick={onStop}>{say("stop")}</button>
      </div>
    </div>
  );
}
