import { Fragment, type JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Change } from "../../../design/change.ts";
import { dataAt, textOf } from "../../../design/data.ts";
import type { ElementOutline, FieldOutline } from "../../../design/outline.ts";
import { elementOf, fieldsOf, freeName, indexOfField } from "../../../design/written.ts";
import { columnsOf } from "../../../dialogue/view.ts";
import { nameKey } from "../../../spec/names.ts";
import { isError } from "../../../spec/problem.ts";
import { ItemHead } from "../catalogue.tsx";
import { Flag, Problems, Setting } from "../controls.tsx";
import { ElementForm } from "../elements/element-form.tsx";
import { address, adjust, here, named } from "../navigation.tsx";
import { fieldSubject, problemsOf } from "../subject.ts";
import { AddFields } from "./add-fields.tsx";
import type { TransactionProps } from "./transactions-page.tsx";

const COLUMNS = ["Element", "Format", "Positions", "Prompt", "Actions"];

/** The fields in the order asked. The one that is open shows its element's form. */
export function FieldGrid(props: TransactionProps): JSX.Element {
  const { body, transaction } = props;
  const names = fieldsOf(transaction.data).map(elementOf);
  const elements = new Map(body.outline.elements.map((element) => [nameKey(element.name), element]));
  const fields = new Map(transaction.fields.map((field) => [nameKey(field.element), field]));
  const open = indexOfField(names, here("field") ?? "\n");
  const problems = problemsOf(body, "transaction", transaction.name);

  // Moving a row takes it out of the page for a moment, and the focus with it.
  const moved = useRef<HTMLElement>(undefined);
  useLayoutEffect(() => {
    if (document.activeElement === document.body) moved.current?.focus();
    moved.current = undefined;
  }, [body.revision]);

  return (
    <>
      {names.length > 0 && (
        <table
          class="fields"
          onClick={({ target }) => (moved.current = (target as Element).closest<HTMLElement>(".icon") ?? undefined)}
        >
          <thead>
            <tr>
              {COLUMNS.map((title) => (
                <th scope="col">{title}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {names.map((name, index) => {
              const row = { ...props, name, element: elements.get(nameKey(name)), field: fields.get(nameKey(name)) };
              const own = problems.filter(({ path }) => path?.[0] === "fields" && path[1] === index);
              return (
                <Fragment key={name}>
                  <FieldRow {...row} isOpen={index === open} />
                  {(index === open || own.length > 0) && (
                    <tr class="opened">
                      <td colSpan={COLUMNS.length}>
                        {index === open ? <OpenField {...row} index={index} /> : <Problems problems={own} />}
                      </td>
                    </tr>
                  )}
                </Fragment>
              );
            })}
          </tbody>
        </table>
      )}
      <p class="muted">
        {names.length > 0
          ? `A record is ${transaction.length} long. Open a field to give it a prompt and checks.`
          : "It has no fields yet."}
      </p>
      <Problems
        problems={problems.filter((problem) => problem.path?.[1] === undefined && problem.code !== "nothing-to-enter")}
      />
      <AddFields {...props} />
    </>
  );
}

interface RowProps extends TransactionProps {
  readonly name: string;
  readonly element?: ElementOutline;
  readonly field?: FieldOutline;
}

function FieldRow({
  studio,
  body,
  transaction: { name: transaction },
  name,
  element,
  field,
  isOpen,
}: RowProps & { isOpen: boolean }): JSX.Element {
  const written = (key: string): string => textOf(dataAt(element?.data, [key]));
  const own = { transaction, element: name };
  const move = (by: -1 | 1): Promise<boolean> =>
    studio.change(({ transactions }) => {
      const names = fieldsOf(named(transactions, transaction)?.data).map(elementOf);
      const to = indexOfField(names, name) + by;
      return to < 0 || to >= names.length
        ? []
        : [{ op: "move-field", ...own, after: names[by < 0 ? to - 1 : to] ?? null }];
    });
  const duplicate = (): Promise<boolean> =>
    studio.change(({ elements }): Change[] => {
      const to = freeName(
        name,
        elements.map((other) => other.name),
      );
      return [
        { op: "copy", kind: "element", name, to },
        { op: "insert-field", transaction, element: to, after: name },
      ];
    });
  const actions = [
    ["↑", `Move ${name} up`, () => move(-1)],
    ["↓", `Move ${name} down`, () => move(1)],
    ["Copy", `Copy ${name} as a new element`, duplicate],
    ["✕", `Remove ${name}`, () => studio.change([{ op: "remove-field", ...own }])],
  ] as const;
  return (
    <tr class={isOpen ? "open" : undefined}>
      <th scope="row">
        <a
          href={address(studio, "transactions", { name: transaction, field: isOpen ? undefined : name })}
          aria-expanded={isOpen}
        >
          {name}
        </a>
        {element && problemsOf(body, "element", element.name).some(isError) && <span class="error"> error</span>}
      </th>
      <td>
        <code>{written("date") || written("format") || "text"}</code>
      </td>
      <td>{field && columnsOf(field)}</td>
      <td class="prompt">{written("prompt").split("\n")[0]}</td>
      <td>
        {actions.map(([sign, label, act]) => (
          <button class="icon" aria-label={label} title={label} onClick={() => void act()}>
            {sign}
          </button>
        ))}
      </td>
    </tr>
  );
}

function OpenField({ transaction, name, element, field, index, ...props }: RowProps & { index: number }): JSX.Element {
  const of = fieldSubject(props, transaction, index, name);
  return (
    <>
      <Problems problems={of.problems.filter(({ path }) => path?.[0] !== "start" && path?.[0] !== "protected")} />
      {element && <ItemHead {...props} kind="element" item={element} onRenamed={(to) => adjust({ field: to })} />}
      {element && <ElementForm {...props} element={element} />}
      <details open={of.problems.length > 0 || undefined}>
        <summary>{`In ${transaction.name} only`}</summary>
        <div class="settings">
          <Setting
            of={of}
            at={["start"]}
            label="Start position"
            placeholder={String(field?.start ?? "")}
            hint="Empty: right after the field before it."
          />
          <Flag of={of} at={["protected"]} label="Protected: shown but not asked, and holds its default" />
          <Flag of={of} at={["autoskip"]} label="On a screen, move on when it is full" />
        </div>
      </details>
    </>
  );
}
