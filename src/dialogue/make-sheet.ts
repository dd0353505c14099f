import { describeShape } from "../edits/describe.ts";
import type { Edit } from "../edits/edit.ts";
import { isDigitPosition } from "../edits/picture.ts";
import { type FieldLayout, SCREEN } from "../spec/layout.ts";
import type { Element, Spec, Transaction } from "../spec/spec.ts";
import { lengthOf, printable } from "../words.ts";
import type { Mode } from "./modes.ts";
import { enterableTransactions, pictureOf } from "./record.ts";
import type { Sheet, SheetField } from "./sheet.ts";
import { reworded, say, shownDefault } from "./wording.ts";

const MENU = { col: 3, question: 3, answer: 5, firstName: 7, lastName: 18, messages: [20, 23] } as const;

export function transactionSheet(
  spec: Spec,
  mode: Mode,
  { name, fields, layout, pagePerQuestion }: Transaction,
): Sheet {
  return {
    title: name,
    menu: false,
    pagePerQuestion,
    fields: fields.flatMap(({ element, ...field }) => {
      const place = layout.fields.get(element.name);
      // A constant is the record's business; a form shows only those that the designer protected.
      const hidden = mode === "form" && element.constant && !field.protected;
      return place && !hidden ? [sheetField(spec, element, place)] : [];
    }),
    texts: layout.texts,
    messages: layout.messages,
    messageStyle: layout.messageStyle,
  };
}

function sheetField(spec: Spec, element: Element, { box, label, autoskip, ownLabel }: FieldLayout): SheetField {
  const { name, edit, secret } = element;
  const [question = name, ...more] = ((element.prompt === name && ownLabel) || element.prompt).split("\n");
  const fallback = shownDefault(element);
  // A form lists the choices itself, so a prompt's list of them, or a description, would only repeat it.
  const described =
    edit.picture && !edit.choices ? (reworded(spec, "accepts", element) ?? `Enter ${describeShape(edit)}.`) : undefined;
  const hints = [
    ...(edit.choices ? [] : more),
    element.hint ?? element.help?.split("\n")[0] ?? described,
    fallback && say(spec, "default-help", { default: fallback }),
  ];
  return {
    box,
    label,
    autoskip,
    element: name,
    question,
    hint: hints.filter(Boolean).join("\n"),
    length: edit.length,
    secret,
    optional: !edit.required && !edit.default,
    fixed: element.constant ? pictureOf(element) : undefined,
    default: fallback,
    picture: edit.picture && !edit.free ? pictureOf(element) : undefined,
    inputMode: inputModeOf(edit),
    choices: secret ? undefined : edit.choices?.map(({ code, label }) => ({ code, label })),
  };
}

/** A keypad only where it has every key that an answer needs: phones give it no minus, `$` or `/`. */
function inputModeOf({ picture, free }: Edit): SheetField["inputMode"] {
  const numeric = picture?.numeric;
  if (!numeric || numeric.signed) return "text";
  if (free) return numeric.places > 0 ? "decimal" : "numeric";
  if (picture.positions.every(isDigitPosition)) return "numeric";
  return picture.positions.every((position) => isDigitPosition(position) || position.symbol === ".")
    ? "decimal"
    : "text";
}

/** The question "which transaction?" as a sheet, with as many of the names as a screen holds. */
export function menuSheet(spec: Spec): Sheet {
  const names = enterableTransactions(spec).map(({ name }) => name);
  const room = SCREEN.cols - 2 * MENU.col;
  const width = Math.min(
    room,
    names.reduce((longest, name) => Math.max(longest, lengthOf(name)), 16),
  );
  const height = MENU.lastName - MENU.firstName + 1;
  const clipped = (text: string): string => [...printable(text)].slice(0, room).join("");
  const listed = names.slice(0, height * Math.max(1, Math.floor(room / (width + 2)))).map((name, index) => ({
    text: clipped(name),
    page: 1,
    row: MENU.firstName + (index % height),
    col: MENU.col + Math.floor(index / height) * (width + 2),
  }));
  const question = say(spec, "which-transaction");
  const field: SheetField = {
    element: "",
    question: say(spec, "choose-transaction"),
    hint: "",
    length: width,
    secret: false,
    optional: false,
    inputMode: "text",
    choices: names.map((code) => ({ code })),
    autoskip: false,
    label: { text: question, page: 1, row: MENU.question, col: MENU.col },
    box: { page: 1, row: MENU.answer, col: MENU.col, width, rows: 1 },
  };
  const heading = { text: clipped(spec.title), page: 1, row: 1, col: MENU.col, emphasis: "bold" as const };
  return {
    title: spec.title,
    menu: true,
    pagePerQuestion: false,
    fields: [field],
    texts: [heading, ...listed],
    messages: MENU.messages,
    messageStyle: {},
  };
}
