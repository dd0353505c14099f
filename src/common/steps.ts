// Work that a command does at once, and that the server does a little at a time between participants' answers.

/** Work that yields wherever it may be interrupted. No step should take more than a few milliseconds. */
export type Steps<T> = Generator<void, T, void>;

/** A slice lasts as long as the rest of the turn before it did, within these bounds, so a busy server still gets on. */
const SLICE_MS = { least: 8, most: 24 };

/** Takes steps until the time given, and says whether the work is over. */
type Task = (until: number) => boolean;

/** New work has a queue of its own, so that what is short never waits for what is long. */
const fresh: Task[] = [];
const unfinished: Task[] = [];
let isScheduled = false;

export function atOnce<T>(steps: Steps<T>): T {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/**
 * Does the work over several turns of the event loop. All such work shares one slice of each turn, however much of it
 * there is. `check` is called before each step, and stops the work by throwing.
 */
export function inSlices<T>(steps: Steps<T>, check?: () => void): Promise<T> {
  return new Promise((resolve, reject: (error: Error) => void) => {
    fresh.push((until) => {
      try {
        do {
          check?.();
          const step = steps.next();
          if (!step.done) continue;
          resolve(step.value);
          return true;
        } while (performance.now() < until);
        return false;
      } catch (error) {
        reject(error as Error);
        return true;
      }
    });
    schedule();
  });
}

/** As `Array.map`, with a step for each item. */
export function* mapInSteps<T, U>(items: Iterable<T>, convert: (item: T) => U): Steps<U[]> {
  const converted: U[] = [];
  for (const item of items) {
    converted.push(convert(item));
    yield;
  }
  return converted;
}

/** Work that several callers wait for. Each takes its next step, so it goes on whichever of them stops. */
export class SharedWork<T> {
  private state: { readonly steps: Steps<T> } | { readonly value: T } | { readonly error: unknown };

  constructor(steps: Steps<T>) {
    this.state = { steps };
  }

  get hasFailed(): boolean {
    return "error" in this.state;
  }

  *result(): Steps<T> {
    for (;;) {
      const { state } = this;
      if ("value" in state) return state.value;
      if ("error" in state) throw state.error;
      try {
        const step = state.steps.next();
        if (step.done) this.state = { value: step.value };
      } catch (error) {
        this.state = { error };
      }
      yield;
    }
  }
}

function schedule(): void {
  if (isScheduled || fresh.length + unfinished.length === 0) return;
  isScheduled = true;
  const scheduledAt = performance.now();
  setImmediate(() => {
    const ms = Math.min(SLICE_MS.most, Math.max(SLICE_MS.least, performance.now() - scheduledAt));
    const end = performance.now() + ms;
    runSlice(unfinished, fresh.length > 0 ? end - ms / 2 : end);
    runSlice(fresh, Math.max(end, performance.now() + ms / 2));
    isScheduled = false;
    schedule();
  });
}

function runSlice(queue: Task[], until: number): void {
  do {
    const task = queue.shift();
    if (!task) return;
    if (!task(until)) unfinished.push(task);
  } while (performance.now() < until);
}
