import type { Command } from 'commander';
import { parseDay } from '../../../domain/base/calendar/day.js';
import { TradingCalendar } from '../../../domain/base/calendar/trading-calendar.js';
import { beyondKnown, unusualDays } from '../../../domain/base/calendar/unusual-days.js';
import {
  type CalendarComparisonView,
  CalendarView,
  UnusualDayView,
} from '../../../modules/daily/calendars/calendars.dto.js';
import { route } from '../../api/route.js';
import { dateArgument, knownAtOption } from '../options.js';
import { table } from '../output/formats.js';
import { send } from '../requests.js';
import type { Session } from '../session.js';

const EXAMPLES = `
Examples:
  indexledger calendars list
  indexledger calendars adopt XNYS --reason "The catalog now has the closure of 9 January"`;

interface Period {
  readonly from: string;
  readonly to: string;
  readonly knownAt?: string;
}

/** What the ledger says, or with no ledger the catalog. */
async function holidaysOf(session: Session, name: string, period: Period): Promise<[CalendarView, UnusualDayView[]]> {
  try {
    return [
      await session.get<CalendarView>(route`calendars/${name}`, { knownAt: period.knownAt }),
      await session.get<UnusualDayView[]>(route`calendars/${name}/holidays`, period),
    ];
  } catch (error) {
    if ((error as { code?: string }).code !== 'no-ledger') throw error;
  }
  const { catalogCalendarIds, catalogCalendars } = await import('../../../catalog/calendars.js');
  const { requireCalendar } = await import('../../../domain/engine/methodology/review-calendar.js');
  const [definition] = catalogCalendars([requireCalendar(name, catalogCalendarIds())]);
  return [definition, unusualDays(new TradingCalendar(definition), parseDay(period.from), parseDay(period.to))];
}

export function calendarCommands(program: Command, session: Session): void {
  program
    .command('holidays')
    .description("the days that differ from a calendar's usual week; needs no ledger for a catalog calendar")
    .argument('<calendar>', 'such as XTKS')
    .requiredOption('--from <date>', 'the first day', dateArgument)
    .requiredOption('--to <date>', 'the last day', dateArgument)
    .addOption(knownAtOption())
    .action(async (name: string, period: Period) => {
      const [calendar, days] = await holidaysOf(session, name, period);
      const { weekend, closes, timeZone, knownThrough } = calendar;
      session.print(days, { table: table(days, ['date', 'status']) });
      const known = knownThrough ? ` It closes at ${closes}, ${timeZone}, and is known through ${knownThrough}.` : '';
      session.note(`${calendar.name} is shut on ${weekend.join(' and ')}.${known}`);
      session.warn([beyondKnown(calendar, parseDay(period.from), parseDay(period.to)) ?? []].flat());
    });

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
