import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';

/** What every command replies with. */
export class CommandReply {
  @ApiProperty({ description: "The ledger's last position once the command is done." }) position!: number;
}

export class FaultView {
  @ApiPropertyOptional() file?: string;
  @ApiPropertyOptional() row?: number;
  @ApiPropertyOptional() column?: string;
  @ApiPropertyOptional() value?: string;
  @ApiProperty() cause!: string;
}

export class ErrorReply {
  @ApiProperty() code!: string;
  @ApiProperty() message!: string;
  @ApiProperty({ type: [FaultView] }) faults!: readonly FaultView[];
}

export class RecordReply extends CommandReply {
  @ApiProperty({ description: 'What was recorded, or acted on.' }) id!: string;
}
