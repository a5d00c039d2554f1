import { LIMITS } from '../source/limits.js';
import type { DecimalMark } from '../source/read-options.js';
import type { SourceFile } from '../source/source-file.js';
import { unreadable } from '../source/unreadable.js';
import { textOfFile } from './encoding.js';
import { requireFewColumns, requireShortCell, type Scan, type SourceTable } from './table.js';

export const DELIMITERS: Readonly<Record<string, string | undefined>> = {
  ',': 'commas',
  ';': 'semicolons',
  '\t': 'tabs',
  '|': 'pipes',
};

const UNCLOSED = 'a quotation mark opens a cell and is never closed';

interface Split {
  readonly cells: string[];
  /** Where the next row starts. */
  readonly next: number;
  readonly lines: number;
}

/**
 * RFC 4180 text, with any delimiter. It is split here and not by a library, so that a clean line can be taken
 * without making its cells, a row knows its line, and an unclosed quote is refused before it swallows the file.
 */
export class DelimitedTable implements SourceTable {
  readonly description: string;
  readonly usualDecimal?: DecimalMark;
  endsMidLine = false;
  private bytes = Buffer.alloc(0);

  constructor(
    private readonly file: SourceFile,
    private readonly size: number,
    private readonly encoding: string,
    readonly delimiter: string,
  ) {
    this.description = `${encoding} text, with cells parted by ${DELIMITERS[delimiter] ?? `"${delimiter}"`}`;
    if (delimiter === ',') this.usualDecimal = '.';
  }

  async scan(scan: Scan): Promise<void> {
    const place = { line: 1 };
    let rest: string | undefined = '';
    for await (const piece of textOfFile(this.file, this.encoding, (done) => scan.onProgress?.(done / this.size))) {
      rest = this.scanWholeRows(rest + piece, place, scan);
      if (rest === undefined) return;
      if (rest.length > LIMITS.rowCharacters) {
        const cause = `the row is longer than the limit of ${LIMITS.rowCharacters} characters`;
        throw unreadable(this.file, rest.includes('\n') ? UNCLOSED : cause, { row: place.line });
      }
    }
    // DOS programs end a file with Ctrl-Z.
    this.endsMidLine = rest !== '' && rest !== '\x1a';
    if (this.endsMidLine && this.scanWholeRows(`${rest}\n`, place, scan)) {
      throw unreadable(this.file, UNCLOSED, { row: place.line });
    }
  }

  /** Returns the unfinished row at the end of the text, or nothing if the scan was ended. */
  private scanWholeRows(text: string, place: { line: number }, { onRow, takeLine }: Scan): string | undefined {
    const end = text.lastIndexOf('\n') + 1;
    if (takeLine) {
      if (this.bytes.length < end) this.bytes = Buffer.allocUnsafe(2 * end);
      this.bytes.write(text.replace(/[\u0100-\uffff]/g, '\xff'), 'latin1');
    }
    let at = 0;
    while (at < end) {
      const next = takeLine ? takeLine(this.bytes, at, place.line) : -1;
      if (next >= 0) {
        at = next;
        place.line++;
        continue;
      }
      const row = this.split(text, at, place.line);
      if (!row) break;
      requireFewColumns(this.file, row.cells.length, place.line);
      if (row.next - at > LIMITS.cellCharacters) {
        for (const cell of row.cells) requireShortCell(this.file, cell.length, place.line);
      }
      if (onRow(row.cells, place.line)) return undefined;
      at = row.next;
      place.line += row.lines;
    }
    return text.slice(at);
  }

  private split(text: string, start: number, line: number): Split | undefined {
    const end = text.indexOf('\n', start);
    const first = text.slice(start, end);
    if (first.includes('"') && !first.startsWith('# ')) return this.splitQuoted(text, start, line);
    return { cells: first.split(this.delimiter), next: end + 1, lines: 1 };
  }

  private splitQuoted(text: string, start: number, line: number): Split | undefined {
    const cells: string[] = [];
    let [at, lines] = [start, 1];
    do {
      let open = at;
      while (text[open] === ' ') open++;
      const close = text[open] === '"' ? closingQuote(text, open) : at - 1;
      const end = close === undefined ? -1 : this.endOfCell(text, close + 1);
      if (close === undefined || end < 0) return undefined;
      const inner = close < at ? undefined : text.slice(open + 1, close);
      const breaks = inner?.includes('\n') ? inner.split('\n').length - 1 : 0;
      if (inner !== undefined && text.slice(close + 1, end).trim() === '') cells.push(inner.replaceAll('""', '"'));
      else if (breaks === 0 && !inner?.includes(this.delimiter)) cells.push(text.slice(at, end));
      else throw unreadable(this.file, UNCLOSED, { row: line });
      lines += breaks;
      at = end + 1;
    } while (text[at - 1] !== '\n');
    return { cells, next: at, lines };
  }

  private endOfCell(text: string, from: number): number {
    for (let at = from; at < text.length; at++) if (text[at] === this.delimiter || text[at] === '\n') return at;
    return -1;
  }
}

function closingQuote(text: string, open: number): number | undefined {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at < 0 ? undefined : at;
}
