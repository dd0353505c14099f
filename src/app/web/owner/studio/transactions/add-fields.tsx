import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { ChangeOf } from "../../../../../spec/editing/change.ts";
import { type Mapping, mapping } from "../../../../../spec/editing/data.ts";
import {
  elementOf,
  entriesIn,
  fieldList,
  fieldNames,
  namesTaken,
  sectionEntry,
} from "../../../../../spec/editing/written.ts";
import { nameKey } from "../../../../../spec/names.ts";
import { counted } from "../../../../../common/text/words.ts";
import { newValue } from "../catalogue.tsx";
import { AddByName, Picker } from "../controls.tsx";
import { findByName } from "../navigation.tsx";
import type { GridProps } from "./field-grid.tsx";

// The two places that are not after a field. No field can have either name.
const [LAST, FIRST] = ["", "\n"];

/** Adds a field by its element's name, or several from another transaction. */
export function AddFields({ studio, body: { outline }, transaction, group, within }: GridProps): JSX.Element {
  const [picked, setPlace] = useState(LAST);
  const [source, setSource] = useState("");
  const [leftOut, setLeftOut] = useState<readonly string[]>([]);
  const names = fieldNames(fieldList(transaction.data, group, within).fields);
  const held = new Set(namesTaken(transaction.data, within).map(nameKey));
  const owner = group ?? within?.at(-1);
  const isFree = (name: string): boolean => !held.has(nameKey(name));
  const place = picked === FIRST || names.includes(picked) ? picked : LAST;

  const insert = (elements: readonly string[]): ChangeOf<"insert-field">[] =>
    elements.map((element, index) => ({
      op: "insert-field",
      transaction: transaction.name,
      within,
      group,
      element,
      after: elements[index - 1] ?? (place === FIRST ? null : place || undefined),
    }));
  const add = (name: string): Promise<boolean> =>
    studio.change(({ elements }) => [
      ...(findByName(elements, name)
        ? []
        : [{ op: "create", kind: "element", name, value: newValue("element", outline) } as const]),
      ...insert([name]),
    ]);

  const addOther = (name: string, value: Mapping): Promise<boolean> =>
    studio.change(insert([name]).map((change) => ({ ...change, value })));

  const others = outline.transactions.filter((other) => other !== transaction && other.fields.length > 0);
  const from = findByName(others, source);
  const copied = entriesIn(from?.data).flatMap(({ item }) => findByName(outline.elements, elementOf(item))?.name ?? []);
  const offered = from && [...new Set(copied)].filter(isFree);
  const chosen = offered?.filter((name) => !leftOut.includes(name)) ?? [];
  return (
    <>
      <AddByName
        label={owner ? `New field of ${owner}` : "New field: an element's name, known or new"}
        takesFocus={names.length === 0}
        action="Add field"
        suggestions={outline.elements.map(({ name }) => name).filter(isFree)}
        onAdd={add}
      >
        {names.length > 0 && (
          <Picker
            label="Where"
            value={place}
            options={[
              [LAST, "Last"],
              [FIRST, "First"],
              ...names.slice(0, -1).map((name) => [name, `After ${name}`] as const),
            ]}
            onPick={setPlace}
          />
        )}
      </AddByName>
      <details>
        <summary>
          {group
            ? `Add a note to ${group}`
            : owner
              ? "Add a note or an inner section"
              : "Add a note or a repeating group, or a section"}
        </summary>
        <AddByName label="Text of a note" action="Add note" onAdd={(note) => addOther("note", mapping({ note }))} />
        {!group && (
          <AddByName
            label={owner ? `Name of a section in ${owner}` : "Name of a section"}
            action="Add section"
            onAdd={(section) => addOther(sectionEntry(section), mapping({ section, fields: [] }))}
          />
        )}
        {!owner && (
          <AddByName
            label="Name of a repeating group"
            action="Add group"
            onAdd={(repeat) => addOther(repeat, mapping({ repeat, fields: [] }))}
          />
        )}
      </details>
      {!owner && others.length > 0 && (
        <details>
          <summary>Copy fields from another transaction</summary>
          <div class="settings">
            <Picker
              label="Copy from"
              value={source}
              options={[["", "Choose…"], ...others.map(({ name }) => name)]}
              onPick={setSource}
            />
            <div class="setting wide">
              {offered?.map((name) => (
                <label class="tick">
                  <input
                    type="checkbox"
                    checked={chosen.includes(name)}
                    onChange={() =>
                      setLeftOut(chosen.includes(name) ? [...leftOut, name] : leftOut.filter((other) => other !== name))
                    }
                  />
                  <span>{name}</span>
                </label>
              ))}
              {offered?.length === 0 && <p class="muted">All of its fields are here already.</p>}
              {chosen.length > 0 && (
                <button
                  onClick={() => void studio.change(insert(chosen))}
                >{`Copy ${counted(chosen.length, "field")}`}</button>
              )}
            </div>
          </div>
        </details>
      )}
    </>
  );
}
