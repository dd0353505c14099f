import type { COMMAND_SIGNS, Intent, Submission } from "../../../engine/input.ts";
import { hasSheet } from "../../../engine/modes.ts";
import { continued, type TranscriptLine, maskTyping } from "../../../engine/views/view.ts";
import { FormController } from "../../../engine/keyboard/form-controller.ts";
import { KeyboardController, type BufferedKey } from "../../../engine/keyboard/keyboard-controller.ts";
import type { Key } from "../../../engine/keyboard/keys.ts";
import { type TextChange, FLUSH_EVERY_MS, KeystrokeRecorder } from "../../../engine/keyboard/keystroke-recorder.ts";
import type { Language } from "../../../spec/languages/languages.ts";
import type { RefusedMessage, ViewMessage } from "../../server/socket/protocol.ts";
import type { LineControls } from "../dialogue/line/answer-line.tsx";
import { Channel, type Opening, type ConnectionTrouble } from "./channel.ts";
import type { Ticket } from "./trial-address.ts";

/** One session in this tab: its socket, its keystroke timing, and all that the page draws. */
export class Trial implements LineControls {
  view?: ViewMessage;
  notice?: string;
  languages?: readonly Language[];
  trouble?: ConnectionTrouble;
  refusal?: RefusedMessage;
  /** In the line modes. */
  lines: readonly TranscriptLine[] = [];
  typed = "";
  /** In the modes with a sheet, from the first view on. */
  controller?: KeyboardController;
  readonly onSheet: boolean;
  /** Keys typed before the first sheet arrived. */
  private readonly earlyKeys: BufferedKey[] = [];
  private readonly channel: Channel;
  private readonly recorder: KeystrokeRecorder;
  private readonly timer: number;
  private deferred?: (() => void)[];

  constructor(
    opening: Opening,
    mode: string,
    private readonly redraw: () => void,
    private readonly remember?: (ticket: Ticket) => void,
  ) {
    this.onSheet = hasSheet(mode.toLowerCase());
    this.recorder = new KeystrokeRecorder(
      () => performance.now(),
      (strokes) => this.channel.send({ type: "keys", strokes }),
    );
    this.channel = new Channel(opening, {
      onView: (view, whole) =>
        this.deferred ? this.deferred.push(() => this.show(view, whole)) : this.show(view, whole),
      onTrouble: (trouble) => this.update({ trouble }),
      onRefusal: (refusal) => this.update({ refusal }),
    });
    this.timer = window.setInterval(() => {
      if (this.controller instanceof FormController) this.controller.sendPeek();
      this.recorder.flush();
    }, FLUSH_EVERY_MS);
    document.onvisibilitychange = () => {
      this.recorder.note({ kind: document.hidden ? "hidden" : "visible" });
      this.recorder.flush();
    };
    window.onbeforeunload = (event) => {
      this.recorder.flush();
      if (this.trouble && !this.isOver && this.channel.waiting > 0) event.preventDefault();
    };
  }

  get isOver(): boolean {
    return Boolean(this.view?.ended || this.refusal);
  }

  /** Whether keys must wait for a reply before it is known which field they belong in. */
  get buffersKeys(): boolean {
    return this.onSheet && !this.isOver && !this.view?.study?.question && (this.controller?.isWaiting ?? true);
  }

  press(key: Key): void {
    if (this.controller) this.controller.press(key);
    else this.earlyKeys.push({ key, at: this.recorder.now() });
  }

  /** Keeps replies from changing the page until the returned function is called. */
  deferViews(): () => void {
    const deferred: (() => void)[] = (this.deferred = []);
    return () => {
      this.deferred = undefined;
      for (const show of deferred) show();
    };
  }

  type(typed: string, change: TextChange): void {
    const prompt = this.channel.waiting === 0 ? this.view?.prompt : undefined;
    this.recorder.changed(change, undefined, prompt ? maskTyping(prompt, typed) : typed);
    this.update({ typed });
  }

  enter(line: string): void {
    this.submitLine({ text: line });
  }

  /** These apply at any prompt, so they need not wait for earlier replies. */
  command(command: keyof typeof COMMAND_SIGNS): void {
    this.submitLine({ command });
  }

  /** Answers the menu or question on the page, unless an input on its way has already answered it. */
  reply(intent: Intent): void {
    if (this.channel.waiting === 0) this.submitLine(intent);
  }

  chooseLanguage(language: string): void {
    if (this.controller) this.controller.chooseLanguage(language);
    else this.send({ language });
  }

  finish(): void {
    // An input on its way may be opening a transaction.
    if (this.view?.transaction !== undefined || this.channel.waiting > 0) this.command("leave");
    this.submitLine({ command: "end" });
  }

  skip(): void {
    if (!this.controller) this.reply({ command: "skip" });
    else if (!this.controller.isWaiting) this.controller.skip();
    document.querySelector<HTMLElement>(".panel input")?.focus();
  }

  close(): void {
    this.recorder.flush();
    clearInterval(this.timer);
    this.channel.close();
  }

  private submitLine(submission: Submission): void {
    this.send(submission);
    this.update({ typed: "" });
  }

  private send(submission: Submission): void {
    this.channel.send({ type: "input", ms: this.recorder.lap("peek" in submission), ...submission });
  }

  private show(view: ViewMessage, whole: boolean): void {
    const first = !this.view;
    const caughtUp = this.channel.waiting === 0;
    this.languages = view.languages ?? this.languages;
    if (first) this.remember?.({ session: view.session, token: view.token });
    if (view.study?.question) this.controller = undefined;
    const only = view.mode === "form" && view.n === 0 && view.sheet?.menu && view.sheet.isOnlyChoice;
    const [choice] = (only && view.prompt?.asks === "transaction" && view.prompt.choices) || [];
    if (choice !== undefined) {
      if (caughtUp) this.send({ choose: choice });
      return this.update({ view, notice: view.notice });
    }
    if (this.controller && !view.ended) this.controller.show(view, caughtUp);
    else if (view.sheet)
      this.controller = new (view.mode === "form" ? FormController : KeyboardController)(
        view,
        view.sheet,
        this.recorder,
        (submission) => this.send(submission),
        this.redraw,
        this.earlyKeys,
      );
    else if (caughtUp && !view.ended) {
      this.recorder.caughtUp();
      if (first) this.typed ||= view.typing?.texts[0]?.text ?? "";
      if (this.typed === "") this.recorder.note({ kind: "focus" });
    }
    this.update({ view, notice: view.notice ?? this.notice, lines: continued(whole ? [] : this.lines, view) });
  }

  private update(changes: Partial<Pick<Trial, "view" | "notice" | "trouble" | "refusal" | "lines" | "typed">>): void {
    Object.assign(this, changes);
    this.redraw();
  }
}
