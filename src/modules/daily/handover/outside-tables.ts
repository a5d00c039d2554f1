import { type Day, formatDay } from '../../../domain/base/calendar/day.js';
import { Faults, Refusal } from '../../../domain/base/refusal.js';
import { sameValue } from '../../../domain/facts/fact.js';
import type { SecurityResolver } from '../../../domain/facts/importing/security-resolver.js';
import type { LevelRow } from '../../../domain/facts/input-rows.js';
import type { ReconciledFigure } from '../../../domain/workflows/products/reconciliation.js';
import { withTables } from '../../../readers/formats/open-tables.js';
import { headOf, textOf } from '../../../readers/formats/table.js';
import { readRows } from '../../../readers/read-rows.js';
import type { ReadOptions } from '../../../readers/source/read-options.js';
import type { SourceFile } from '../../../readers/source/source-file.js';

/** How far the weights of a day may add up away from 1 without a warning. */
const WHOLE = 0.02;

/** Whether a file has a column of weights. */
export function holdsWeights(file: SourceFile, options: ReadOptions): Promise<boolean> {
  if (options.map?.weight !== undefined) return Promise.resolve(true);
  return withTables(file, options, async ({ tables }) => {
    for (const table of tables) {
      const cells = (await headOf(table)).head.flatMap((row) => row.cells.map(textOf));
      if (cells.some((text) => /^(index[ _])?(weight(ing)?|gewichtung)\W*$/i.test(text))) return true;
    }
    return false;
  });
}

/** Someone else's levels for an index, a row for each day. A file of several indexes must name this one. */
export async function readLevels(
  index: string,
  file: SourceFile,
  options: ReadOptions,
): Promise<{ rows: (LevelRow & { line: number })[]; warnings: string[] }> {
  const all: (LevelRow & { line: number })[] = [];
  const { warnings } = await readRows('levels', file, options, (row, line) => all.push({ ...row, line }));
  const names = [...new Set(all.map((row) => row.index))];
  if (names.length > 1 && !names.includes(index)) {
    const remedy = 'Choose one with --where index=NAME.';
    throw new Refusal('bad-input', `${file.name} has ${names.length} indexes, and none is called ${index}. ${remedy}`);
  }
  const faults = new Faults();
  const byDay = new Map<Day, (typeof all)[number]>();
  for (const row of names.length > 1 ? all.filter((one) => one.index === index) : all) {
    const earlier = byDay.get(row.date);
    if (!earlier) byDay.set(row.date, row);
    else if (!sameValue({ ...row, line: 0 }, { ...earlier, line: 0 })) {
      const [here, there] = [row, earlier].map(({ level, total, net }) =>
        [level, total, net].filter(Boolean).join(', '),
      );
      const cause = `conflicts with row ${earlier.line}: ${formatDay(row.date)} is ${here} here and ${there} there`;
      faults.add({ file: file.name, row: row.line, cause });
    }
  }
  faults.refuse('bad-input', `${file.name} cannot be read as levels:`);
  return { rows: [...byDay.values()], warnings };
}

/** Someone else's weights, under our keys where the ledger knows their securities. Lines of one security add up. */
export async function readWeights(
  file: SourceFile,
  options: ReadOptions,
  people: SecurityResolver,
  undated: Day,
): Promise<{ figures: ReconciledFigure[]; warnings: string[] }> {
  const figures = new Map<string, ReconciledFigure>();
  const sums = new Map<string, number>();
  const doubts: string[] = [];
  const { warnings } = await readRows(
    'weights',
    file,
    options,
    ({ date: day = undated, security, weight }, line, by) => {
      const found = people.resolve(security, by, day);
      if (typeof found !== 'string') doubts.push(`row ${line}: ${found.cause}`);
      const [date, subject] = [formatDay(day), typeof found === 'string' ? found : `${security} (unmatched)`];
      const earlier = figures.get(`${date} ${subject}`);
      if (earlier) doubts.push(`row ${line}: ${subject} comes again, and its weights are added`);
      figures.set(`${date} ${subject}`, { date, subject, value: (earlier?.value ?? 0) + weight });
      sums.set(date, (sums.get(date) ?? 0) + weight);
    },
  );
  const partial = [...sums].filter(([, sum]) => Math.abs(sum - 1) > WHOLE);
  const uneven = partial.map(([date, sum]) => `the weights of ${date} add up to ${sum.toFixed(4)}`);
  return { figures: [...figures.values()], warnings: [...warnings, ...uneven.slice(0, 10), ...doubts.slice(0, 10)] };
}
