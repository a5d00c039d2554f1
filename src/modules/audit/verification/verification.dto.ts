import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { TextField } from '../../http/fields.js';
import { CommandReply } from '../../http/replies.js';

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
