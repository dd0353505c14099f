/** Something that the other side of a conversion has no way to say. The message says why. */
export class Unsupported extends Error {}
