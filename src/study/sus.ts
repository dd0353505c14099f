/** The System Usability Scale (John Brooke, Digital Equipment Corporation, 1986), rated from 1 to 5. */
export const SUS_ITEMS: readonly string[] = [
  "I think that I would like to use this system frequently.",
  "I found the system unnecessarily complex.",
  "I thought the system was easy to use.",
  "I think that I would need the support of a technical person to be able to use this system.",
  "I found the various functions in this system were well integrated.",
  "I thought there was too much inconsistency in this system.",
  "I would imagine that most people would learn to use this system very quickly.",
  "I found the system very cumbersome to use.",
  "I felt very confident using the system.",
  "I needed to learn a lot of things before I could get going with this system.",
];

/** From 0 to 100. Nothing unless all ten were rated. */
export function susScore(ratings: readonly (number | undefined)[]): number | undefined {
  const given = ratings.filter((rating) => rating !== undefined);
  if (given.length !== SUS_ITEMS.length) return undefined;
  return 2.5 * given.reduce((sum, rating, index) => sum + (index % 2 === 0 ? rating - 1 : 5 - rating), 0);
}
