import type { CommandBus } from '@nestjs/cqrs';
import { formatDay } from '../../../domain/base/calendar/day.js';
import type { FactKind } from '../../../domain/facts/input-rows.js';
import type { Caller } from '../../../ledger/caller.js';
import { DecideCase } from '../../cases/decide-case.js';
import { ReportError } from '../../cases/report-error.js';
import { ImportFacts } from '../../intake/import-facts.js';
import { type DemoRow, LAST_DAY, rounded } from '../market/period.js';
import type { DemoFiles } from './demo-files.js';

/** Three errors: one that is restated, one whose past is left to stand, and one that waits for the committee. */
export async function casesEpisode(
  commands: CommandBus,
  operator: Caller,
  files: DemoFiles,
  prices: readonly DemoRow[],
): Promise<void> {
  const committee = { ...operator, actor: 'committee' };
  const closeOf = (security: string, date: string): number =>
    Number(prices.findLast((row) => row.security === security && String(row.date) <= date)!.close);
  const repriced = (security: string, daysBack: number, by: number): DemoRow => {
    const date = formatDay(LAST_DAY - daysBack);
    return { date, security, close: rounded(closeOf(security, date) * by, 6) };
  };
  const correct = async (kind: FactKind, name: string, rows: DemoRow[], forCase?: string): Promise<string> => {
    const order = { kind, files: [files.csv(name, rows)], options: {}, again: false, case: forCase };
    return (await commands.execute(new ImportFacts(operator, order))).case!;
  };

  const wrongClose = await correct('prices', 'exchange-correction.csv', [repriced('US001', 1, 0.97)]);
  const confirmed = 'The exchange has corrected its closing auction, and the error is a day old.';
  await commands.execute(new DecideCase(committee, wrongClose, { remedy: 'restate', reason: confirmed }));

  const exDate = formatDay(LAST_DAY - 21);
  const amount = rounded(closeOf('DE002', exDate) * 0.002, 2);
  const dividend = { id: 'DE002-missed', ex_date: exDate, security: 'DE002', type: 'dividend', amount };
  const missedDividend = await correct('actions', 'missed-dividend.csv', [dividend]);
  const immaterial = 'Three weeks old and not material. The dividend is booked on the next day.';
  await commands.execute(new DecideCase(committee, missedDividend, { remedy: 'prospective', reason: immaterial }));

  const report = {
    kind: 'price',
    reporter: 'A tracking fund',
    description: 'Three Japanese closes differ from those of our custodian.',
    index: 'demo',
    date: formatDay(LAST_DAY - 12),
  } as const;
  const letter = files.text('custodian-note.txt', 'The closes appear to be those of the morning session.\n');
  const { id } = await commands.execute(new ReportError(operator, report, [letter]));
  const closes = [repriced('JP001', 12, 1.04), repriced('JP002', 12, 0.985), repriced('JP003', 11, 1.02)];
  await correct('prices', 'afternoon-closes.csv', closes, id);
}
