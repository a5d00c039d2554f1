import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { CountField, TextField } from '../http/fields.js';
import { AsOfQuery, CommandReply } from '../http/replies.js';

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

export class VerifyRequest {
  @TextField('A checkpoint that you kept. The ledger must still begin with what it signed.', { optional: true })
  checkpoint?: string;
}

export class ProblemView {
  @ApiProperty() message!: string;
  @ApiPropertyOptional() position?: number;
  @ApiPropertyOptional() family?: string;
  @ApiPropertyOptional({ format: 'date' }) date?: string;
}

export class VerifyReply extends CommandReply {
  @ApiProperty() ok!: boolean;
  @ApiProperty({ description: 'The Merkle root over all events, in hexadecimal.' }) root!: string;
  @ApiProperty() events!: number;
  @ApiProperty() bodies!: number;
  @ApiProperty({ description: 'How many publications were calculated again and found the same.' })
  publications!: number;
  @ApiProperty({ description: 'How many reviews were run again and found the same.' }) reviews!: number;
  @ApiProperty({ description: 'How many intraday levels were found the same.' }) intraday!: number;
  @ApiProperty() snapshots!: number;
  @ApiProperty() checkpoints!: number;
  @ApiProperty({ description: 'How long it took to run the reviews again, in milliseconds.' }) reviewMs!: number;
  @ApiProperty({ type: [ProblemView] }) problems!: ProblemView[];
}

export class RebuildReply extends CommandReply {
  @ApiProperty({ type: [String] }) projections!: string[];
  @ApiProperty() snapshots!: number;
}
