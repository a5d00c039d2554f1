import { posix } from 'node:path';
import { describeBytes, LIMITS } from '../source/limits.js';
import { quoted, unreadable } from '../source/unreadable.js';
import { type NumberFormat, readNumberFormats } from './number-formats.js';
import { chosenSheets } from './sheets.js';
import {
  type RawCell,
  requireFewColumns,
  requireShortCell,
  type Scan,
  type SourceTable,
  UNCALCULATED,
} from './table.js';
import { readXml, streamXml, type XmlHandler } from './xml-part.js';
import type { Zip } from './zip.js';

export const WORKBOOK_PART = 'xl/workbook.xml';

interface Workbook {
  readonly zip: Zip;
  readonly texts: readonly string[];
  readonly formats: readonly NumberFormat[];
}

/** The sheet that was asked for, or else every visible one. */
export async function openWorkbook(zip: Zip, wanted?: string): Promise<SourceTable[]> {
  const parts: { id?: string; type: string; path: string }[] = [];
  await readXml(zip, 'xl/_rels/workbook.xml.rels', {
    open(name, attribute) {
      if (name !== 'Relationship') return;
      const path = posix.resolve('/xl', attribute('Target') ?? '').slice(1);
      parts.push({ id: attribute('Id'), type: posix.basename(attribute('Type') ?? ''), path });
    },
  });
  const sheets: { name: string; path: string; hidden: boolean }[] = [];
  let from1904 = false;
  await readXml(zip, WORKBOOK_PART, {
    open(name, attribute) {
      if (name === 'workbookPr') from1904 ||= ['1', 'true'].includes(attribute('date1904') ?? '');
      const part = name === 'sheet' && parts.find(({ id, type }) => id === attribute('id') && type === 'worksheet');
      if (part)
        sheets.push({
          name: attribute('name') ?? '',
          path: part.path,
          hidden: /hidden/i.test(attribute('state') ?? ''),
        });
    },
  });

  const chosen = chosenSheets(zip.file, sheets, wanted);
  const [strings, styles] = ['sharedStrings', 'styles'].map((wantedType) =>
    parts.find(({ type }) => type === wantedType),
  );
  const texts = strings ? await readSharedTexts(zip, strings.path) : [];
  const formats = styles ? await readNumberFormats(zip, styles.path, from1904) : [];
  return chosen.map(({ name, path }) => ({
    description: `a workbook, of which the sheet ${quoted(name)} was read`,
    sheet: name,
    scan: (scan) => scanSheet({ zip, texts, formats }, path, scan),
  }));
}

/** Gathers a text that may be in several runs, without the reading aids of Japanese text. */
class RichText implements XmlHandler {
  private text = '';
  private phonetic = false;

  constructor(private readonly zip: Zip) {}

  open(name: string): void {
    if (name === 'rPh') this.phonetic = true;
  }

  close(name: string, text: string): void {
    if (name === 'rPh') this.phonetic = false;
    if (name === 't' && !this.phonetic) requireShortCell(this.zip.file, (this.text += text).length);
  }

  take(): string {
    const text = this.text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
    this.text = '';
    return text.replace(/\r\n?/g, '\n');
  }
}

async function readSharedTexts(zip: Zip, part: string): Promise<string[]> {
  if ((zip.sizeOf(part) ?? 0) > LIMITS.heldBytes) {
    throw unreadable(zip.file, `its texts are larger than the limit of ${describeBytes(LIMITS.heldBytes)}`);
  }
  const texts: string[] = [];
  const rich = new RichText(zip);
  await readXml(zip, part, {
    open: (name) => rich.open(name),
    close: (name, text) => (name === 'si' ? texts.push(rich.take()) : rich.close(name, text)),
  });
  return texts;
}

/** `A` is 0 and `AA` is 26. */
function columnOf(reference: string): number {
  let column = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) column = column * 26 + reference.charCodeAt(at) - 64;
  return Math.max(column - 1, 0);
}

function cellOf({ texts, formats }: Workbook, type: string, style: number, stored: string): RawCell {
  if (type === 'b') return stored === '1' || stored === 'true';
  if (type === 's' && stored !== '') return texts[Number(stored)] ?? '#REF!';
  const value = type === 'n' && stored.trim() !== '' ? Number(stored) : NaN;
  if (!Number.isFinite(value)) return stored;
  return formats[style]?.(value) ?? value;
}

async function scanSheet(book: Workbook, part: string, { onRow, onProgress }: Scan): Promise<void> {
  const { file } = book.zip;
  const rows: [RawCell[], number][] = [];
  const rich = new RichText(book.zip);
  let cells: RawCell[] = [];
  let line = 0;
  let cell = { column: -1, type: 'n', style: 0, stored: '', formula: false };
  const handler: XmlHandler = {
    open(name, attribute) {
      if (name === 'row') {
        line = Math.max(Number(attribute('r')) || 0, line + 1);
        cells = [];
        cell.column = -1;
      } else if (name === 'c') {
        const reference = attribute('r');
        const column = reference ? columnOf(reference) : cell.column + 1;
        requireFewColumns(file, column + 1, line);
        cell = { column, type: attribute('t') ?? 'n', style: Number(attribute('s') ?? 0), stored: '', formula: false };
      } else rich.open(name);
    },
    close(name, text) {
      if (name === 'v') requireShortCell(file, (cell.stored = text).length, line);
      else if (name === 'f') cell.formula = true;
      else if (name === 'is') cell.stored = rich.take();
      else if (name === 'row') rows.push([cells, line]);
      else if (name === 'c') {
        // A program that writes a formula need not work it out. That must not pass for an empty cell.
        const uncalculated = cell.formula && cell.stored === '' && cell.type !== 'str';
        const value = uncalculated ? UNCALCULATED : cellOf(book, cell.type, cell.style, cell.stored);
        if (value === '') return;
        while (cells.length < cell.column) cells.push('');
        cells[cell.column] = value;
      } else rich.close(name, text);
    },
  };
  for await (const fraction of streamXml(book.zip, part, handler)) {
    for (const row of rows.splice(0)) if (onRow(...row)) return;
    onProgress?.(fraction);
  }
}
