import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';

/** What every command replies with. */
export class CommandReply {
  @ApiProperty({ description: "The ledger's last position once the command is done." }) position!: number;
  @ApiPropertyOptional({ description: 'Where it waits for a second person, its id in the list of approvals.' })
  approval?: string;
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

/** Documents `blocked`: for each of these steps that the caller cannot take now, the reason. */
export function BlockedSteps(...steps: string[]): PropertyDecorator {
  return ApiProperty({
    type: 'object',
    description: 'Why the caller cannot take a step now, even with its permission. A step that is open is left out.',
    properties: Object.fromEntries(steps.map((step) => [step, { type: 'string' }])),
  });
}
