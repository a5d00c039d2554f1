import { type Command, Option } from 'commander';
import { csvLine } from '../../../domain/base/csv.js';
import type { IntradayView } from '../../../modules/streaming/intraday/intraday.dto.js';
import { route } from '../../api/route.js';
import { dateArgument, knownAtOption } from '../options.js';
import { fixed, percent, table } from '../output/formats.js';
import type { Session } from '../session.js';

/** Prints a line for each level, until it is interrupted or the server refuses. */
async function follow(session: Session, index: string): Promise<void> {
  const { IndexLedger } = await import('../../api/index-ledger.js');
  for await (const level of new IndexLedger(await session.api()).follow(index)) {
    const { time, status, price, total, net } = level;
    const lines = {
      table: `${[time, status.padEnd(7), ...[price, total, net].map(fixed(2))].join('  ')}\n`,
      csv: csvLine([time, status, price, total, net]),
      json: `${JSON.stringify(level)}\n`,
    };
    session.write(lines[session.format]);
  }
}

export function intradayCommand(program: Command, session: Session): void {
  program
    .command('intraday <index>')
    .description("list an index's levels during a day")
    .option('--date <date>', 'the day (default: that of the latest level)', dateArgument)
    .addOption(knownAtOption())
    .addOption(new Option('--follow', 'print each level as it is published').conflicts(['date', 'knownAt']))
    .action(async (index: string, { follow: follows, ...query }: { follow?: boolean }) => {
      if (follows) return follow(session, index);
      const levels = await session.get<IntradayView[]>(route`indexes/${index}/intraday`, query);
      const figures = (['price', 'total', 'net'] as const).map((name) => [name, fixed(2)] as const);
      session.print(levels, { table: table(levels, ['time', 'status', ...figures, ['traded', percent], 'reason']) });
    });
}
