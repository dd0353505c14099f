import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { FormHeading } from "../../../../engine/views/sheet.ts";
import type { FormProps } from "../field-wiring.ts";
import { buttonMaker } from "../sheet-buttons.tsx";
import { StyledText } from "./styled-text.tsx";

interface Props extends FormProps {
  readonly heading: FormHeading;
  /** 2 for a page's own. With none it is a caption: that of a section around the page's. */
  readonly level?: number;
}

/** That of a row which can be removed has the button for it, which asks first. */
export function SectionHeading({ state, controller, heading, level }: Props): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const { text, rich, number, shifts } = heading;
  const opener = state.sheetFields.named(heading.opener ?? "");
  const Tag = (level ? `h${Math.min(level, 6)}` : "p") as "h2";
  const button = buttonMaker({ state, controller });
  const remove = (): void => {
    setAsking(false);
    if (opener) controller?.removeRow(opener);
  };
  return (
    <div class={`section-heading${level ? "" : " caption"}${opener ? " removable" : ""}`}>
      <Tag>
        <StyledText text={text} rich={rich} />
        {number !== undefined && ` (${number})`}
      </Tag>
      {heading.opener !== undefined && button(isAsking ? "keep" : "remove", () => setAsking(!isAsking), "quiet")}
      {isAsking && (
        <div class="remove-question" role="alert">
          <p>
            {state.say("remove-question")} {shifts && state.say("remove-shifts")}
          </p>
          {button("remove", remove, "danger")}
        </div>
      )}
    </div>
  );
}
