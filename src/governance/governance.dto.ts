import { ApiProperty } from '@nestjs/swagger';
import { CommandReply } from '../http/replies.js';

export class RecordReply extends CommandReply {
  @ApiProperty({ description: 'What was recorded, or acted on.' }) id!: string;
}
