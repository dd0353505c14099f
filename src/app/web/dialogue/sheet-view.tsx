import type { JSX } from "preact";
import { FormController } from "../../../engine/keyboard/form-controller.ts";
import type { SheetProps } from "./field-wiring.ts";
import { FormView } from "./form/form-view.tsx";
import { ScreenView } from "./screen/screen-view.tsx";
import { SheetButtons } from "./sheet-buttons.tsx";

export function SheetView(props: SheetProps): JSX.Element {
  const { state, controller } = props;
  if (state.mode === "form")
    return <FormView state={state} controller={controller instanceof FormController ? controller : undefined} />;
  return (
    <>
      <ScreenView {...props} />
      {props.controller && <SheetButtons {...props} />}
    </>
  );
}
