// What has been said about a record's fields, as a linked list with the newest first. Adding to it costs the same on
// a form of any size, and leaves the list that it was added to as it was.

export interface History<T> {
  readonly element: string;
  /** Absent when what was said has been taken back. */
  readonly value?: T;
  readonly earlier?: History<T>;
  /** How many links there are, counting this one. */
  readonly length: number;
}

export function linked<T>(earlier: History<T> | undefined, element: string, value: T | undefined): History<T> {
  return { element, value, earlier, length: (earlier?.length ?? 0) + 1 };
}

/** Each field's latest value in one history at a time. Moving to another costs only the links that they do not share. */
export class LatestValues<T> {
  private history?: History<T>;
  private readonly latest = new Map<string, T | undefined>();
  /** For each link, oldest first, the value that it replaced. */
  private readonly replaced: (T | undefined)[] = [];

  get(element: string): T | undefined {
    return this.latest.get(element);
  }

  /** The fields that have a value. */
  get elements(): string[] {
    const elements: string[] = [];
    for (const [element, value] of this.latest) if (value !== undefined) elements.push(element);
    return elements;
  }

  /** Adds to `changed` the fields whose value may now be another. */
  moveTo(target: History<T> | undefined, changed: string[]): void {
    if (target === this.history) return;
    const added: History<T>[] = [];
    let from = this.history;
    for (let to = target; from !== to;) {
      if (from && from.length >= (to?.length ?? 0)) {
        this.latest.set(from.element, this.replaced.pop());
        changed.push(from.element);
        from = from.earlier;
      } else if (to) {
        added.push(to);
        to = to.earlier;
      }
    }
    for (let link; (link = added.pop());) {
      this.replaced.push(this.latest.get(link.element));
      this.latest.set(link.element, link.value);
      changed.push(link.element);
    }
    this.history = target;
  }
}
