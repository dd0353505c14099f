// Fills in `{name}` and, as in ICU messages, `{count, plural, =0 {none} one {# record} other {# records}}`.

export type Placeholders = Record<string, string | number | undefined>;

/** A plural follows English rules unless it names a language, as in `{count, plural fr, …}`. */
export const PLACEHOLDER = /\{(\w+)(?:,\s*plural(?: ([\w-]+))?,((?:\s*=?\w+\s*\{(?:[^{}]|\{\w+\})*\})+)\s*)?\}/gi;
const PLURAL_FORM = /(=?\w+)\s*\{((?:[^{}]|\{\w+\})*)\}/g;

const pluralRules = new Map<string, Intl.PluralRules>();

export function filled(template: string, values: Placeholders = {}): string {
  if (!template.includes("{")) return template;
  return template.replace(PLACEHOLDER, (_, name: string, language: string | undefined, plural: string | undefined) => {
    const value = String(values[name.toLowerCase()] ?? "");
    if (plural === undefined) return value;
    const forms = pluralForms(plural);
    const form = forms.get(`=${value}`) ?? forms.get(categoryOf(Number(value), language)) ?? forms.get("other") ?? "";
    return filled(form.replaceAll("#", `{${name}}`), values);
  });
}

/** The texts of `one {…} other {…}`, by category. */
export function pluralForms(plural: string): Map<string, string> {
  return new Map(Array.from(plural.matchAll(PLURAL_FORM), ([, key = "", text = ""]) => [key.toLowerCase(), text]));
}

function categoryOf(count: number, language: string | undefined): string {
  // Loading the rules takes several milliseconds, which most commands need not spend.
  if (language === undefined) return count === 1 ? "one" : "other";
  const rules = pluralRules.get(language) ?? new Intl.PluralRules([language, "en"]);
  pluralRules.set(language, rules);
  return rules.select(count);
}
