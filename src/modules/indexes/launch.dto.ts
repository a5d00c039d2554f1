import { ApiProperty } from '@nestjs/swagger';
import { CommandReply } from '../http/replies.js';

export class LaunchReply extends CommandReply {
  @ApiProperty() id!: string;
  @ApiProperty({ description: 'How many indexes the family has.' }) indexes!: number;
}
