// What each type of question becomes: ODK's, with the older spellings that pyxform takes, SurveyCTO's and the
// Community Health Toolkit's.
import type { DraftElement } from "../draft/draft.ts";
import { ATTACHMENT, choiceOf, ISO_DAY } from "../draft/shapes.ts";
import { looksOf, MOST_ON_A_SCALE } from "./appearances.ts";

/** A range with more points than these is a slider, unless its appearance says which it is. */
const MOST_IN_A_SHORT_RANGE = 7;
const DEGREES = String.raw`-?\d+(\.\d+)?`;
const POINT = `${DEGREES}( ${DEGREES}){1,3}`;
const TEXT: DraftElement = { type: "text" };

export interface QuestionType {
  readonly element: DraftElement;
  /** Nobody is asked. `device` has a value in ODK that it lacks here, and `log` has none that a form could read. */
  readonly unasked?: "hidden" | "device" | "log";
  readonly calculation?: string;
  /** That an answer is on one of a slider's steps. */
  readonly steps?: { readonly check: string; readonly start: string; readonly step: string };
  /** How it will differ. */
  readonly differs?: string;
}

const wholeUpTo = (max: number): QuestionType => ({
  element: { type: "integer", range: [{ min: "0", max: `${max}` }] },
});

const TYPES: readonly (readonly [type: RegExp, meaning: QuestionType])[] = [
  [/^(?:text|string|barcode|note)$/, { element: TEXT }],
  [/^int(?:eger)?$/, { element: { type: "integer" } }],
  [/^decimal$/, { element: { type: "decimal" } }],
  [/^date$/, { element: { date: ISO_DAY, control: "picker" } }],
  [/^time$/, { element: { type: "time", control: "picker" } }],
  [/^date ?time$/, { element: { type: "datetime", control: "picker" } }],
  [/^(?:acknowledge|trigger)$/, { element: { ...choiceOf([["OK"]]), multiple: true } }],
  [/^phone number$/, { element: { ...TEXT, pattern: String.raw`\d+` } }],
  [/^percentage$/, wholeUpTo(100)],
  [/^number of days in last month$/, wholeUpTo(31)],
  [/^number of days in last six months$/, wholeUpTo(183)],
  [/^number of days in last year$/, wholeUpTo(365)],
  [/^(?:calculate|hidden)$/, { element: TEXT, unasked: "hidden" }],
  [
    /^calculate_here$/,
    { element: TEXT, unasked: "hidden", differs: "It follows the answers and the clock, wherever the participant is." },
  ],
  [/^start(?: time)?$/, { element: { type: "datetime" }, unasked: "hidden", calculation: "once(now())" }],
  [/^end(?: time)?$/, { element: { type: "datetime" }, unasked: "hidden", calculation: "now()" }],
  [/^today$/, { element: { date: ISO_DAY }, unasked: "hidden", calculation: "today()" }],
  [
    /^(?:(?:device|subscriber|sim) ?id|imei|simserial|phonenumber|username|email|uri:.*|caseid|comments|speed violations (?:count|list)|sensor_statistic.*|(?:start|background).geopoint)$/,
    { element: TEXT, unasked: "device" },
  ],
  [
    /^(?:(?:text |audio |speed violations )?audit|background.audio|sensor_stream.*)$/,
    { element: TEXT, unasked: "log" },
  ],
  [
    /^(?:image|photo|picture|audio|video|file|signature|osm\b.*)$/,
    { element: ATTACHMENT, differs: "Nothing is attached: it is only marked as given." },
  ],
  [
    /^(?:geopoint|gps|location)$/,
    {
      element: {
        ...ATTACHMENT,
        pattern: `${POINT}|given`,
      },
      differs: "Nothing is measured: it is marked as given or, in a terminal, typed.",
    },
  ],
  [
    /^geo(?:trace|shape)$/,
    {
      element: {
        ...ATTACHMENT,
        pattern: `${POINT}(; ?${POINT})*;?|given`,
      },
      differs: "Nothing is measured: it is marked as given or, in a terminal, typed.",
    },
  ],
  [
    /^tel$/,
    {
      element: { ...TEXT, pattern: String.raw`\+?[0-9 ().-]+` },
      differs: "It is not checked against the numbers of a country.",
    },
  ],
  [
    /^(?:db:.*|enumerator)$/,
    { element: TEXT, differs: "There is no list of people to choose from, so any text is taken." },
  ],
];

/** In small letters, and without the words that older forms put around it, as in `add date prompt`. */
export function plainType(written: string): string {
  const type = written.toLowerCase();
  return type === "get phone number" ? "phonenumber" : type.replace(/^(?:q|get) |^add (.*) prompt$/, "$1");
}

/** Undefined if the type is not known. */
export function questionType(type: string, appearance: string, parameters: string): QuestionType | undefined {
  const looks = looksOf(appearance);
  if (type === "range") return rangeOf(parameters, looks);
  // Forms for the JHU build of Collect write `hidden int`.
  if (type.startsWith("hidden "))
    return { element: TEXT, ...questionType(type.slice(7), "", ""), unasked: "hidden", differs: undefined };
  const known = TYPES.find(([pattern]) => pattern.test(type))?.[1];
  if (type === "date" && looks.includes("month-year"))
    return { element: { date: "YYYY-MM", looseDate: true, control: "date-parts" } };
  if (type === "date" && looks.includes("year")) return { element: { date: "YYYY", looseDate: true } };
  if (type === "date" && looks.includes("no-calendar")) return { element: { date: ISO_DAY, control: "date-parts" } };
  if (looks.includes("db-object") || looks.includes("select-contact")) return questionType("db:", "", "");
  if (type !== "text" && type !== "string") return known;
  if (looks.includes("tel")) return questionType("tel", "", "");
  const isLong = looks.includes("multiline") || Number(parameterIn(parameters, "rows")) > 1;
  return { element: { ...TEXT, secret: looks.includes("masked"), control: isLong ? "long-text" : "box" } };
}

/** One of the `name=value` pairs in the parameters column. */
export function parameterIn(parameters: string, name: string): string | undefined {
  return new RegExp(String.raw`(?:^|[\s;,])${name}\s*=\s*([^\s;,]+)`, "i").exec(parameters)?.[1];
}

function rangeOf(parameters: string, looks: readonly string[]): QuestionType {
  const given = (name: string, usual: string): string =>
    /^-?\d{1,15}(?:\.\d{1,9})?$/.exec(parameterIn(parameters, name)?.replace(/^(-?)\./, "$10.") ?? "")?.[0] ?? usual;
  const [start, end, step] = [given("start", "1"), given("end", "10"), given("step", "1")];
  const [min = start, max = end] = [start, end].sort((a, b) => Number(a) - Number(b));
  const places = Math.max(...[start, end, step].map((number) => number.split(".")[1]?.length ?? 0));
  const type = places > 0 ? "decimal" : "integer";
  const size = Math.abs(Number(step));
  const count = Math.floor((Number(max) - Number(min)) / size + 1e-9) + 1;
  const isSlider = looks.includes("no-ticks") || looks.includes("vertical");
  const isScale =
    !isSlider &&
    count <= (looks.includes("rating") || looks.includes("picker") ? MOST_ON_A_SCALE : MOST_IN_A_SHORT_RANGE);
  const element: DraftElement = { type, range: [{ min, max }], control: isScale ? "scale" : "slider" };
  if ((type === "integer" && size === 1) || size === 0) return { element };
  if (isScale) {
    const points = Array.from({ length: count }, (_, index) => Number(start) + index * size * (start === min ? 1 : -1));
    return {
      element: { type, control: "scale", values: new Map(points.map((point) => [point.toFixed(places), undefined])) },
    };
  }
  const written = step.replace("-", "");
  // XPath's arithmetic is binary, so a count of steps is whole only to within rounding.
  const check = `round((. - ${start}) div ${written}, 6) mod 1 = 0`;
  return { element: { ...element, step: written }, steps: { check, start, step: written } };
}
