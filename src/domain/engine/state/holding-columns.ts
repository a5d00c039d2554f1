import type { Holding } from './holdings.js';

type HoldingColumn = Int32Array | Float64Array;

type Owners = Pick<HoldingColumns, 'slots' | 'factors'>;

/** Room for joiners, so that a large family does not need new columns on most days. */
const SPARE = 64;

function int32s(length: number): Int32Array {
  return new Int32Array(length + SPARE).subarray(0, length);
}

function doubles(length: number): Float64Array {
  return new Float64Array(length + SPARE).subarray(0, length);
}

/** The column with `removed` entries at `at` replaced by room for `added`, in its own memory if that is enough. */
function spliced<T extends HoldingColumn>(column: T, at: number, removed: number, added: number): T {
  const length = column.length - removed + added;
  const Kind = column.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => T;
  const fits = length * column.BYTES_PER_ELEMENT <= column.buffer.byteLength;
  const result = new Kind(
    fits ? column.buffer : new ArrayBuffer((length + SPARE) * column.BYTES_PER_ELEMENT),
    0,
    length,
  );
  if (!fits) result.set(column.subarray(0, at));
  if (!fits || added !== removed) result.set(column.subarray(at + removed), at + added);
  return result;
}

/** The holdings as typed arrays for the daily loop, in order of security. They hold until the members next change. */
export class HoldingColumns {
  slots: Int32Array;
  factors: Float64Array;
  /** For each member, where its parts end in the two columns below. */
  partEnds: Int32Array;
  cells: Int32Array;
  fractions: Float64Array;
  private hasOnePartEach = true;
  private repeated?: Owners;

  private constructor(members: number, parts: number) {
    [this.slots, this.factors, this.partEnds] = [int32s(members), doubles(members), int32s(members)];
    [this.cells, this.fractions] = [int32s(parts), doubles(parts)];
  }

  static of(members: readonly Holding[]): HoldingColumns {
    const partCount = members.reduce((count, { parts }) => count + parts.length, 0);
    const columns = new HoldingColumns(members.length, partCount);
    for (let i = 0, end = 0; i < members.length; i++) end = columns.write(i, end, members[i]);
    return columns;
  }

  /** For each part, its member's slot and factor. */
  get owners(): Owners {
    if (this.hasOnePartEach) return this;
    if (this.repeated) return this.repeated;
    const [slots, factors] = [new Int32Array(this.cells.length), new Float64Array(this.cells.length)];
    for (let part = 0, member = 0; part < slots.length; part++) {
      while (part === this.partEnds[member]) member++;
      slots[part] = this.slots[member];
      factors[part] = this.factors[member];
    }
    return (this.repeated = { slots, factors });
  }

  copy(): HoldingColumns {
    const copy = new HoldingColumns(this.slots.length, this.cells.length);
    for (const name of ['slots', 'factors', 'partEnds', 'cells', 'fractions'] as const) copy[name].set(this[name]);
    copy.hasOnePartEach = this.hasOnePartEach;
    return copy;
  }

  /** Takes out `removed` members at a place, and puts in `joiner` if there is one. */
  splice(place: number, removed: number, joiner?: Holding): void {
    const [start, end] = [place, place + removed].map((member) => (member > 0 ? this.partEnds[member - 1] : 0));
    const [added, addedParts] = joiner ? [1, joiner.parts.length] : [0, 0];
    this.slots = spliced(this.slots, place, removed, added);
    this.factors = spliced(this.factors, place, removed, added);
    this.partEnds = spliced(this.partEnds, place, removed, added);
    this.cells = spliced(this.cells, start, end - start, addedParts);
    this.fractions = spliced(this.fractions, start, end - start, addedParts);
    this.repeated = undefined;
    if (joiner) this.write(place, start, joiner);
    shift(this.partEnds, place + added, addedParts - (end - start));
  }

  /** Writes one member, whose parts start at `end`. Returns where they end. */
  private write(place: number, end: number, { slot, factor, parts }: Holding): number {
    if (parts.length !== 1) this.hasOnePartEach = false;
    for (const { cell, fraction } of parts) {
      this.cells[end] = cell.slot;
      this.fractions[end++] = fraction;
    }
    this.slots[place] = slot;
    this.factors[place] = factor;
    return (this.partEnds[place] = end);
  }
}

function shift(ends: Int32Array, from: number, by: number): void {
  if (by !== 0) for (let i = from; i < ends.length; i++) ends[i] += by;
}
