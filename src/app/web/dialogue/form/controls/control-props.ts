import type { QuestionProps } from "../../field-wiring.ts";

export interface ControlProps extends QuestionProps {
  /** The IDs of its hint and its error. */
  readonly describedBy?: string;
}
