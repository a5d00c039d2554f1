import { scaled } from '../../domain/base/scaling.js';
import { majorCurrency, signFits, unitsPerMajor } from '../../domain/facts/currency.js';
import { CellReader } from '../cells/cell-reader.js';
import { parseNumber } from '../cells/numbers.js';
import { unitNamed, type WrittenUnit } from '../cells/units.js';
import { keyOf } from '../layout/headings.js';
import type { Row } from './made-row.js';

/** Whether a cell of a column such as `Multiplier` or `Unit` leaves its row's figure as it is. */
export function isNeutralScale(text: string, heading: string): boolean {
  const values = Object.values(parseNumber(text)?.values ?? {});
  if (values.length > 0) return values.includes(isPowerOfTen(heading) ? 0 : 1);
  const unit = unitNamed(text);
  return !unit || !(unit.multiplier ?? unit.inCents ?? (unit.currency && unitsPerMajor(unit.currency) > 1));
}

/** In SDMX, the format of many central banks, `UNIT_MULT` is 2 for hundreds. */
export function isPowerOfTen(heading: string): boolean {
  return keyOf(heading) === 'unitmult';
}

/**
 * Gives a row the currency that its figure's heading or sign states, and says why if they disagree.
 * Under `Close (pence)`, a row in GBP is in GBX.
 */
export function settleCurrency(
  row: Row,
  figure: string,
  unit: WrittenUnit = {},
  reader: CellReader,
): string | undefined {
  if (row[figure] === undefined) return undefined;
  for (const [written, how] of [
    [unit.currency, 'its heading says'],
    [reader.signedCurrency, 'it is written in'],
  ]) {
    const stated = row.currency as string | undefined;
    if (written === undefined) continue;
    const isMinorOfStated = written === unit.currency && majorCurrency(written) === stated;
    if (stated !== undefined && stated !== written && !isMinorOfStated)
      return `${how} ${written}, but the row's currency is ${stated}`;
    row.currency = written;
  }
  if (unit.inCents) {
    if (row.currency === undefined) return 'it is in cents, and the row has no currency';
    if (unitsPerMajor(row.currency as string) === 1) row[figure] = scaled(row[figure] as number, 0.01);
  }
  const sign = unit.sign ?? reader.sharedSign;
  if (sign === undefined) return undefined;
  // Only the ledger knows the security's currency, so an import checks the sign against that.
  if (row.currency === undefined) row.sign = sign;
  else if (!signFits(sign, row.currency as string))
    return `it is written in ${sign}, but the row's currency is ${row.currency as string}`;
  return undefined;
}
