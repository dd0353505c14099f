import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { columnsOf, maskTyping, type Prompt } from "../../dialogue/view.ts";
import { lengthOf, ruler } from "../../words.ts";
import { inputType } from "./input-type.ts";

interface Props {
  readonly prompt: Prompt;
  readonly send: (line: string) => void;
}

/** The current prompt and its input. The input outlives each prompt, so keys typed ahead are never lost. */
export function AnswerLine({ prompt, send }: Props): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const [typed, setTyped] = useState("");
  useLayoutEffect(() => input.current?.focus(), []);

  const enter = (lines: readonly string[], rest: string): void => {
    lines.forEach((line) => send(line));
    if (input.current) input.current.value = rest;
    setTyped(rest);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    enter([input.current?.value ?? ""], "");
  };
  // An input would join pasted lines into one; a terminal enters each.
  const paste = (event: ClipboardEvent): void => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (!input.current || !/[\r\n]/.test(pasted)) return;
    event.preventDefault();
    const { value, selectionStart, selectionEnd } = input.current;
    const lines = (value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0)).split(/\r\n?|\n/);
    enter(lines.slice(0, -1), lines.at(-1) ?? "");
  };

  const record = prompt.asks === "line" ? prompt : undefined;
  const partlySecret = record?.fields.some(({ secret }) => secret);
  // Growing with its text keeps the input from scrolling out of line with the ruler.
  const width = record && `${Math.max(lengthOf(record.template), lengthOf(typed)) + 2}ch`;
  return (
    <form onSubmit={submit}>
      <label class="line prompt current" for="answer">
        {prompt.text}
        {prompt.asks === "element" && prompt.default !== undefined && <span class="muted"> [{prompt.default}]</span>}
      </label>
      {record && (
        <>
          <ul class="legend" id="legend">
            {record.fields.map((field) => (
              <li>
                <span class="muted">{columnsOf(field)}</span> {field.element}
              </li>
            ))}
          </ul>
          <div class="ruler" aria-hidden="true">
            {`${record.template}\n${ruler(lengthOf(record.template))}`}
          </div>
        </>
      )}
      <div
        class={`answer${partlySecret ? " masked" : ""}`}
        key="answer"
        style={{ minWidth: width && `calc(${width} + 2ch)` }}
      >
        <input
          id="answer"
          ref={input}
          {...inputType(prompt.asks === "element" && prompt.secret)}
          autocomplete="off"
          autocapitalize="off"
          autocorrect="off"
          spellcheck={false}
          enterKeyHint="enter"
          aria-describedby={record && "legend"}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onPaste={paste}
        />
        {partlySecret && <span aria-hidden="true">{maskTyping(prompt, typed)}</span>}
      </div>
      {prompt.asks === "transaction" && (
        <div class="actions choices">
          {prompt.choices.map((name) => (
            <button type="button" onClick={() => enter([/^end$/i.test(name) ? `\\${name}` : name], "")}>
              {name}
            </button>
          ))}
        </div>
      )}
    </form>
  );
}
