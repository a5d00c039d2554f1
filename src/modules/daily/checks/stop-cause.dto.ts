import { ApiProperty } from '@nestjs/swagger';
import { STOP_CAUSES, type StopCause } from '../../../domain/record/close-family.js';

export class StopCauseView implements StopCause {
  @ApiProperty({ enum: STOP_CAUSES }) kind!: StopCause['kind'];
  @ApiProperty({ description: 'The first flag, the review, the exchange or the parent.' }) id!: string;
}
