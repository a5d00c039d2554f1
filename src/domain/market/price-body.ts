import type { Day } from '../calendar/day.js';
import { jsonOf, packColumns, textColumn, unpackColumns } from '../columns/column-pack.js';
import { packDecimals, unpackDecimals } from '../columns/decimal-column.js';
import { packGaps, unpackGaps } from '../columns/gap-column.js';
import { type Body, bodyOf } from '../events/event.js';
import { canonicalText } from '../proofs/canonical.js';

/** Stands in the `announced` column for a row that gave no such date. */
export const NOT_ANNOUNCED: Day = -1_000_000;

/** What the daily calculation reads of one day's prices. A close of NaN withdraws the price. */
export interface CloseColumns {
  /** Ascending places in the sorted list of securities that the event names. */
  readonly places: Int32Array;
  readonly closes: Float64Array;
}

export interface DetailColumns {
  /** NaN where the row had none. */
  readonly volumes: Float64Array;
  readonly rows: Int32Array;
  readonly announced: Int32Array;
}

export type PriceColumns = CloseColumns & DetailColumns;

/** The sorted keys of all securities known at an import. Imports share this body until a security is added. */
export function securityListBody(sortedKeys: readonly string[]): Body {
  return bodyOf(textColumn(canonicalText(sortedKeys)), { compress: true });
}

export function readSecurityList(body: Uint8Array): string[] {
  return jsonOf<string[]>(body);
}

export function closesBody({ places, closes }: CloseColumns): Body {
  return bodyOf(packColumns([packGaps(places), ...packDecimals(closes)]), { compress: false });
}

export function readCloses(body: Uint8Array): CloseColumns {
  const [places, words, escapes] = unpackColumns(body);
  const closes = unpackDecimals(words, escapes);
  return { places: unpackGaps(places, closes.length), closes };
}

export function detailsBody({ volumes, rows, announced }: DetailColumns): Body {
  return bodyOf(packColumns([...packDecimals(volumes), packGaps(rows), packGaps(announced)]), { compress: true });
}

export function readDetails(body: Uint8Array): DetailColumns {
  const [words, escapes, rows, announced] = unpackColumns(body);
  const volumes = unpackDecimals(words, escapes);
  return { volumes, rows: unpackGaps(rows, volumes.length), announced: unpackGaps(announced, volumes.length) };
}
