// The component that draws each control.
import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { Sheet, SheetField } from "../../../../../engine/views/sheet.ts";
import { Checkboxes } from "./checkboxes.tsx";
import type { ControlProps } from "./control-props.ts";
import { Dropdown } from "./dropdown.tsx";
import { Radios } from "./radios.tsx";
import { SearchList } from "./search-list.tsx";
import { TextBox } from "./text-box.tsx";

type Component = (props: ControlProps) => JSX.Element;

let rare: Partial<Record<string, Component>> | undefined;

/** Nothing while a rare one has yet to be fetched. */
export function controlFor({ control = "box", multiple }: SheetField): Component | undefined {
  switch (control) {
    case "box":
    case "long-text":
      return TextBox;
    case "radios":
    case "scale":
    case "matrix":
    case "matrix-heading":
    case "checkboxes":
    case "ranking":
      return multiple ? Checkboxes : Radios;
    case "dropdown":
      return Dropdown;
    case "search":
      return multiple ? rare?.search : SearchList;
    case "date-parts":
    case "picker":
    case "slider":
    case "stand-in":
      return rare?.[control];
  }
}

/** Fetches the rare controls as soon as a sheet has one, on whichever page. Gives whether that has failed. */
export function useRareControls({ fields }: Sheet): boolean {
  const [outcome, setOutcome] = useState<"fetched" | "failed">();
  const isWanted = useMemo(() => !rare && !fields.every(controlFor), [fields]);
  useEffect(() => {
    if (isWanted)
      import("./rare-controls.ts").then(
        (loaded) => ((rare = loaded.default), setOutcome("fetched")),
        () => setOutcome("failed"),
      );
  }, [isWanted]);
  return outcome === "failed";
}
