import type { JSX } from "preact";
import { StyledText } from "../styled-text.tsx";

/** The words along a slider or a scale. */
export function ScaleLabels({ labels }: { labels: readonly string[] }): JSX.Element {
  return (
    <div class="scale-labels">
      {labels.map((label) => (
        <span>
          <StyledText text={label} />
        </span>
      ))}
    </div>
  );
}
