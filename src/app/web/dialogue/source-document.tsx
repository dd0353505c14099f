import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { View } from "../../../engine/views/view.ts";
import { controlWord } from "../../../spec/wording/control-words.ts";

/** The source document. Like paper, it can be read, and by a screen reader too, but not selected or copied. */
export function SourceDocumentPanel({ view }: { view: View }): JSX.Element | null {
  // It may be as long as the form, and no key changes it.
  return useMemo(() => drawDocument(view), [view.study, view.words]);
}

function drawDocument({ study, words }: View): JSX.Element | null {
  if (!study?.document) return null;
  const { practice, instructions, slip } = study.document;
  const heading = controlWord(words, "document-count", { number: study.done + 1, count: study.total });
  return (
    <aside class="slip" aria-label={heading} onCopy={(event) => event.preventDefault()}>
      <div aria-live="polite" aria-atomic="true">
        <h2>
          {heading} {practice && <span>{controlWord(words, "practice")}</span>}
        </h2>
        <progress max={study.total} value={study.done} aria-hidden="true" />
        {instructions && <p>{instructions}</p>}
        <dl>
          {slip.map(([name, value]) => (
            <div>
              <dt>{name}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
      </div>
    </aside>
  );
}
