import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { SheetState } from "../../../engine/keyboard/sheet-state.ts";
import type { View } from "../../../engine/views/view.ts";
import { controlWord } from "../../../spec/wording/control-words.ts";

interface Props {
  readonly view: View;
  /** In the modes with a sheet. */
  readonly state?: SheetState;
}

/**
 * The source document. Like paper, it can be read, and by a screen reader too, but not selected or copied. Beside a form
 * with pages it shows the lines of the page at hand, and it keeps in sight the line of the question that has the cursor.
 */
export function SourceDocumentPanel({ view, state }: Props): JSX.Element | null {
  const { study, words, prompt } = view;
  const panel = useRef<HTMLElement>(null);
  const isPaged = state?.mode === "form" && state.sheet.paged && state.question === undefined;
  const page = isPaged ? state.visible.map(({ element }) => element) : undefined;
  const asked = prompt?.asks === "element" ? prompt.element : undefined;
  const cursor = state ? (state.note ?? state.fields[state.index])?.element : asked;
  // It may be as long as the form, and no key changes it.
  const pageKey = page?.join("\n");
  const lines = useMemo(
    () => drawLines(view, page),
    [study?.done, study?.document?.slip.length, view.language, pageKey],
  );
  useLayoutEffect(() => {
    const order = state?.fields.map(({ element }) => element) ?? [];
    if (panel.current) follow(panel.current, cursor, order.slice(order.indexOf(cursor ?? "") + 1));
  }, [lines, cursor]);
  useLayoutEffect(() => (panel.current ? publishHeight(panel.current) : undefined), [!study?.document]);
  if (!study?.document) return null;
  const heading = controlWord(words, "document-count", { number: study.done + 1, count: study.total });
  return (
    <aside class="slip" aria-label={heading} ref={panel} onCopy={(event) => event.preventDefault()}>
      <h2 aria-live="polite">
        {heading} {study.document.practice && <span>{controlWord(words, "practice")}</span>}
      </h2>
      <progress max={study.total} value={study.done} aria-hidden="true" />
      {lines}
    </aside>
  );
}

/** Whatever else sticks to the top of a narrow screen, such as a matrix's headings, must stop below the document. */
function publishHeight(panel: HTMLElement): () => void {
  const observer = new ResizeObserver(() =>
    panel.closest<HTMLElement>(".with-slip")?.style.setProperty("--document-height", `${panel.offsetHeight}px`),
  );
  observer.observe(panel);
  return () => observer.disconnect();
}

/** The line that gives a section's number of rows is for the question that offers each of them. */
function isFor(line: string | undefined, element: string): boolean {
  return line === element || line === element.replace(/\(\d+\)$/, "");
}

function drawLines({ study, words }: View, page: readonly string[] | undefined): JSX.Element {
  const { instructions, slip = [], elements = [] } = study?.document ?? {};
  const shown = slip.flatMap(([name, value], index) => {
    const element = elements[index];
    return element && page && !page.some((own) => isFor(element, own)) ? [] : { name, value, element };
  });
  return (
    <div class="lines" tabIndex={0} aria-live="polite" aria-atomic="true">
      {instructions && <p dir="auto">{instructions}</p>}
      <dl>
        {shown.map(({ name, value, element }) => (
          <div data-for={element}>
            <dt>
              <bdi>{name}</bdi>
            </dt>
            {value.split("\n").map((line) => (
              <dd>
                <bdi>{line}</bdi>
              </dd>
            ))}
          </div>
        ))}
      </dl>
      {shown.length < slip.length && !shown.some(({ element }) => element) && (
        <p class="muted">{controlWord(words, "not-on-document")}</p>
      )}
    </div>
  );
}

/** Marks the cursor's line, and scrolls to it or, if it has none, to that of the nearest of the `later` fields. */
function follow(panel: HTMLElement, cursor: string | undefined, later: readonly string[]): void {
  const box = panel.querySelector(".lines") as HTMLElement;
  const all = [...box.querySelectorAll<HTMLElement>("[data-for]")];
  const lineOf = (element = ""): HTMLElement | undefined =>
    element ? all.find(({ dataset }) => isFor(dataset.for, element)) : undefined;
  const current = lineOf(cursor);
  box.querySelector("[aria-current]")?.removeAttribute("aria-current");
  if (all.length > 1) current?.setAttribute("aria-current", "true");
  const line = current ?? lineOf(later.find(lineOf));
  // At the top, since by touch the next answer is looked up before its question gets the cursor.
  box.scrollTop = line && line !== all[0] ? line.offsetTop : 0;
}
