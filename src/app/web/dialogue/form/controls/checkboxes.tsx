import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { blankText } from "../../../../../engine/keyboard/sheet-answers.ts";
import type { SheetChoice } from "../../../../../engine/views/sheet.ts";
import { idOf, type QuestionProps } from "../../field-wiring.ts";
import { useDrawnList } from "../../use-drawn-list.ts";
import { StyledText } from "../styled-text.tsx";

/** A long list is drawn in runs, so that a tick draws only its own run again. */
const RUN_LENGTH = 60;

interface Props extends QuestionProps {
  /** Those that a search has left. The search's box then takes the focus. */
  readonly only?: readonly SheetChoice[];
}

/** Several choices at once. The answer is their codes with the separator between, as it would be typed. A ranking keeps their order. */
export function Checkboxes({ state, controller, field, only }: Props): JSX.Element {
  const { choices = [], separator = "," } = field;
  const [id, isRanking, shown] = [idOf(state, field), field.control === "ranking", only ?? choices];
  const chosenNow = (): string[] =>
    state.answers
      .shown(field)
      .split(separator)
      .filter((code) => code !== "" && code !== blankText(field));
  const toggle = (toggled: string): void => {
    const codes = new Set(chosenNow());
    if (!codes.delete(toggled)) codes.add(toggled);
    const ordered = isRanking
      ? [...codes]
      : (field.choices ?? []).flatMap(({ code }) => (codes.delete(code) ? code : []));
    controller?.pick(field, ordered.join(separator) || blankText(field));
  };
  const runs = useMemo(
    () =>
      Array.from({ length: Math.ceil(shown.length / RUN_LENGTH) }, (_, run) => ({
        run,
        own: shown.slice(run * RUN_LENGTH, (run + 1) * RUN_LENGTH),
      })),
    [shown],
  );
  const ranks = new Map(chosenNow().map((code, index) => [code, isRanking ? index + 1 : 1]));
  const drawn = useDrawnList(runs, {
    keyOf: ({ run }) => String(run),
    dependsOn: ({ own }) => [
      field,
      id,
      own,
      state.sheetFields.revisionOf(field),
      own.map(({ code }) => ranks.get(code)).join(),
    ],
    linesOf: ({ own }) => own.length,
    draw: ({ run, own }, key) => (
      <div key={key} class={run > 0 ? "options later-options" : "options"}>
        {own.map(({ code, label, rich }, index) => (
          <label class="option" key={code}>
            <input
              type="checkbox"
              id={run === 0 && index === 0 && !only ? id : undefined}
              value={code}
              checked={ranks.has(code)}
              onChange={() => toggle(code)}
              onFocus={() => controller?.visit(field)}
            />
            <span>
              <StyledText text={label ?? code} rich={rich} />
            </span>
            {isRanking && <span class="rank">{ranks.get(code)}</span>}
          </label>
        ))}
      </div>
    ),
  });
  return <div>{drawn}</div>;
}
