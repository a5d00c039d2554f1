import { ApiProperty } from '@nestjs/swagger';
import { IsArray } from 'class-validator';
import { INTRADAY_STATUSES, type IntradayStatus } from '../../../domain/workflows/intraday/intraday-events.js';
import { CountField, DateField } from '../../http/fields.js';
import { CommandReply } from '../../http/replies.js';
import { KnownAtQuery } from '../../http/requests.js';

export class IntradayQuery extends KnownAtQuery {
  @DateField('The day. By default, that of the latest level.', { optional: true }) date?: string;
}

export class FollowQuery {
  @CountField('Begin after this position, as `Last-Event-ID` does. By default, with the latest level.', {
    optional: true,
  })
  after?: number;
}

export class TicksRequest {
  @ApiProperty({ type: [Object], description: 'Each is {security, price, time} or {currency, per_usd, time}.' })
  @IsArray()
  ticks!: object[];
}

export class IntradayView {
  @ApiProperty() index!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() time!: string;
  @ApiProperty({ enum: INTRADAY_STATUSES }) status!: IntradayStatus;
  @ApiProperty({ type: String, nullable: true, description: 'Why it is held or closed.' }) reason!: string | null;
  @ApiProperty({ description: 'The weight of the members that have traded today.' }) traded!: number;
  @ApiProperty() price!: number;
  @ApiProperty() total!: number;
  @ApiProperty() net!: number;
  @ApiProperty() position!: number;
}

export class IntradayReply extends CommandReply {
  @ApiProperty({ type: [String], description: 'The families for which a level was due.' }) families!: string[];
}
