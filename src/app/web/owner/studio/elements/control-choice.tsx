import type { JSX } from "preact";
import { type Control, CONTROL_LABELS, CONTROLS } from "../../../../../spec/controls.ts";
import { dataAt, dataText } from "../../../../../spec/editing/data.ts";
import { ELEMENT_KEYS } from "../../../../../spec/format/element-keys.ts";
import type { Options } from "../../../../../spec/format/key-table.ts";
import { isSet, KeyInputs } from "../key-inputs.tsx";
import type { Subject } from "../subject.ts";

/** `suited` are the controls that it may have. The first is used when it names none. */
export function ControlChoice({ of, suited }: { of: Subject; suited: readonly Control[] }): JSX.Element {
  const written = dataText(dataAt(of.data, ["control"])).toLowerCase();
  const [usual = "box"] = suited;
  const options: Options = [
    ["", `Automatic: ${CONTROL_LABELS[usual]}`],
    // One that does not suit it stays on offer while it is written, so that its error can be understood.
    ...CONTROLS.filter((control) => suited.includes(control) || control === written).map(
      (control) => [control, CONTROL_LABELS[control]] as const,
    ),
  ];
  const overrides = {
    control: { options },
    step: { hidden: written !== "slider" && !isSet(of, "step") },
    sliderLabels: { hidden: written !== "slider" && written !== "scale" && !isSet(of, "sliderLabels") },
  };
  return <KeyInputs of={of} table={ELEMENT_KEYS} section="control" overrides={overrides} />;
}
