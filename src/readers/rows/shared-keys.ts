import { entryOf } from '../../domain/base/grouping.js';
import type { SecurityRow } from '../../domain/facts/input-rows.js';
import type { Layout } from '../layout/draft.js';
import { few, quoted } from '../source/unreadable.js';

/** Notices a list of securities in which one key, such as a ticker, stands for two companies in different markets. */
export class SharedKeys {
  private readonly first = new Map<string, { row: SecurityRow; line: number }>();
  private readonly clashes: { rows: [SecurityRow, SecurityRow]; lines: [number, number] }[] = [];

  constructor(private readonly layout: Layout) {}

  add(row: SecurityRow, line: number): void {
    const earlier = entryOf(this.first, `${row.date} ${row.security}`, () => ({ row, line }));
    const isElsewhere = row.country !== earlier.row.country || row.exchange !== earlier.row.exchange;
    if (isElsewhere && row.name !== earlier.row.name)
      this.clashes.push({ rows: [earlier.row, row], lines: [earlier.line, line] });
  }

  get doubt(): string | undefined {
    if (this.clashes.length === 0) return undefined;
    const [{ rows, lines }] = this.clashes;
    const differs = this.clashes.every(({ rows: [a, b] }) => a.exchange !== b.exchange) ? 'exchange' : 'country';
    const key = ['security', differs].map((name) => this.layout.fields.get(name)?.heading).join('+');
    const others = [...new Set(this.clashes.map((clash) => clash.rows[0].security))].slice(1);
    const both = rows.map(({ name }, at) => `${quoted(name)} in row ${lines[at]}`).join(' and ');
    const more = others.length > 0 ? ` The same goes for ${few(others)}.` : '';
    return `${quoted(rows[0].security)} is the key of both ${both}.${more} Build a key from several columns, as with --map security=${quoted(key)}.`;
  }
}
