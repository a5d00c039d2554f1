import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { catalogCalendarIds, catalogCalendars } from '../../../catalog/calendars.js';
import { optionalDay, parseDay } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import { TradingCalendar } from '../../../domain/base/calendar/trading-calendar.js';
import { unusualDays } from '../../../domain/base/calendar/unusual-days.js';
import { requireCalendar } from '../../../domain/engine/methodology/review-calendar.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import { definedCalendars, firstUseEvents } from '../../../domain/record/calendar-use.js';
import { compareCalendars } from '../../../domain/workflows/interventions/calendar-adoption.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import { Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { KnownAtQuery, ReasonRequest } from '../../http/requests.js';
import { AdoptCalendar } from './adopt-calendar.js';
import {
  CalendarAdoptionReply,
  CalendarComparisonView,
  CalendarsQuery,
  CalendarView,
  HolidaysQuery,
  UnusualDayView,
} from './calendars.dto.js';

@ApiTags('daily')
@Controller('api')
export class CalendarsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  @Reads('calendars', 'read-ledger', "Compare the ledger's calendars with the catalog's", [CalendarComparisonView])
  async list(@Who() caller: Caller, @Query() { knownAt, from, to }: CalendarsQuery): Promise<CalendarComparisonView[]> {
    const position = await this.ledger.resolve(knownAt);
    const period = { today: dayOfInstant(caller.now), from: optionalDay(from), to: optionalDay(to) };
    return compareCalendars(catalogCalendars(), await this.records.at(position), position, period);
  }

  @Reads('calendars/:calendar', 'read-ledger', "A calendar's week, closing time and known period", CalendarView)
  async show(@Param('calendar') calendar: string, @Query() { knownAt }: KnownAtQuery): Promise<CalendarView> {
    const { id, name, weekend, timeZone, closes, knownFrom, knownThrough } = (await this.named(calendar, knownAt))
      .definition;
    return { id, name, weekend, timeZone, closes, knownFrom, knownThrough };
  }

  @Reads('calendars/:calendar/holidays', 'read-ledger', "The days that differ from a calendar's usual week", [
    UnusualDayView,
  ])
  async holidays(
    @Param('calendar') calendar: string,
    @Query() { knownAt, from, to }: HolidaysQuery,
  ): Promise<UnusualDayView[]> {
    return unusualDays(await this.named(calendar, knownAt), parseDay(from), parseDay(to));
  }

  @Writes(
    'calendars/:calendar/adoption',
    'import',
    "Adopt the catalog's definition of a calendar",
    CalendarAdoptionReply,
  )
  adopt(
    @Who() caller: Caller,
    @Param('calendar') calendar: string,
    @Body() { reason }: ReasonRequest,
  ): Promise<CalendarAdoptionReply> {
    return this.commands.execute(new AdoptCalendar(caller, { calendar, reason }));
  }

  /** The ledger's calendar if it uses that one, and otherwise the one that a first use would copy in. */
  private async named(name: string, knownAt?: string): Promise<TradingCalendar> {
    const position = await this.ledger.resolve(knownAt);
    const record = await this.records.at(position);
    const id = requireCalendar(name, [...(await definedCalendars(record.facts, position)), ...catalogCalendarIds()]);
    const [copy] = await firstUseEvents(catalogCalendars([id]), record, position, [id]);
    return copy ? new TradingCalendar(copy.data) : (await record.facts.calendars(Knowledge.at(position)))(id);
  }
}
