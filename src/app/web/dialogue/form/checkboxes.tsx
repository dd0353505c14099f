import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { blankText } from "../../../../engine/keyboard/sheet-answers.ts";
import { type FieldProps, idOf } from "../field-wiring.ts";
import { useDrawnList } from "../use-drawn-list.ts";

/** A long list is drawn in runs, so that a tick draws only its own run again. */
const RUN_LENGTH = 60;

/** Several choices at once. The answer is their codes with the separator between, as it would be typed. */
export function Checkboxes({ state, controller, field }: FieldProps): JSX.Element {
  const { choices = [], separator = "," } = field;
  const id = idOf(state, field);
  const chosenNow = (): Set<string> => new Set(state.answers.text(field).split(separator));
  const toggle = (toggled: string): void => {
    const before = chosenNow();
    const codes = choices.filter(({ code }) => before.has(code) !== (code === toggled)).map(({ code }) => code);
    controller?.pick(field, codes.join(separator) || blankText(field));
  };
  const runs = useMemo(
    () =>
      Array.from({ length: Math.ceil(choices.length / RUN_LENGTH) }, (_, run) =>
        choices.slice(run * RUN_LENGTH, (run + 1) * RUN_LENGTH),
      ).map((own, run) => ({ run, own })),
    [field.choices],
  );
  const chosen = chosenNow();
  const drawn = useDrawnList(runs, {
    keyOf: ({ run }) => String(run),
    dependsOn: ({ own }) => [
      field,
      id,
      state.sheetFields.revisionOf(field),
      own.flatMap(({ code }, index) => (chosen.has(code) ? index : [])).join(),
    ],
    linesOf: ({ own }) => own.length,
    draw: ({ run, own }, key) => (
      <div key={key} class={run > 0 ? "later-options" : undefined}>
        {own.map(({ code, label }, index) => (
          <label class="option" key={code}>
            <input
              type="checkbox"
              id={run === 0 && index === 0 ? id : undefined}
              checked={chosen.has(code)}
              onChange={() => toggle(code)}
              onFocus={() => controller?.visit(field)}
            />
            <span>{label ?? code}</span>
          </label>
        ))}
      </div>
    ),
  });
  return <div>{drawn}</div>;
}
