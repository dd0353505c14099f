import type { JSX } from "preact";
import { ELEMENT_PLACEHOLDERS, ELEMENT_WORDS } from "../../../../../spec/wording/wording.ts";
import { listed } from "../../../../../common/text/words.ts";
import { Flag, ONE_A_LINE, Setting } from "../controls.tsx";
import { address, type PageProps } from "../navigation.tsx";
import { specSubject } from "../subject.ts";
import { WORDING_GROUPS } from "../wording-groups.ts";

export function SettingsPage(props: PageProps): JSX.Element {
  const of = specSubject(props);
  const placeholders = listed(
    ELEMENT_PLACEHOLDERS.map((name) => `{${name}}`),
    "and",
  );
  return (
    <>
      <h2>This spec</h2>
      <div class="settings">
        <Setting of={of} at={["title"]} label="Title" placeholder={props.body.name} />
        <Setting
          of={of}
          at={["messages"]}
          label="Built-in messages"
          options={[
            ["", "Plain"],
            ["classic", "Classic, as in 1981"],
          ]}
          usual="plain"
        />
        <Setting
          of={of}
          at={["decimal"]}
          label="Decimal mark that people type"
          options={[
            ["", "Point"],
            [",", "Comma"],
          ]}
          usual="."
        />
        <Flag
          of={of}
          at={["markup"]}
          label="In a web form, style Markdown and simple HTML in the texts, such as **bold**"
        />
        <Flag of={of} at={["showValues"]} label="In the line modes, list an element's values under its prompt" />
        <Setting
          of={of}
          at={["include"]}
          label="Files to include"
          hint="One a line. Their elements, topics and wording can be used here."
          convert={ONE_A_LINE}
          lines
          code
          whenDone
        />
      </div>
      <section>
        <h2>Wording</h2>
        <p class="muted">
          {`Reword any built-in message. In a refusal, ${placeholders} are filled in. `}
          <a href={address(props.studio, "languages")}>Languages</a> has the spec's language, and the wording of its
          others.
        </p>
        {Object.entries(WORDING_GROUPS).map(([title, words]) => (
          <details open={words === ELEMENT_WORDS}>
            <summary>{title}</summary>
            <div class="settings">
              {Object.entries(words).map(([code, builtIn]) => (
                <Setting of={of} at={["wording", code]} label={code} hint={builtIn} lines />
              ))}
            </div>
          </details>
        ))}
      </section>
    </>
  );
}
