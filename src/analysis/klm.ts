// The keystroke-level model of Card, Moran and Newell (1980).

/** In seconds: a keystroke, thinking, pointing with a mouse, and moving a hand to or from it. */
export const OPERATORS = { K: 0.28, M: 1.35, P: 1.1, H: 0.4 } as const;

/** Think, type, and press Enter or Tab. */
export function secondsToType(characters: number): number {
  return OPERATORS.M + (characters + 1) * OPERATORS.K;
}
