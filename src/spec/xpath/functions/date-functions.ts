import { addMonths, dayOf } from "../../expression/dates.ts";
import { clockOf, dateText, daysOf, formatDate, timeFraction } from "../xpath-dates.ts";
import { toNumber, toText, type XContext, XDate, type XValue } from "../xpath-values.ts";
import { taking, type XFunction } from "./function-kit.ts";

const SECONDS_A_DAY = 86_400;

/** Text may have a month or day of one digit, or be a number of days. */
function daysIn(value: XValue, offset: number): number {
  if (typeof value === "boolean") return NaN;
  if (typeof value === "number" || value instanceof XDate) return toNumber(value, offset);
  const padded = toText(value, offset).replace(
    /^(\d{4})-(\d\d?)-(\d\d?)\b/,
    (_, year: string, month: string, day: string) => [year, month.padStart(2, "0"), day.padStart(2, "0")].join("-"),
  );
  return toNumber(padded, offset);
}

const dateOf = (days: number): XValue => (clockOf(days) ? new XDate(days) : "");

function nowIn({ scope: { clock, tableStore }, isOnce, offset }: XContext): number {
  return daysOf((isOnce ? clock?.recordBegan() : clock?.now()) || tableStore.today, offset);
}

const formatting = taking(["value", "text"], function (value, format) {
  const days = daysIn(value, this.offset);
  return formatDate(Number.isNaN(days) ? timeFraction(toText(value, this.offset), this.offset) : days, format);
});

const instant = taking(["value"], function (value) {
  return dateOf(daysIn(value, this.offset));
});

/** The whole units of `months` from one date to another. */
const calendarDifference = (months: number): XFunction =>
  taking(["value", "value"], function (first, second) {
    const [from, to] = [first, second].map((value) => dayOf(dateText(daysIn(value, this.offset), 0)));
    if (!from || !to) return "";
    const passed = (to[0] - from[0]) * 12 + to[1] - from[1];
    return Math.trunc((passed - (Math.sign(to[2] - from[2]) === -Math.sign(passed) ? Math.sign(passed) : 0)) / months);
  });

const dayDifference = (days: number): XFunction =>
  taking(["value", "value"], function (from, to) {
    return Math.trunc((Math.floor(daysIn(to, this.offset)) - Math.floor(daysIn(from, this.offset))) / days);
  });

const addDate: XFunction = {
  fewest: 1,
  most: 6,
  apply({ offset }, [date = "", ...amounts]) {
    const [years = 0, months = 0, days = 0, hours = 0, minutes = 0] = amounts.map(
      (amount) => toNumber(amount, offset) || 0,
    );
    const start = daysIn(date, offset);
    const day = dayOf(dateText(start, 0));
    const moved = daysOf((day && addMonths(day, Math.trunc(years) * 12 + Math.trunc(months))) ?? "", 0);
    return dateOf(moved + (start - Math.floor(start)) + days + (hours + minutes / 60) / 24);
  },
};

export const DATE_FUNCTIONS: Record<string, XFunction> = {
  today: taking([], function () {
    return dateOf(daysOf(this.scope.tableStore.today, 0));
  }),
  now: taking([], function () {
    return dateOf(nowIn(this));
  }),
  date: taking(["value"], function (value) {
    const days = Math.floor(daysIn(value, this.offset));
    // Only a blank gives a blank. What is no date gives one that equals nothing, and is written as a blank.
    return typeof value !== "number" && toText(value, this.offset) === "" ? "" : new XDate(days);
  }),
  "date-time": instant,
  "decimal-date-time": taking(["value"], function (value) {
    return daysIn(value, this.offset);
  }),
  "decimal-time": taking(["value"], function (value) {
    const days = daysIn(value, this.offset);
    return Number.isNaN(days) ? timeFraction(toText(value, this.offset), this.offset) : days - Math.floor(days);
  }),
  "format-date": formatting,
  "format-date-time": formatting,

  // SurveyCTO's: the seconds spent on the form so far.
  duration: taking([], function () {
    return Math.round((nowIn(this) - nowIn({ ...this, isOnce: true })) * SECONDS_A_DAY);
  }),

  // The Community Health Toolkit's.
  "add-date": addDate,
  "difference-in-months": calendarDifference(1),
  "cht:difference-in-years": calendarDifference(12),
  "cht:difference-in-months": calendarDifference(1),
  "cht:difference-in-weeks": dayDifference(7),
  "cht:difference-in-days": dayDifference(1),
};

/** The functions whose result changes within a session. */
export const CLOCK_FUNCTIONS = ["now", "duration"];
