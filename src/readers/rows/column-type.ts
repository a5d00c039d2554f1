import { unwrapped } from '../cells/cell-reader.js';
import type { CellType } from '../cells/kinds.js';
import { isMissingNumber, isMissingText, parseNumber } from '../cells/numbers.js';
import { type RawCell, textOf } from '../formats/table.js';
import { DECIMAL_MARKS, type DecimalMark } from '../source/read-options.js';
import { quoted } from '../source/unreadable.js';

/** Digits that a number would not keep: a leading zero, or more than a double holds. */
const CODE = /^0\d+$|^\d{17,}$/;
/** `1E5` is a number only among others that cannot be codes. */
const CODE_OR_NUMBER = /^\d+E\d+$|^[A-Z]{3}\d+$|^\d+[A-Z]{3}$/i;

/** Decides from all of a named column's cells whether it holds numbers, so that one code keeps the rest as text. */
export class ColumnType {
  /** For each decimal mark, a cell that only it fits. */
  readonly marks = new Map<DecimalMark, string>();
  private readonly counts = { numbers: 0, words: 0, booleans: 0, codes: 0, doubtful: 0, plainlyNumbers: 0 };
  private firstWord = '';

  observe(cell: RawCell | undefined, line: number): void {
    const { counts } = this;
    const text = textOf(cell);
    if (typeof cell === 'number' || typeof cell === 'object') {
      counts.numbers++;
      if (!Number.isInteger(cell)) counts.plainlyNumbers++;
    } else if (isMissingNumber(text) || isMissingText(unwrapped(text)) || text === 'NaN') return;
    else if (/^(true|false)$/i.test(text)) counts.booleans++;
    else if (CODE.test(text) || unwrapped(text) !== text) counts.codes++;
    else {
      const values = parseNumber(text)?.values;
      if (!values) {
        if (counts.words++ === 0) this.firstWord = `row ${line} holds ${quoted(text)}`;
        return;
      }
      counts.numbers++;
      if (CODE_OR_NUMBER.test(text)) counts.doubtful++;
      else if (/\D/.test(text)) counts.plainlyNumbers++;
      const fitting = DECIMAL_MARKS.filter((mark) => values[mark] !== undefined);
      if (fitting.length === 1 && !this.marks.has(fitting[0])) this.marks.set(fitting[0], text);
    }
  }

  get type(): CellType {
    const { numbers, words, booleans, codes, doubtful, plainlyNumbers } = this.counts;
    // Decimals are seldom codes, so a few words among them are faults.
    if (codes + booleans === 0 && plainlyNumbers > 0 && numbers >= 4 * words) return 'number';
    if (words > 0 || codes > 0 || (doubtful > 0 && plainlyNumbers === 0)) return 'text';
    if (booleans > 0) return numbers > 0 ? 'text' : 'boolean';
    return numbers > 0 ? 'number' : 'text';
  }

  /** What keeps a column that is mostly numbers from being read as such. It may be a slip of the hand. */
  get spoiler(): string | undefined {
    const { numbers, words, codes } = this.counts;
    return this.type === 'text' && words > 0 && codes === 0 && numbers >= words ? this.firstWord : undefined;
  }
}
