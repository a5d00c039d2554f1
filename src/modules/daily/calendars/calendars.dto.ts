import { ApiProperty } from '@nestjs/swagger';
import { MARKET_STATUSES } from '../../../domain/base/calendar/trading-calendar.js';
import { CALENDAR_STATUSES } from '../../../domain/workflows/interventions/calendar-adoption.js';
import { DateField } from '../../http/fields.js';
import { CommandReply } from '../../http/replies.js';
import { KnownAtQuery } from '../../http/requests.js';

export class CalendarsQuery extends KnownAtQuery {
  @DateField("The first day to compare. By default, shortly before the ledger's history.", { optional: true })
  from?: string;
  @DateField('The last day to compare. By default, the end of next year.', { optional: true }) to?: string;
}

export class DifferingDayView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ enum: MARKET_STATUSES }) ledger!: string;
  @ApiProperty({ enum: MARKET_STATUSES }) catalog!: string;
  @ApiProperty({ description: "Whether one of the ledger's own rows decides the day. An adoption leaves it." })
  ownRow!: boolean;
}

export class CalendarComparisonView {
  @ApiProperty() calendar!: string;
  @ApiProperty({ enum: CALENDAR_STATUSES, description: 'With `differs`, there is a definition to adopt.' })
  status!: string;
  @ApiProperty({ type: [DifferingDayView] }) days!: readonly DifferingDayView[];
}

export class CalendarAdoptionReply extends CommandReply {
  @ApiProperty() id!: string;
  @ApiProperty({ description: 'How many days were recorded as `calendars` rows.' }) rows!: number;
  @ApiProperty({ type: String, nullable: true, description: 'The import that holds those rows.' }) import!:
    string | null;
  @ApiProperty({ type: String, nullable: true, description: 'The case, if they affect published days.' }) case!:
    string | null;
}

export class HolidaysQuery extends KnownAtQuery {
  @DateField('The first day.') from!: string;
  @DateField('The last day.') to!: string;
}

export class UnusualDayView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ enum: MARKET_STATUSES }) status!: string;
}

export class CalendarView {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ type: [String] }) weekend!: readonly string[];
  @ApiProperty({ required: false }) timeZone?: string;
  @ApiProperty({ required: false, description: 'The local time of the close on a full day.' }) closes?: string;
  @ApiProperty({ required: false, format: 'date' }) knownFrom?: string;
  @ApiProperty({ required: false, format: 'date' }) knownThrough?: string;
}
