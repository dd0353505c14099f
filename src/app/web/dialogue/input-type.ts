/** Nothing may change, block or finish an answer before the spec's checks see it: so never `number`, `date` or `maxlength`. */
// Spelt with a capital, `autoCorrect` is set as an attribute. As a property it would be a truthy "off".
export const AS_TYPED = { autocomplete: "off", autocapitalize: "off", autoCorrect: "off", spellcheck: false } as const;

export function inputType(secret: boolean): { type: "password" } | { type: "text" } {
  return secret ? { type: "password" } : { type: "text" };
}
