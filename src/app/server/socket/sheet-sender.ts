import { changesBetween } from "../../../engine/views/sheet-changes.ts";
import type { Sheet } from "../../../engine/views/sheet.ts";
import type { ServerMessage, ViewMessage } from "./protocol.ts";

/**
 * For a client that has asked for it, puts the changes from the last sheet on its socket in place of a whole one, and
 * leaves out the words of a language that it has been sent already.
 */
export class SheetSender {
  sendsChanges = false;
  private last?: Sheet;
  private wordsOf?: string;

  /** Call it for each message, in the order that they are sent. */
  toSend(message: ServerMessage): ServerMessage {
    if (message.type !== "view") return message;
    const wordsOf = `${message.session} ${message.language}`;
    const hasWords = this.sendsChanges && wordsOf === this.wordsOf;
    this.wordsOf = wordsOf;
    return this.withChanges(hasWords && message.words ? { ...message, words: undefined } : message);
  }

  private withChanges(message: ViewMessage): ViewMessage {
    if (!message.sheet) return message;
    const { last, sendsChanges } = this;
    const { sheet } = message;
    this.last = sendsChanges ? sheet : undefined;
    const isSameSheet = last?.title === sheet.title && last.menu === sheet.menu;
    return sendsChanges && isSameSheet
      ? { ...message, sheet: undefined, sheetChanges: changesBetween(last, sheet) }
      : message;
  }
}
