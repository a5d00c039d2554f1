import type { Fault } from '../../domain/base/refusal.js';
import { isBlank, type RawCell, textOf } from '../formats/table.js';
import type { LaidOutTable } from '../layout/choose-table.js';
import { excerpt } from '../source/unreadable.js';
import { isComment, isFooter } from './footers.js';
import { type CellFault, type Row, SeveralRows, type Skip } from './made-row.js';
import type { RowFilter } from './row-filter.js';
import type { RowMaker } from './row-maker.js';
import { eachRecord } from './survey.js';

/** More remarks than this below a table are rows that were misunderstood. */
const MOST_FOOTERS = 200;
const MOST_FAULTS_IN_ROW = 100;
const LINES_KEPT = 8;

/** A count of rows, and where the first few are. */
export class RowCounts {
  count = 0;
  readonly lines: number[] = [];

  add(line: number): void {
    this.count++;
    if (this.lines.length < LINES_KEPT && this.lines.at(-1) !== line) this.lines.push(line);
  }
}

/** The rows below the header. Each is data, a fault, or skipped for a reason that is counted. */
export class TableBody {
  readonly skipped = new Map<Skip, RowCounts>();
  readonly short = new RowCounts();
  /** Rows that are footers if no data follows them, and faults if any does. */
  readonly footers: { line: number; text: string; faults: CellFault[] }[] = [];
  /** The last line that was dealt with. A scan that starts again goes on from here. */
  line: number;
  /** Up to the last column that has a heading or a use. */
  private readonly width: number;
  private readonly usualWidth: number;
  private readonly neededWidth: number;

  constructor(
    private readonly laidOut: LaidOutTable,
    private readonly maker: RowMaker,
    private readonly filter: RowFilter | undefined,
    private readonly onRow: (row: Row, line: number) => void,
    private readonly onFault: (fault: Omit<Fault, 'file'>) => void,
  ) {
    const { header, fields, options } = laidOut.layout;
    this.line = header.lastLine;
    const isUsed = (at: number): boolean =>
      options.ignore?.includes(`#${at + 1}`) || [...fields.values()].some((field) => field.at === at);
    this.width = header.texts.findLastIndex((text, at) => text !== '' || isUsed(at) || header.series !== undefined) + 1;
    const widths = header.sample.map(({ cells }) => cells.length).sort((a, b) => a - b);
    this.usualWidth = widths[(widths.length - 1) >> 1];
    const needed = [...fields.values()].filter(({ spec, at = Infinity }) => !spec.optional && at < header.texts.length);
    this.neededWidth = Math.max(0, ...needed.map(({ at = 0 }) => at + 1));
  }

  /** If a cell throws `Undecided`, nothing of its row has been passed on, so the row can be taken again. */
  take(cells: RawCell[], line: number): void {
    if (line <= this.line || cells.every(isBlank)) return;
    const { layout } = this.laidOut;
    const rows: Row[] = [];
    const skips: Skip[] = [];
    const faults = this.misfit(cells);
    if (faults.length === 0) {
      eachRecord(layout, cells, (record, across) => {
        const made = this.filter && !this.filter(record) ? 'filtered' : this.maker.make(record, across);
        if (typeof made === 'string') skips.push(made);
        else if (made instanceof SeveralRows) rows.push(...made.rows);
        else if (!Array.isArray(made)) rows.push(made);
        else if (faults.length < MOST_FAULTS_IN_ROW)
          faults.push(...made.filter(({ column }) => !faults.some((known) => known.column === column)));
      });
    }
    this.line = line;

    if (faults.length > 0 || rows.length === 0) {
      if (isComment(cells) || this.isHeader(cells)) return;
      if (this.footers.length < MOST_FOOTERS && isFooter(cells, layout)) {
        return void this.footers.push({ line, text: textOf(cells.find((cell) => !isBlank(cell))), faults });
      }
    }
    for (const footer of this.footers.splice(0))
      for (const fault of footer.faults) this.onFault({ ...fault, row: footer.line });
    for (const fault of faults) this.onFault({ ...fault, row: line });
    if (faults.length > 0) return;
    if (this.isShort(cells)) this.short.add(line);
    for (const skip of skips)
      this.skipped
        .set(skip, this.skipped.get(skip) ?? new RowCounts())
        .get(skip)
        ?.add(line);
    for (const row of rows) this.onRow(row, line);
  }

  end(): void {
    if (
      this.laidOut.table.endsMidLine &&
      this.short.count === 1 &&
      this.short.lines[0] === this.line &&
      !this.isShort(this.laidOut.layout.header.sample[0].cells)
    ) {
      this.onFault({ row: this.line, cause: 'the file ends in the middle of this row, so it was probably cut short' });
    }
  }

  /** Files that were joined together have a header for each. */
  private isHeader(cells: readonly RawCell[]): boolean {
    const { texts } = this.laidOut.layout.header;
    return cells.length === texts.length && cells.every((cell, at) => textOf(cell) === texts[at]);
  }

  private isShort(cells: readonly RawCell[]): boolean {
    return this.laidOut.table.delimiter !== undefined && cells.length < this.width;
  }

  /** In delimited text, a row of the wrong width has had its cells shifted or cut off. */
  private misfit(cells: readonly RawCell[]): CellFault[] {
    const { table, layout } = this.laidOut;
    const { texts } = layout.header;
    if (cells.length === this.width || table.delimiter === undefined) return [];
    const counts = `the row has ${cells.length} cells, and the header has ${this.width}`;
    if (cells.length < this.neededWidth) return [{ cause: counts }];
    const extra = cells.slice(this.width).find((cell) => !isBlank(cell));
    const isShifted =
      cells.length > texts.length && cells.length !== this.usualWidth && !isBlank(cells[texts.length - 1]);
    if (extra === undefined && !isShifted) return [];
    return [
      {
        value: excerpt(textOf(extra)),
        cause: `${counts}. A cell that holds "${excerpt(table.delimiter)}" needs quotation marks around it`,
      },
    ];
  }
}
