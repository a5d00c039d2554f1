import { parseNumber } from '../cells/numbers.js';
import { isBlank, type RawCell, textOf } from '../formats/table.js';
import type { Layout } from '../layout/draft.js';
import { isPlainlyDate } from '../layout/header.js';

const SUMMARY = /^((grand |sub)?totals?|sum|summe|gesamt|average|count|trailer|end|eof|notes?|sources?)$/i;
const REMARK =
  /^(total|rows|records|notes?|sources?|quelle|generated|exported|downloaded|copyright|disclaimer|end of)[\s:]|^[©*]/i;

/** `(1)`, `[2]`, `*`, `†` or a raised digit, and the marks that start a note in Japanese or Chinese. */
const NOTE_MARK = /^([([]\w{1,2}[)\]]|[*†‡※¹²³]+|[(（]?[注註备備])/;
/** Scripts that put no spaces between words show a sentence by its punctuation. */
const SENTENCE_MARK = /[、。，：；]/;

export function isComment(cells: readonly RawCell[]): boolean {
  return /^#(\s|$)|^```/.test(textOf(cells[0]));
}

/**
 * Whether a row that is not good data looks like a remark or a total, and not like data with a fault in it.
 * A row that was cut short does not: its one cell is a date or a single word.
 */
export function isFooter(cells: readonly RawCell[], { header, fields }: Layout): boolean {
  const start = cells.findIndex((cell) => !isBlank(cell));
  const [first = '', ...others] = cells.map(textOf).filter(Boolean);
  const isFigure = (text: string): boolean => isPlainlyDate(text) || parseNumber(text) !== undefined;
  const isMarked = first.replace(NOTE_MARK, '') === '' || /^\d\d?[.)]?$/.test(first);
  const isNote = others.length === 1 && isMarked && others[0].split(/\s+/).length >= 3 && !isFigure(others[0]);
  if (isNote && header.texts.length > 2) return true;
  if (start < 0 || isFigure(first)) return false;
  if (
    (NOTE_MARK.test(first) || SENTENCE_MARK.test(first)) &&
    !others.some(isFigure) &&
    others.length < header.texts.length - 1
  )
    return true;
  const hasGaps = [...fields.values()].some(
    ({ spec, at }) => !spec.optional && at !== undefined && at < header.texts.length && isBlank(cells[at]),
  );
  if (SUMMARY.test(first) || REMARK.test(first))
    return hasGaps || fields.get('date')?.at === start || fields.get('ex_date')?.at === start;
  const isProse = /\S\s+\S|^[-=_]{3,}$/.test(first) && !isPlainlyDate(first.split(/[\s;,|]/)[0]);
  if (others.length === 0) return isProse && header.texts.length > 1;
  return first.split(/\s+/).length >= 4 && cells.length !== header.texts.length && !others.some(isFigure);
}
