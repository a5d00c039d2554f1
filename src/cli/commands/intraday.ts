import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { route } from '../../client/route.js';
import { csvLine } from '../../domain/tables/csv.js';
import type { IntradayView } from '../../streaming/intraday/intraday.dto.js';
import { dateArgument, knownAtOption } from '../options.js';
import { fixed, percent, table } from '../output/formats.js';
import type { Session } from '../session.js';

const RECONNECT_MS = 1000;

/** Prints a line for each level, until it is interrupted or the server refuses. */
async function follow(session: Session, index: string): Promise<never> {
  const api = await session.api();
  for (let after: number | undefined; ; await sleep(RECONNECT_MS)) {
    const { body } = await api.download(route`indexes/${index}/intraday/stream`, { after });
    for await (const line of createInterface({ input: body })) {
      if (!line.startsWith('data: ')) continue;
      const { position, time, status, price, total, net } = JSON.parse(line.slice(6)) as IntradayView;
      const cells = [time, status.padEnd(7), ...[price, total, net].map(fixed(2))];
      const lines = { json: `${line.slice(6)}\n`, csv: csvLine([time, status, price, total, net]) };
      session.write(session.format === 'table' ? `${cells.join('  ')}\n` : lines[session.format]);
      after = position;
    }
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
      const levels = await (await session.api()).get<IntradayView[]>(route`indexes/${index}/intraday`, query);
      const figures = (['price', 'total', 'net'] as const).map((name) => [name, fixed(2)] as const);
      session.print(levels, { table: table(levels, ['time', 'status', ...figures, ['traded', percent], 'reason']) });
    });
}
