import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { dataAt, itemsOf, dataText } from "../../../../../spec/editing/data.ts";
import type { ElementOutline } from "../../../../../spec/describe/outline.ts";
import { valuesFromLines } from "../../../../../spec/editing/written.ts";
import { ELEMENT_KEYS, type ElementSection, SHAPE_KEYS, unset } from "../../../../../spec/format/element-keys.ts";
import { isError } from "../../../../../spec/problem.ts";
import { Picker, Problems, type SettingProps } from "../controls.tsx";
import { isSet, KeyInputs, keysInSection } from "../key-inputs.tsx";
import { address, findByName, type PageProps } from "../navigation.tsx";
import { partSubject, type Subject } from "../subject.ts";
import { ControlChoice } from "./control-choice.tsx";
import { Ranges } from "./ranges.tsx";
import { TryBox } from "./try-box.tsx";

const SHAPES = [
  ["format", "Picture"],
  ["date", "Date"],
  ["type", "A type, such as a number or a time"],
  ["length", "Any text"],
] as const;

const VALUES: SettingProps["convert"] = {
  show: (data) =>
    data instanceof Map
      ? [...data].map(([code, label]) => (label ? `${code} = ${dataText(label)}` : code)).join("\n")
      : dataText(itemsOf(data)),
  read: (text) => valuesFromLines(text.split("\n")),
};

/** Its inputs are the rows of spec/format/element-keys.ts. */
export function ElementForm({ element, ...props }: PageProps & { element: ElementOutline }): JSX.Element {
  const of = partSubject(props, "element", element);
  const [moreOpen] = useState(() => keysInSection(ELEMENT_KEYS, "more checks").some((key) => isSet(of, key)));
  const overrides = {
    prompt: { placeholder: element.name },
    range: { custom: <Ranges {...props} of={of} name={element.name} /> },
    // A value that is half typed could not be matched with its translations.
    values: { convert: VALUES, whenDone: isSet(of, "translations") },
  };
  const inputs = (section: ElementSection): JSX.Element => (
    <KeyInputs of={of} table={ELEMENT_KEYS} section={section} overrides={overrides} />
  );
  return (
    <>
      <p class="muted">
        {element.usedIn.length === 0 ? "Not used in any transaction." : "Used in "}
        {element.usedIn.map((name, index) => [
          index > 0 && ", ",
          <a
            href={address(props.studio, findByName(props.body.outline.listings, name) ? "listings" : "transactions", {
              name,
              field: element.name,
            })}
          >
            {name}
          </a>,
        ])}
      </p>
      <Problems problems={of.problems.filter((problem) => isError(problem) && !problem.path?.length)} />
      <div class="settings">
        {inputs("prompt")}
        <Shape {...props} of={of} name={element.name} />
        {inputs("checks")}
        <ControlChoice of={of} suited={element.controls} />
      </div>
      <TryBox {...props} element={element.name} />
      <div class="settings">{inputs("texts")}</div>
      <details open={moreOpen}>
        <summary>More checks</summary>
        <div class="settings">{inputs("more checks")}</div>
      </details>
      <details>
        <summary>Short help and dictionary entries</summary>
        <div class="settings">{inputs("entries")}</div>
      </details>
      <Problems problems={of.problems.filter((problem) => !isError(problem) && !problem.path?.length)} />
    </>
  );
}

/** A picture, a date or a length: each says how long the answer is, so choosing one takes the others away. */
function Shape({ studio, of, name }: PageProps & { of: Subject; name: string }): JSX.Element {
  const [picked, setPicked] = useState<string>();
  const written = ["date", "format", "type", "length"].filter((key) => dataAt(of.data, [key]));
  const shape = written[0] ?? picked ?? "format";
  const pick = (next: string): void => {
    const values = {
      ...unset(SHAPE_KEYS),
      type: next === "type" ? "text" : undefined,
      date: next === "date" ? "DD/MM/YYYY" : undefined,
    };
    setPicked(next);
    void studio.change(
      Object.entries(values).map(([key, value]) => ({ op: "set", kind: "element", name, path: [key], value })),
    );
  };
  const overrides = {
    ...Object.fromEntries(SHAPES.map(([key]) => [key, { hidden: key !== shape && !written.includes(key) }])),
    entry: { hidden: shape !== "format" && !dataAt(of.data, ["entry"]) },
  };
  return (
    <>
      {!of.readOnly && <Picker label="Kind of answer" value={shape} options={SHAPES} onPick={pick} />}
      <KeyInputs of={of} table={ELEMENT_KEYS} section="shape" overrides={overrides} />
    </>
  );
}
