// Keeps the cost of drawing a long list to what has changed in it.
import type { JSX } from "preact";
import { useEffect, useReducer, useRef } from "preact/hooks";

/** About a tall screenful, which a slow phone draws within a frame or two. */
const LINES_AT_A_TIME = 45;

interface ListDrawing<Item> {
  readonly keyOf: (item: Item) => string;
  /** Everything that its drawing shows. While these stay the same, it is not drawn again. */
  readonly dependsOn: (item: Item) => readonly unknown[];
  /** Roughly how many lines it takes. */
  readonly linesOf: (item: Item) => number;
  readonly draw: (item: Item, key: string) => JSX.Element;
  /** The items up to this index never wait, so that nothing appears later above the cursor. */
  readonly urgent?: number;
}

interface Drawn {
  readonly dependencies: readonly unknown[];
  readonly element: JSX.Element;
}

/**
 * Gives the items' elements. An unchanged item's is the same object as before, which Preact skips. When many items are
 * new, the first screenful is drawn at once and the rest over the next frames, so that a key never waits for them.
 */
export function useDrawnList<Item>(
  items: readonly Item[],
  { keyOf, dependsOn, linesOf, draw, urgent = -1 }: ListDrawing<Item>,
): JSX.Element[] {
  const [, drawMore] = useReducer<number, void>((count) => count + 1, 0);
  const last = useRef(new Map<string, Drawn>());
  const drawn = new Map<string, Drawn>();
  let lines = 0;
  items.forEach((item, index) => {
    const key = keyOf(item);
    const before = last.current.get(key);
    if (!before && index > urgent) {
      if (lines >= LINES_AT_A_TIME) return;
      lines += linesOf(item);
    }
    const dependencies = dependsOn(item);
    const isSame =
      before?.dependencies.length === dependencies.length &&
      dependencies.every((value, at) => value === before.dependencies[at]);
    drawn.set(key, isSame ? before : { dependencies, element: draw(item, key) });
  });
  last.current = drawn;
  const isUnfinished = lines >= LINES_AT_A_TIME && drawn.size < items.length;
  useEffect(() => {
    // Not at once: Preact also runs an effect early, when a key causes the next drawing.
    const timer = isUnfinished ? setTimeout(drawMore) : undefined;
    return () => clearTimeout(timer);
  });
  return Array.from(drawn.values(), ({ element }) => element);
}
