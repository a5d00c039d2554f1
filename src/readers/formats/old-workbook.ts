import { readFile } from 'node:fs/promises';
import type { CellObject, WorkBook } from '@e965/xlsx';
import { entryOf } from '../../domain/base/grouping.js';
import { describeBytes, LIMITS } from '../source/limits.js';
import type { SourceFile } from '../source/source-file.js';
import { damaged, quoted, unreadable } from '../source/unreadable.js';
import { formatOf, type NumberFormat } from './number-formats.js';
import { chosenSheets } from './sheets.js';
import { type RawCell, requireFewColumns, type SourceTable } from './table.js';

/** Excel's code for `#N/A`. */
const NOT_AVAILABLE = 0x2a;

async function load(file: SourceFile): Promise<WorkBook> {
  const { read } = await import('@e965/xlsx');
  try {
    return read(await readFile(file.path), { dense: true, cellNF: true, cellText: false, cellFormula: false });
  } catch (error) {
    if (/password|encrypt/i.test(String(error)))
      throw unreadable(file, 'it is a workbook with a password. Save it without one');
    throw damaged(file, 'an old Excel file', error);
  }
}

/** An `.xls` file: the binary format of Excel 97, or the XML format of Excel 2003 that fund sites give that ending. */
export async function openOldWorkbook(file: SourceFile, size: number, wanted?: string): Promise<SourceTable[]> {
  if (size > LIMITS.oldWorkbookBytes)
    throw unreadable(
      file,
      `it is an old Excel file larger than the limit of ${describeBytes(LIMITS.oldWorkbookBytes)}. Save it as xlsx`,
    );
  const book = await load(file);
  const formats = new Map<string, NumberFormat>();
  const cellOf = (cell: CellObject | undefined): RawCell => {
    if (cell?.t === 'e') return cell.v === NOT_AVAILABLE ? '#N/A' : '#VALUE!';
    if (typeof cell?.v !== 'number')
      return cell?.v instanceof Date ? cell.v.toISOString().slice(0, 10) : (cell?.v ?? '');
    const code = String(cell.z ?? '');
    return entryOf(formats, code, () => formatOf(code, book.Workbook?.WBProps?.date1904 ?? false))(cell.v);
  };
  const sheets = book.SheetNames.map((name, at) => ({ name, hidden: Boolean(book.Workbook?.Sheets?.[at]?.Hidden) }));
  return chosenSheets(file, sheets, wanted).map(({ name }) => ({
    description: `an old Excel workbook, of which the sheet ${quoted(name)} was read`,
    sheet: name,
    scan: ({ onRow }) =>
      Promise.resolve().then(() => {
        const rows: (CellObject[] | undefined)[] = book.Sheets[name]?.['!data'] ?? [];
        for (const [at, row] of rows.entries()) {
          requireFewColumns(file, row?.length ?? 0, at + 1);
          if (row && onRow(Array.from(row, cellOf), at + 1)) break;
        }
      }),
  }));
}
