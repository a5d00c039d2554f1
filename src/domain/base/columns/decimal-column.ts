import { asFloat64, asInt32 } from './column-pack.js';

export const POWERS_OF_TEN = Float64Array.of(1, 10, 100, 1e3, 1e4, 1e5, 1e6);
const ESCAPE = 7;
const MANTISSA_LIMIT = 2 ** 29;
export const MISSING = -1;

/**
 * Packs numbers without loss, most of them in four bytes. A word's low three bits count decimal places and its other
 * 29 hold the digits; IEEE division of two exact integers gives back the very double that the decimal was read as.
 * With 7 as the count, the digits point into a second column of plain doubles. All ones is NaN, for "no value".
 */
export function packDecimal(value: number, escapes: number[]): number {
  for (let places = 0; places < ESCAPE; places++) {
    const digits = Math.floor(value * POWERS_OF_TEN[places] + 0.5);
    if (!(digits >= 0 && digits < MANTISSA_LIMIT)) break;
    if (digits / POWERS_OF_TEN[places] === value) return (digits << 3) | places;
  }
  return Number.isNaN(value) ? MISSING : ((escapes.push(value) - 1) << 3) | ESCAPE;
}

export function unpackDecimal(word: number, escapes: ArrayLike<number>): number {
  const places = word & 7;
  if (places !== ESCAPE) return (word >>> 3) / POWERS_OF_TEN[places];
  return word === MISSING ? NaN : escapes[word >>> 3];
}

/** A word for a column with other escapes. It is what packing its number there would give. */
export function movedDecimal(word: number, from: ArrayLike<number>, to: number[]): number {
  return (word & 7) === ESCAPE ? packDecimal(unpackDecimal(word, from), to) : word;
}

export type PackedDecimals = readonly [words: Int32Array, escapes: Float64Array];

export function packDecimals(values: ArrayLike<number>): PackedDecimals {
  const words = new Int32Array(values.length);
  const escapes: number[] = [];
  for (let i = 0; i < values.length; i++) words[i] = packDecimal(values[i], escapes);
  return [words, Float64Array.from(escapes)];
}

export function unpackDecimals(wordColumn: Uint8Array, escapeColumn: Uint8Array): Float64Array {
  const words = asInt32(wordColumn);
  const escapes = asFloat64(escapeColumn);
  const values = new Float64Array(words.length);
  for (let i = 0; i < words.length; i++) values[i] = unpackDecimal(words[i], escapes);
  return values;
}
