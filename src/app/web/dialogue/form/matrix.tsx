// Choices that stand side by side: a scale, and the rows of a matrix under one set of headings.
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useReducer } from "preact/hooks";
import type { SheetField } from "../../../../engine/views/sheet.ts";
import { StyledText } from "./styled-text.tsx";

/** About how many characters of the small print fit across a phone, and across the whole form. */
const [ON_A_PHONE, AT_FULL_WIDTH] = [48, 84];
/** A finger needs this many characters' room, and a label of more lines than this is better read in a list. */
const [NARROWEST, MOST_LINES] = [4, 5];

const WIDE_WINDOW = "(min-width: 42rem)";

/** Whether its choices stand side by side. In a window that is too narrow for that, they are an ordinary list. */
export function isInARow({ control, choices = [] }: SheetField): boolean {
  if (control !== "scale" && !control?.startsWith("matrix")) return false;
  const widthOf = (label: string): number =>
    Math.max(NARROWEST, label.length / MOST_LINES, ...label.split(/[\s/-]/).map(({ length }) => length + 1));
  const width =
    choices.length * Math.max(0, ...choices.slice(0, AT_FULL_WIDTH).map(({ code, label }) => widthOf(label ?? code)));
  return width <= ON_A_PHONE || (width <= AT_FULL_WIDTH && matchMedia(WIDE_WINDOW).matches);
}

/** Draws again when a phone is turned. */
export function useWindowWidth(): void {
  const [, redraw] = useReducer<number, Event>((count) => count + 1, 0);
  useEffect(() => {
    const query = matchMedia(WIDE_WINDOW);
    query.onchange = redraw;
    return () => void (query.onchange = null);
  }, []);
}

/** Whether a field is one more row of the matrix that `before` is in. */
export function continuesMatrix(before: SheetField, field: SheetField): boolean {
  const labels = ({ choices }: SheetField): string | undefined =>
    choices?.map(({ code, label }) => label ?? code).join("\n");
  return isInMatrix(before) && field.control === "matrix" && labels(before) === labels(field);
}

export function isInMatrix({ control }: SheetField): boolean {
  return control === "matrix" || control === "matrix-heading";
}

/** Each row's inputs have labels of their own, so these headings are only for the eye. */
export function Matrix({ first, children }: { first: SheetField; children: ComponentChildren }): JSX.Element {
  const { control, question, richQuestion, hint, richHint, choices = [] } = first;
  return (
    <div class={isInARow(first) ? "matrix in-a-row" : "matrix"}>
      {control === "matrix-heading" && question && (
        <p class="question-text">
          <StyledText text={question} rich={richQuestion} />
        </p>
      )}
      {control === "matrix-heading" && hint && (
        <p class="hint">
          <StyledText text={hint} rich={richHint} />
        </p>
      )}
      <div class="matrix-columns" aria-hidden="true">
        {choices.map(({ code, label, rich }) => (
          <StyledText text={label ?? code} rich={rich} />
        ))}
      </div>
      {children}
    </div>
  );
}
