import { dayOf, formatDay, LAST_YEAR } from '../../domain/base/calendar/day.js';
import { Percentage, type RawCell } from './table.js';
import { readXml } from './xml-part.js';
import type { Zip } from './zip.js';

/** A workbook stores dates, percentages and zero-padded codes as plain numbers. Only the cell's format tells. */
export type NumberFormat = (value: number) => RawCell;

/** ECMA-376 gives these ids no format code in the file. 27 to 36 and 50 to 58 are East Asian dates. */
function builtInCode(id: number): string {
  if (id === 9 || id === 10) return '0%';
  return (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'yyyy-mm-dd' : '';
}

export function formatOf(code: string, from1904: boolean): NumberFormat {
  const dayZero = from1904 ? dayOf(1904, 1, 1) : dayOf(1899, 12, 30);
  const symbols = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  if (/[dy]|mmm/i.test(symbols)) {
    const last = dayOf(LAST_YEAR, 12, 31) - dayZero;
    return (serial) => (serial > 60 && serial < last ? formatDay(dayZero + Math.floor(serial + 1e-9)) : serial);
  }
  if (symbols.includes('%')) return (fraction) => new Percentage(fraction);
  if (/^00+$/.test(code))
    return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, '0') : value);
  return (value) => value;
}

/** The format of each cell style, by the style's number. */
export async function readNumberFormats(zip: Zip, part: string, from1904: boolean): Promise<NumberFormat[]> {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = '';
  await readXml(zip, part, {
    open(name, attribute) {
      if (['numFmts', 'cellXfs', 'cellStyleXfs', 'dxfs'].includes(name)) section = name;
      if (name === 'numFmt' && section === 'numFmts')
        codes.set(Number(attribute('numFmtId')), attribute('formatCode')?.slice(0, 255) ?? '');
      if (name === 'xf' && section === 'cellXfs') ids.push(Number(attribute('numFmtId')));
    },
  });
  return ids.map((id) => formatOf(codes.get(id) ?? builtInCode(id), from1904));
}
