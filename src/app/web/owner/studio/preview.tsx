import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { type Mode, MODES } from "../../../../engine/modes.ts";
import { countProblems, isError } from "../../../../spec/problem.ts";
import { query } from "../../common/address.ts";
import { RESTART } from "../../common/framed.ts";
import { Picker } from "./controls.tsx";
import { shownLanguages } from "./languages/shown-languages.ts";
import { address, queryValue, findByName, type PageProps } from "./navigation.tsx";

/** Narrower than this, a screen would be shown as a list. */
const SCREEN_WIDTH = 690;

// The choice that previews the menus. No activity can have this name.
const MENUS = "\n";

/** The real trial page, which starts again on every saved edit. Its key marks its sessions as previews. */
export function Preview({ studio, body, hidden }: PageProps & { hidden?: boolean }): JSX.Element {
  const [chosenMode, setMode] = useState<Mode>();
  const mode = chosenMode ?? (queryValue("view") === "screen" ? "screen" : "form");
  const { activities, menus, languages } = body.outline;
  const [language, setLanguage] = useFollowedLanguage({ studio, body });
  const [transaction, setTransaction] = useFollowedTransaction({ studio, body });
  const errors = body.problems.filter(isError);

  const frame = useRef<HTMLIFrameElement>(null);
  const restart = (): void => frame.current?.contentWindow?.postMessage(RESTART, location.origin);
  useLayoutEffect(() => void (errors.length === 0 && restart()), [body.version]);
  const [box, width] = useWidth();
  const scale = mode === "screen" || mode === "block" ? Math.min(1, width / SCREEN_WIDTH) || 1 : 1;

  const source = `/try/${encodeURIComponent(body.name)}${query({ mode, transaction: transaction === MENUS ? undefined : transaction, user: "designer", language, key: body.previewKey })}`;
  return (
    <section class="preview" aria-label="Preview" hidden={hidden}>
      <div class="bar-of-choices">
        <Picker
          label="Preview"
          value={transaction}
          options={[...activities, ...(menus.length > 0 ? [[MENUS, "The menus"] as const] : [])]}
          onPick={setTransaction}
        />
        <Picker label="Mode" value={mode} options={MODES} onPick={(picked) => setMode(picked as Mode)} />
        {languages.length > 1 && (
          <Picker
            label="Language"
            value={language ?? languages[0]?.tag}
            options={languages.map(({ tag, name }) => [tag, name])}
            onPick={setLanguage}
          />
        )}
        <button onClick={restart}>Restart</button>
      </div>
      <div class="frame" ref={box}>
        {errors.length > 0 ? (
          <p>
            The draft is saved, but it cannot be tried while it has{" "}
            <a href={address(studio, "review")}>{countProblems(errors)}</a>.
          </p>
        ) : (
          !transaction && <p>Once a transaction has a field, you can try it here.</p>
        )}
        {transaction && (
          <iframe
            key={source}
            ref={frame}
            title="The dialogue as a participant sees it"
            src={source}
            hidden={errors.length > 0}
            style={{ width: `${100 / scale}%`, height: `${100 / scale}%`, scale: String(scale) }}
          />
        )}
      </div>
    </section>
  );
}

/** The transaction that is being worked on, or one that holds the element that is, until another is picked. */
function useFollowedTransaction({ body: { outline } }: PageProps): [string | undefined, (name: string) => void] {
  const shown = useRef<{ name?: string; at?: string }>({});
  const [, redraw] = useState({});
  const at = location.pathname + (queryValue("name") ?? "");
  const enterable = [...outline.activities, ...(outline.menus.length > 0 ? [MENUS] : [])].map((name) => ({ name }));
  const tab = location.pathname.split("/")[3];
  const uses = tab === "elements" ? findByName(outline.elements, queryValue("name"))?.usedIn : undefined;
  const open =
    tab === "menus" && outline.menus.length > 0
      ? MENUS
      : findByName(enterable, queryValue("name") ?? (tab === "listings" ? outline.listings[0]?.name : undefined) ?? "?")
          ?.name;
  const wanted =
    (tab === "elements" || tab === "topics" ? undefined : open) ??
    (uses?.includes(shown.current.name ?? "") ? undefined : uses?.[0]);
  if (wanted && at !== shown.current.at) shown.current = { name: wanted, at };
  const name = (enterable.find((activity) => activity.name === shown.current.name) ?? enterable[0])?.name;
  const pick = (picked: string): void => {
    shown.current = { name: picked, at };
    redraw({});
  };
  // While the YAML is broken there are no transactions, and the frame need not be loaded again for that.
  const last = useRef(name);
  if (name ?? !outline.unreadable) last.current = name;
  return [last.current, pick];
}

/** The language that is being translated into, until another is picked. The spec's own is `undefined`. */
function useFollowedLanguage({ body: { outline } }: PageProps): [string | undefined, (tag: string) => void] {
  const edited =
    location.pathname.split("/")[3] === "languages" ? shownLanguages(outline.languages)[0]?.tag : undefined;
  const [picked, setPicked] = useState<{ tag: string; edited?: string }>();
  const tag = picked && (edited === undefined || edited === picked.edited) ? picked.tag : edited;
  const isKnown = outline.unreadable ?? outline.languages.slice(1).some((language) => language.tag === tag);
  return [isKnown ? tag : undefined, (next) => setPicked({ tag: next, edited })];
}

function useWidth(): [{ current: HTMLDivElement | null }, number] {
  const box = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(() => setWidth(box.current?.clientWidth ?? 0));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);
  return [box, width];
}
