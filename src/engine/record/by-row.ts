import { NO_ROWS, type RowPath } from "../../spec/sections.ts";

/** One thing for each row path, made when it is first wanted. */
export class ByRow<T> {
  private value?: T;
  private inner?: Map<number, ByRow<T>>;

  constructor(
    private readonly make: (path: RowPath) => T,
    private readonly path = NO_ROWS,
  ) {}

  /** For the first `depth` rows of the path. */
  at(path: RowPath, depth = path.length): T {
    const row = this.path.length < depth ? path[this.path.length] : undefined;
    if (row === undefined) return (this.value ??= this.make(this.path));
    let next = (this.inner ??= new Map<number, ByRow<T>>()).get(row);
    if (!next) this.inner.set(row, (next = new ByRow(this.make, [...this.path, row])));
    return next.at(path, depth);
  }
}
