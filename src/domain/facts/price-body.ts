import type { Day } from '../base/calendar/day.js';
import { canonicalText } from '../base/canonical.js';
import { asFloat64, asInt32, jsonOf, packColumns, textColumn, unpackColumns } from '../base/columns/column-pack.js';
import {
  MISSING,
  type PackedDecimals,
  POWERS_OF_TEN,
  unpackDecimal,
  unpackDecimals,
} from '../base/columns/decimal-column.js';
import { packGaps, unpackGaps } from '../base/columns/gap-column.js';
import { type Body, bodyOf } from '../base/events/event.js';

/** Stands in the `announced` column for a row that gave no such date. */
export const NOT_ANNOUNCED: Day = -1_000_000;

/** What the daily calculation reads of one day's prices. A close of NaN withdraws the price. */
export interface CloseColumns<Decimals = Float64Array> {
  /** Ascending places in the sorted list of securities that the event names. */
  readonly places: Int32Array;
  readonly closes: Decimals;
}

export interface DetailColumns<Decimals = Float64Array> {
  /** NaN where the row had none. */
  readonly volumes: Decimals;
  readonly rows: Int32Array;
  readonly announced: Int32Array;
}

/** One day's prices from one source, ready to be written. */
export type PriceColumns = CloseColumns<PackedDecimals> & DetailColumns<PackedDecimals>;

/** The sorted keys of all securities known at an import. Imports share this body until a security is added. */
export function securityListBody(sortedKeys: readonly string[]): Body {
  return bodyOf(textColumn(canonicalText(sortedKeys)), { compress: true });
}

export function readSecurityList(body: Uint8Array): string[] {
  return jsonOf<string[]>(body);
}

export function closesBody({ places, closes }: PriceColumns): Body {
  return bodyOf(packColumns([packGaps(places), ...closes]), { compress: false });
}

export function readCloses(body: Uint8Array): CloseColumns {
  const [places, words, escapes] = unpackColumns(body);
  const closes = unpackDecimals(words, escapes);
  return { places: unpackGaps(places, closes.length), closes };
}

/** What `readCloses` reads, written by slot in one pass. The commonest gap and decimal are decoded in line. */
export function scatterCloses(
  body: Uint8Array,
  slotAt: Int32Array,
  day: Day,
  close: Float64Array,
  tradedOn: Int32Array,
): void {
  const [gaps, wordColumn, escapeColumn] = unpackColumns(body);
  const [words, escapes, powers] = [asInt32(wordColumn), asFloat64(escapeColumn), POWERS_OF_TEN];
  // With one byte for each, the gaps are all small, and all upward since the places ascend.
  const places = gaps.length === words.length ? undefined : unpackGaps(gaps, words.length);
  for (let i = 0, place = 0; i < words.length; i++) {
    place = places ? places[i] : (place + (gaps[i] >> 1)) | 0;
    const word = words[i];
    const value = (word & 7) === 7 ? unpackDecimal(word, escapes) : (word >>> 3) / powers[word & 7];
    if (value !== value) continue;
    const slot = slotAt[place];
    close[slot] = value;
    tradedOn[slot] = day;
  }
}

export function detailsBody({ volumes, rows, announced }: PriceColumns): Body {
  // Volumes shrink by only half, and slowly. Without them, almost nothing is left.
  const compress = volumes[0].every((word) => word === MISSING);
  return bodyOf(packColumns([...volumes, packGaps(rows), packGaps(announced)]), { compress });
}

export function readDetails(body: Uint8Array): DetailColumns {
  const [words, escapes, rows, announced] = unpackColumns(body);
  const volumes = unpackDecimals(words, escapes);
  return { volumes, rows: unpackGaps(rows, volumes.length), announced: unpackGaps(announced, volumes.length) };
}
