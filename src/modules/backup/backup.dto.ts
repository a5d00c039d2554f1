import { ApiProperty } from '@nestjs/swagger';
import { VerifyReply } from '../audit/verification/verification.dto.js';

export class RestoreReply extends VerifyReply {
  @ApiProperty({ type: [String] }) warnings!: string[];
}
