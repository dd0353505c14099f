import type { JSX } from "preact";
import { wiring } from "../../field-wiring.ts";
import { inputType } from "../../input-type.ts";
import type { ControlProps } from "./control-props.ts";

const WIDEST_INPUT = 36;

export function TextBox({ describedBy, ...props }: ControlProps): JSX.Element {
  const { control, length, secret, picture, inputMode, signs } = props.field;
  const attributes = { ...wiring(props), class: "text-input", "aria-describedby": describedBy };
  if (signs && !keypadHas(signs)) attributes.inputMode = "text";
  // Numbers, dates and codes run from the left in every language. Text goes by its own letters, once it has any.
  const dir = (picture ?? inputMode !== "text") ? "ltr" : attributes.value === "" ? undefined : "auto";
  if (control === "long-text") return <textarea {...attributes} dir={dir} rows={4} style={{ width: "100%" }} />;
  // An input about as wide as its answer hints at what is wanted.
  const width = `${Math.min(length * 1.15 + 4, WIDEST_INPUT)}ch`;
  return <input {...attributes} {...inputType(secret)} dir={dir} style={{ width }} />;
}

/** The keypad of an iPhone has no minus, and only the decimal mark of its own region. Only its browsers know this property. */
function keypadHas(signs: string): boolean {
  return !CSS.supports("-webkit-touch-callout", "none") || (1.5).toLocaleString().includes(signs);
}
