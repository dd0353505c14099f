import { changesBetween } from "../../../engine/views/sheet-changes.ts";
import type { Sheet } from "../../../engine/views/sheet.ts";
import type { ServerMessage } from "./protocol.ts";

/** For a client that has asked for it, puts the changes from the last sheet on its socket in place of a whole one. */
export class SheetSender {
  sendsChanges = false;
  private last?: Sheet;

  /** Call it for each message, in the order that they are sent. */
  toSend(message: ServerMessage): ServerMessage {
    if (message.type !== "view" || !message.sheet) return message;
    const { last, sendsChanges } = this;
    const { sheet } = message;
    this.last = sendsChanges ? sheet : undefined;
    const isSameSheet = last?.title === sheet.title && last.menu === sheet.menu;
    return sendsChanges && isSameSheet
      ? { ...message, sheet: undefined, sheetChanges: changesBetween(last, sheet) }
      : message;
  }
}
