// Values that follow from each other, as in a spreadsheet. A change works out again only what reads the changed value.
// The formulas, and which reads which, are shared by all the records of a form. A record holds only its values.

/** A formula or an input, made by a `CellGraph`. `Owner` is what its formula is worked out for. */
export interface Cell<T, Owner> {
  readonly id: number;
  /** What it holds until it is set or worked out, and to a formula that reads itself. */
  readonly initial: T;
  readonly workOut?: (owner: Owner) => T;
  isSame(a: T, b: T): boolean;
  /** Above every cell that it has read, so that working upwards meets each cell after its sources. */
  height: number;
  /** All that have read it, in any record. */
  readonly readers: Set<Cell<unknown, Owner>>;
}

export class CellGraph<Owner> {
  size = 0;

  input<T>(initial: T, isSame: (a: T, b: T) => boolean = Object.is): Cell<T, Owner> {
    return { id: this.size++, initial, workOut: undefined, isSame, height: 0, readers: new Set() };
  }

  /** In each record it is first worked out when it is read, and from then on is kept up to date. */
  derived<T>(initial: T, workOut: (owner: Owner) => T, isSame: (a: T, b: T) => boolean = Object.is): Cell<T, Owner> {
    return { id: this.size++, initial, workOut, isSame, height: 0, readers: new Set() };
  }
}

const [UNSET, STALE, WORKING, FRESH] = [0, 1, 2, 3];
/** Cells that keep changing each other are left to be worked out when they are next read. */
const MOST_REFRESHES_A_CELL = 50;

/** One record's values of a graph's cells. */
export class CellValues<Owner> {
  private readonly values: unknown[];
  private statuses: Uint8Array;
  private reader?: Cell<unknown, Owner>;
  /** Those that read a cell while it was being worked out, and so were not given its value. */
  private readonly tooEarly: Cell<unknown, Owner>[] = [];
  private readonly stale = new LowestFirst<Cell<unknown, Owner>>();

  /** With `from`, it starts as a copy of those values. */
  constructor(
    private readonly graph: CellGraph<Owner>,
    private readonly owner: Owner,
    from?: CellValues<Owner>,
  ) {
    this.values = from?.values.slice() ?? [];
    this.statuses = from?.statuses.slice() ?? new Uint8Array(graph.size);
  }

  read<T>(cell: Cell<T, Owner>): T {
    let status = this.statuses[cell.id] ?? UNSET;
    if (status === WORKING) {
      if (this.reader && this.reader !== cell) this.tooEarly.push(this.reader);
      return cell.initial;
    }
    if (status !== FRESH && cell.workOut) {
      this.refresh(cell, cell.workOut, status === UNSET);
      if (!this.reader && this.tooEarly.length > 0) this.settle();
      status = FRESH;
    }
    const { reader } = this;
    if (reader) {
      cell.readers.add(reader);
      // No chain is longer than there are cells, though a cycle would climb for ever.
      if (reader.height <= cell.height) reader.height = Math.min(cell.height + 1, this.graph.size);
    }
    return status === FRESH ? (this.values[cell.id] as T) : cell.initial;
  }

  /** Call `settle` after the last of several. */
  set<T>(cell: Cell<T, Owner>, value: T): void {
    const old = this.statuses[cell.id] === FRESH ? (this.values[cell.id] as T) : cell.initial;
    if (cell.isSame(old, value)) return;
    this.setStatus(cell.id, FRESH);
    this.change(cell, value);
  }

  settle(): void {
    let left = MOST_REFRESHES_A_CELL * this.graph.size;
    for (;;) {
      for (let reader; (reader = this.tooEarly.pop());) this.markStale(reader);
      const cell = this.stale.take();
      if (!cell) return;
      if (cell.workOut && this.statuses[cell.id] === STALE && left-- > 0) this.refresh(cell, cell.workOut, false);
    }
  }

  private change<T>(cell: Cell<T, Owner>, value: T): void {
    this.values[cell.id] = value;
    for (const reader of cell.readers) this.markStale(reader);
  }

  private markStale(cell: Cell<unknown, Owner>): void {
    if (this.statuses[cell.id] !== FRESH) return;
    this.statuses[cell.id] = STALE;
    this.stale.add(cell);
  }

  private refresh<T>(cell: Cell<T, Owner>, workOut: (owner: Owner) => T, isFirst: boolean): void {
    const outer = this.reader;
    this.reader = cell;
    this.setStatus(cell.id, WORKING);
    let status = isFirst ? UNSET : STALE;
    try {
      const value = workOut(this.owner);
      if (isFirst) this.values[cell.id] = value;
      else if (!cell.isSame(this.values[cell.id] as T, value)) this.change(cell, value);
      status = FRESH;
    } finally {
      this.reader = outer;
      this.statuses[cell.id] = status;
    }
  }

  private setStatus(id: number, status: number): void {
    if (id >= this.statuses.length) {
      const longer = new Uint8Array(Math.max(this.graph.size, Math.ceil(1.5 * id)));
      longer.set(this.statuses);
      this.statuses = longer;
    }
    this.statuses[id] = status;
  }
}

/** A binary heap. */
class LowestFirst<T extends { readonly height: number }> {
  private readonly items: T[] = [];

  add(item: T): void {
    const { items } = this;
    let place = items.length;
    for (
      let parent;
      place > 0 && (parent = items[(place - 1) >> 1] as T).height > item.height;
      place = (place - 1) >> 1
    )
      items[place] = parent;
    items[place] = item;
  }

  take(): T | undefined {
    const { items } = this;
    const lowest = items[0];
    const last = items.pop();
    if (!last || items.length === 0) return last;
    let place = 0;
    for (let child = 1; child < items.length; child = 2 * place + 1) {
      if (child + 1 < items.length && (items[child + 1] as T).height < (items[child] as T).height) child++;
      if ((items[child] as T).height >= last.height) break;
      items[place] = items[child] as T;
      place = child;
    }
    items[place] = last;
    return lowest;
  }
}
