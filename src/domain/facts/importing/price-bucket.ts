import type { Day } from '../../base/calendar/day.js';
import { packDecimal } from '../../base/columns/decimal-column.js';

export const [SECURITY, CLOSE, VOLUME, ROW] = [0, 1, 2, 3];
export const WORDS = 4;

/** One day's staged rows from one source, at 16 bytes a row. */
export class PriceBucket {
  count = 0;
  words: Int32Array;
  readonly escapes: number[] = [];
  /** By a row's place in the bucket. */
  readonly announced = new Map<number, Day>();

  constructor(
    readonly day: Day,
    readonly source: string,
    expected: number,
  ) {
    this.words = new Int32Array(Math.max(expected, 4) * WORDS);
  }

  add(security: number, close: number, volume: number, row: number): void {
    const at = this.count++ * WORDS;
    if (at === this.words.length) {
      const larger = new Int32Array(Math.ceil(this.count * 1.3 + 16) * WORDS);
      larger.set(this.words);
      this.words = larger;
    }
    const { words, escapes } = this;
    words[at + SECURITY] = security;
    words[at + CLOSE] = packDecimal(close, escapes);
    words[at + VOLUME] = packDecimal(volume, escapes);
    words[at + ROW] = row;
  }
}

/** The rows by their security's place, and within one security as they came. */
export function inOrderOfSecurity({ words, count }: PriceBucket, placeOf: Int32Array, placeCount: number): Int32Array {
  const order = new Int32Array(count);
  // Unknown securities have place -1. For a few rows of a large market, a sort is quicker than a count.
  const keyOf = (i: number): number => placeOf[words[i * WORDS + SECURITY]] + 1;
  if (count * 64 < placeCount) return order.map((_, i) => i).sort((a, b) => keyOf(a) - keyOf(b) || a - b);
  const starts = new Int32Array(placeCount + 2);
  for (let i = 0; i < count; i++) starts[keyOf(i) + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  for (let i = 0; i < count; i++) order[starts[keyOf(i)]++] = i;
  return order;
}
