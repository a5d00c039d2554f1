import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { DateField, TextField } from './fields.js';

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

export class KnownAtQuery {
  @TextField('Answer as the ledger stood at this position or time. By default, now.', { optional: true })
  knownAt?: string;
}

export class AsOfQuery extends KnownAtQuery {
  @DateField('Leave out whatever is dated later.', { optional: true }) asOf?: string;
}
