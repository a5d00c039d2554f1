import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { catalogCalendars } from '../../../catalog/calendars.js';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import { compareCalendars } from '../../../domain/workflows/interventions/calendar-adoption.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import { Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { ReasonRequest } from '../../http/requests.js';
import { AdoptCalendar } from './adopt-calendar.js';
import { CalendarAdoptionReply, CalendarComparisonView, CalendarsQuery } from './calendars.dto.js';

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
}
