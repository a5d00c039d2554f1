import type { Command } from 'commander';
import type { CalendarComparisonView } from '../../../modules/daily/calendars/calendars.dto.js';
import { route } from '../../api/route.js';
import { dateArgument, knownAtOption } from '../options.js';
import { table } from '../output/formats.js';
import { send } from '../requests.js';
import type { Session } from '../session.js';

const EXAMPLES = `
Examples:
  indexledger calendars list
  indexledger calendars adopt XNYS --reason "The catalog now has the closure of 9 January"`;

export function calendarCommands(program: Command, session: Session): void {
  const calendars = program
    .command('calendars')
    .description("the ledger's trading calendars, and the catalog's")
    .addHelpText('after', EXAMPLES);
  calendars
    .command('list')
    .description("show which calendars differ from the catalog's, and on which days")
    .option('--from <date>', "the first day to compare (default: shortly before the ledger's history)", dateArgument)
    .option('--to <date>', 'the last day to compare (default: the end of next year)', dateArgument)
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const all = await session.get<CalendarComparisonView[]>('calendars', query);
      const rows = all.flatMap(({ calendar, status, days }) =>
        (days.length > 0 ? days : [undefined]).map((day) => ({ calendar, status, ...day })),
      );
      session.print(all, { table: table(rows, ['calendar', 'status', 'date', 'ledger', 'catalog', 'ownRow']) });
    });
  calendars
    .command('adopt <calendar>')
    .description("take the catalog's definition; published days that differ are late facts, and open a case")
    .requiredOption('--reason <text>', 'why')
    .action((calendar: string, request: object) => send(session, route`calendars/${calendar}/adoption`, request));
}
