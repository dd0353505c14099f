// A transaction's sheet. With logic each field of it is a cell, so what an answer leaves alone stays the same object.
import { isSameData } from "../../common/same-data.ts";
import type { FieldLayout, Layout } from "../../spec/layout/layout.ts";
import { layoutWithRows } from "../../spec/layout/row-layout.ts";
import { writtenName } from "../../spec/sections.ts";
import type { Field } from "../../spec/spec.ts";
import type { FormCells, RecordCell } from "../record/form-cells.ts";
import { areSameItems, gather, NOTHING, partsOfSteps } from "../record/gather.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import type { MachineSetup } from "../validation/validate-record.ts";
import { formField } from "./form-field.ts";
import { resolvedElement } from "./help.ts";
import { hasOneChoice } from "./menu-sheet.ts";
import { filled, hiddenField, sheetField } from "./sheet-field.ts";
import type { Sheet, SheetField } from "./sheet.ts";

/** With an `evaluator`, the sheet reflects the answers so far. It is `guided` in a study. */
export function transactionSheet(setup: MachineSetup, guided: boolean, evaluator?: RecordEvaluator): Sheet {
  if (evaluator) return evaluator.summary(`${setup.mode} sheet ${guided}`, (cells) => sheetCell(setup, guided, cells));
  const { layout } = setup.activity;
  const fields = shownSteps(setup).map((step) =>
    fieldFor(setup, step, layout.fields.get(step.element.name) as FieldLayout),
  );
  return sheetWith(setup, guided, { fields, texts: layout.texts });
}

function fieldFor(setup: MachineSetup, step: Field, place: FieldLayout, evaluator?: RecordEvaluator): SheetField {
  const element = resolvedElement(evaluator, step);
  const field = sheetField(setup, step, element, place, evaluator);
  return setup.mode === "form" ? formField(setup, step, element, field, evaluator) : field;
}

function sheetWith(
  { spec, mode, activity: { name, title, form, action, layout } }: MachineSetup,
  guided: boolean,
  { fields, texts, record }: Pick<Sheet, "fields" | "texts" | "record">,
): Sheet {
  const paged = mode === "form" && form !== "one-page";
  const isOnlyChoice = mode === "form" && action === "add" && hasOneChoice(spec);
  return {
    title: name,
    menu: false,
    pagePerQuestion: form === "page-per-question",
    paged: paged || undefined,
    hasTopics: (paged && spec.topics.all.length > 0) || undefined,
    heading: mode !== "form" || isOnlyChoice ? undefined : (action === "add" && title) || name,
    isOnlyChoice: (paged && isOnlyChoice) || undefined,
    changes: action === "change" || undefined,
    record,
    fields,
    texts,
    messages: layout.messages,
    messageStyle: layout.messageStyle,
    guided: guided || undefined,
  };
}

/** A form shows a constant only if the designer marked it as protected, and has its headings with the fields under them. */
function shownSteps({ mode, activity: { steps, layout } }: MachineSetup): Field[] {
  return steps.filter(
    (step) =>
      layout.fields.has(step.element.name) &&
      !(mode === "form" && (step.isHeading ?? (step.role === "constant" && !step.protected))),
  );
}

function sheetCell(setup: MachineSetup, guided: boolean, cells: FormCells): RecordCell<Sheet> {
  const { activity, mode } = setup;
  const { graph } = cells;
  // On a screen a new row moves all that follows it. A form has no use for places, so there each row has the first's.
  const flows = activity.rowFields !== undefined && mode !== "form";
  const layout = flows
    ? graph.derived(activity.layout, ({ steps }) => layoutWithRows(activity, steps))
    : graph.input(activity.layout);
  const parts = partsOfSteps(cells, shownSteps(setup), ({ step }) =>
    fieldCell(setup, cells, step, (own) => own.fields.get(flows ? step.element.name : writtenName(step)), layout),
  );
  const fields = gather(cells, parts, "all");
  const texts = graph.derived(
    activity.layout.texts,
    (evaluator) => evaluator.read(layout).texts.map((text) => filled(text, evaluator)),
    isSameData,
  );
  const record = graph.derived(undefined, (evaluator) =>
    activity.action === "change" && evaluator.stored ? evaluator.id : undefined,
  );
  return graph.derived(sheetWith(setup, guided, { fields: [], texts: [] }), (evaluator) =>
    sheetWith(setup, guided, {
      fields: evaluator.read(fields),
      texts: evaluator.read(texts),
      record: evaluator.read(record),
    }),
  );
}

/** The field as it is shown and as it is hidden. Both come from the blank record for as long as only that differs. */
type Looks = readonly [shown: readonly SheetField[], hidden: readonly SheetField[]];

function fieldCell(
  setup: MachineSetup,
  { graph }: FormCells,
  step: Field,
  placeIn: (layout: Layout) => FieldLayout | undefined,
  layout: RecordCell<Layout>,
): RecordCell<readonly SheetField[]> {
  const absent: Looks = [NOTHING, NOTHING];
  const looks = graph.derived(
    absent,
    (evaluator): Looks => {
      const place = placeIn(evaluator.read(layout));
      if (!place) return absent;
      const field = fieldFor(setup, step, place, evaluator);
      return [[field], [hiddenField(field)]];
    },
    ([[a]], [[b]]) => isSameData(a, b),
  );
  return graph.derived<readonly SheetField[]>(
    NOTHING,
    (evaluator) =>
      step.opens && !evaluator.rows.holds(step) ? NOTHING : evaluator.read(looks)[evaluator.applies(step) ? 0 : 1],
    areSameItems,
  );
}
