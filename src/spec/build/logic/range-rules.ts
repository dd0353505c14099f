// The ranges that an element cannot check alone, as rules of the record: those that follow the clock, and those that warn.
import type { Field } from "../../spec.ts";
import { repeatsAround } from "../../sections.ts";
import { followsClock, isWithinAt, type Range } from "../../validation/checks/range.ts";
import { describeRanges } from "../../validation/describe.ts";
import { failure } from "../../validation/failure.ts";
import { refusalMessage, say, type SpecWording } from "../../wording/say.ts";
import { rangeTexts } from "../../describe/validator-texts.ts";
import type { Rule } from "../../logic/logic.ts";
import { plainText } from "../../logic/templates.ts";
import { nowIn } from "../../logic/vocabulary.ts";

export function rangeRules(field: Field, words: SpecWording): Rule[] {
  const { element, role } = field;
  const { name, validator } = element;
  const { clockRanges, softRanges } = validator;
  if (role !== "asked" && role !== "computed") return [];
  const rule = (ranges: readonly Range[], severity: Rule["severity"], message: string): Rule => {
    const source = rangeTexts(validator, ranges)?.join(", ") ?? "";
    const readsClock = followsClock(ranges, "now");
    return {
      name: `${name}: ${source}`,
      code: "range",
      check: {
        type: "boolean",
        source,
        needs: [name],
        readsClock,
        value(scope) {
          const clock = {
            today: scope.tableStore.today,
            now: readsClock ? nowIn(scope) : "",
            began: nowIn(scope, true),
          };
          return ranges.some((range) => isWithinAt(validator, range, scope.valueOf(name), clock));
        },
      },
      when: [],
      at: name,
      message: plainText(message),
      severity,
      section: repeatsAround(field).at(-1),
      isFieldCheck: true,
    };
  };
  const unusual = (ranges: readonly Range[]): string =>
    say(words, "soft-range", { expected: describeRanges(validator, words.wording, ranges) });
  return [
    ...(clockRanges ? [rule(clockRanges, "error", refusalMessage(words, element, failure("range")))] : []),
    ...(softRanges ? [rule(softRanges, "warning", unusual(softRanges))] : []),
  ];
}
