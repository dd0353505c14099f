// A server's message as the JSON of a text frame.
import type { SheetField } from "../../../engine/views/sheet.ts";
import type { ServerMessage } from "./protocol.ts";

/** Sessions share most of a sheet's fields, and writing a long form's anew would take milliseconds for each. */
const written = new WeakMap<SheetField, Buffer>();
const END = Buffer.from("]}}");

export function frameOf(message: ServerMessage): string | Buffer {
  if (message.type !== "view" || !message.sheet) return JSON.stringify(message);
  const { sheet: whole, ...view } = message;
  const { fields, ...sheet } = whole;
  const start = JSON.stringify({ ...view, sheet: { ...sheet, fields: [] } }).slice(0, -END.length);
  const parts = fields.map((field, index) => (index === 0 ? afterComma(field).subarray(1) : afterComma(field)));
  return Buffer.concat([Buffer.from(start), ...parts, END]);
}

function afterComma(field: SheetField): Buffer {
  let json = written.get(field);
  if (!json) written.set(field, (json = Buffer.from(`,${JSON.stringify(field)}`)));
  return json;
}
