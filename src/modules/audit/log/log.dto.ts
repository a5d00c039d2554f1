import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { CountField, TextField } from '../../http/fields.js';
import { AsOfQuery } from '../../http/requests.js';

export class EventsQuery extends AsOfQuery {
  @TextField('Only these event types, parted by commas.', { optional: true }) type?: string;
  @TextField('Only this stream.', { optional: true }) stream?: string;
  @TextField('Only events by this account.', { optional: true }) actor?: string;
  @CountField('The first position.', { optional: true, min: 1 }) from?: number;
  @CountField('The last position.', { optional: true }) to?: number;
  @TextField('Only events recorded at or after this time.', { optional: true }) since?: string;
  @CountField('At most this many, from the first.', { optional: true, min: 1 }) limit?: number;
  @CountField('At most this many, from the last.', { optional: true, min: 1 }) last?: number;
}

export class EventView {
  @ApiProperty() position!: number;
  @ApiProperty() type!: string;
  @ApiProperty() recordedAt!: string;
  @ApiProperty() actor!: string;
  @ApiProperty({ description: 'The command that appended it.' }) cause!: string;
  @ApiProperty() stream!: string;
  @ApiProperty() streamVersion!: number;
  @ApiProperty({ description: "The last position of its command's batch." }) batchEnd!: number;
  @ApiProperty({ enum: ['public', 'internal', 'confidential'] }) visibility!: string;
  @ApiProperty() payloadHash!: string;
  @ApiPropertyOptional({ type: Object, description: 'Left out where it is withheld.' }) payload?: object;
}
