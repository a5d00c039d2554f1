import { ApiProperty } from '@nestjs/swagger';
import { VerifyReply } from '../audit/audit.dto.js';

export class RestoreReply extends VerifyReply {
  @ApiProperty({ type: [String] }) warnings!: string[];
}
