// What happens once every field has a valid answer: a record is stored or deleted, or something is shown.
import { factLines } from "../../common/report/render-text.ts";
import { type Page, shortened } from "../../common/report/report.ts";
import { SEARCH_FIELD } from "../../spec/build/logic/activities.ts";
import type { Field } from "../../spec/spec.ts";
import type { FieldValue } from "../../spec/validation/validator.ts";
import { confirmationTexts } from "../../spec/wording/confirmation.ts";
import { inForm, say } from "../../spec/wording/say.ts";
import type { DialogueEvent, RecordStored } from "../events.ts";
import { layOut, maskIfSecret } from "../fields.ts";
import type { DialogueProgress } from "../progress.ts";
import { runEffects } from "../record/effects.ts";
import type { RecordEvaluator } from "../record/record-evaluator.ts";
import { storedRows } from "../record/stored-rows.ts";
import { recordFacts, recordPage, recordWording, searchPage } from "../tables/browse.ts";
import { planDeletion } from "../tables/deletion.ts";
import { formCaption } from "../tables/form-facts.ts";
import { runListing } from "../tables/listing.ts";
import { RecordCache } from "../validation/record-cache.ts";
import { type MachineSetup, validateRecord } from "../validation/validate-record.ts";
import { countByTable } from "../validation/violations.ts";

const MOST_LINES_SHOWN = 500;

export function conclude(setup: MachineSetup, progress: DialogueProgress): DialogueEvent[] {
  const events = concludingEvents(setup, progress);
  RecordCache.forget(progress);
  return events;
}

function concludingEvents(setup: MachineSetup, progress: DialogueProgress): DialogueEvent[] {
  const { spec, mode, activity } = setup;
  const { table, listing, action } = activity;
  const { evaluator } = validateRecord(setup, progress);
  const { tableStore, valueOf } = evaluator.scope;
  if (action === "add" || action === "change") return [storedRecord(setup, evaluator, progress)];
  if (action === "search")
    return [{ type: "shown", ...searchPage(setup, tableStore, table, valueOf(SEARCH_FIELD), progress.search) }];
  if (action === "view")
    return [{ type: "shown", page: recordPage(table, evaluator.stored ?? {}, recordWording(spec, mode)) }];
  if (listing)
    return [
      { type: "shown", page: truncated(setup, runListing(spec, listing, tableStore, valueOf, mode === "form")) },
      { type: "transaction-left" },
    ];
  const { writes } = planDeletion(tableStore, table, evaluator.id ?? "");
  const message = [say(spec, "record-deleted"), ...(mode === "batch" ? cascadeNotice(setup, evaluator) : [])].join(" ");
  return [
    { type: "record-deleted", key: table.key.map(({ element }) => valueOf(element.name)).join(", "), writes, message },
  ];
}

function truncated({ spec }: MachineSetup, whole: Page): Page {
  const { page, cut } = shortened(whole, MOST_LINES_SHOWN);
  return cut ? { ...page, finding: `${page.finding} ${say(spec, "listing-cut", { count: MOST_LINES_SHOWN })}` } : page;
}

function storedRecord(
  { spec, mode, activity }: MachineSetup,
  evaluator: RecordEvaluator,
  { stored }: DialogueProgress,
): RecordStored {
  const { table, logic, action, fields } = activity;
  const fieldValue = ({ element }: Field): FieldValue => {
    const { entry } = evaluator.stateOf(element.name);
    if (!entry) throw new Error(`${activity.name} was stored with no answer for ${element.name}`);
    return element.secret ? maskIfSecret(element, entry) : entry;
  };
  const numbered = fields
    .filter(({ role }) => role === "computed")
    .flatMap((field) => {
      const { name } = field.element;
      const state = evaluator.stateOf(name);
      return "serial" in state && state.serial
        ? [
            {
              serial: state.serial,
              element: mode === "form" ? formCaption(field, evaluator) : name,
              value: fieldValue(field).value,
            },
          ]
        : [];
    });
  const { writes } = runEffects(logic?.effects ?? [], evaluator.scope);
  const rows = activity.rowFields && storedRows(evaluator, fieldValue);
  const values = table.fields.map((field) => [field.element.name, fieldValue(field).value] as const);
  return {
    type: "record-stored",
    text: layOut(activity, (field) => fieldValue(field).text) + (rows?.text ?? ""),
    values: Object.fromEntries(rows ? [...values, ...rows.values] : values),
    // A sheet is cleared at once, so the message repeats any serial number that the record was given.
    message: [
      say(spec, action === "change" ? "record-changed" : "record-stored"),
      ...numbered.map(({ element, value }) => say(spec, element ? "worked-out" : "record-number", { element, value })),
    ].join(" "),
    place: table.isRead ? { table: table.name, id: evaluator.id ?? `record ${stored + 1}` } : undefined,
    effects: writes.length > 0 ? writes : undefined,
    serials: numbered.length > 0 ? numbered.map(({ serial }) => serial) : undefined,
  };
}

/** The record for review, and the question. */
export function confirmation(setup: MachineSetup, progress: DialogueProgress): string {
  const { spec, mode, activity } = setup;
  const { evaluator } = validateRecord(setup, progress);
  const deletes = activity.action === "delete";
  const row = deletes ? (evaluator.stored ?? {}) : storedRecord(setup, evaluator, progress).values;
  const review = factLines(
    recordFacts(activity.table, row, recordWording(spec, mode, deletes ? undefined : evaluator)),
  );
  return [
    ...review,
    "",
    ...(deletes ? cascadeNotice(setup, evaluator) : []),
    say(spec, inForm(deletes ? "confirm-delete" : "confirm-store", mode === "form"), confirmationTexts(spec.wording)),
  ].join("\n");
}

function cascadeNotice({ spec, mode, activity }: MachineSetup, evaluator: RecordEvaluator): string[] {
  const [, ...others] = planDeletion(evaluator.scope.tableStore, activity.table, evaluator.id ?? "").writes;
  return others.length > 0 ? [say(spec, "cascade", { records: countByTable(spec, others, mode === "form") })] : [];
}
