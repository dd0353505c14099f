/** Never `number` or `date`: a browser would then change or block answers before the spec's checks saw them. */
export function inputType(secret: boolean): { type: "password" } | { type: "text" } {
  return secret ? { type: "password" } : { type: "text" };
}
