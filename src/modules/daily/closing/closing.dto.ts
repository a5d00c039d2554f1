import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import type { Stop } from '../../../domain/record/close-family.js';
import { DateField, TextField } from '../../http/fields.js';
import { CommandReply, FaultView } from '../../http/replies.js';
import { ImportSummary } from '../../intake/intake.dto.js';
import { StopCauseView } from '../checks/stop-cause.dto.js';

export class RunRequest {
  @DateField('The last day to close. By default, the last that has prices.', { optional: true }) through?: string;
}

export class CloseRequest extends RunRequest {
  @TextField("Close only this index's family.", { optional: true }) index?: string;
}

export class FamilyCloseView {
  @ApiProperty() family!: string;
  @ApiProperty({ description: 'How many days this close published.' }) days!: number;
  @ApiProperty({ type: String, nullable: true, description: 'The last published day.' }) through!: string | null;
  @ApiProperty({ type: Number, nullable: true, description: "That day's headline level." }) level!: number | null;
  @ApiProperty({ enum: ['closed', 'waiting', 'held', 'failed'] }) status!: 'closed' | Stop['status'];
  @ApiPropertyOptional({ description: 'Why the next day was not published.' }) reason?: string;
  @ApiPropertyOptional({ type: StopCauseView }) cause?: StopCauseView;
  @ApiPropertyOptional({ type: [FaultView] }) faults?: readonly FaultView[];
}

export class CloseReply extends CommandReply {
  @ApiProperty({ description: 'False if a family is held or failed. Its earlier days are still published.' })
  ok!: boolean;
  @ApiProperty({ type: [FamilyCloseView] }) families!: FamilyCloseView[];
  @ApiProperty({ type: [String] }) warnings!: string[];
}

export class RunReply extends CloseReply {
  @ApiProperty({ type: [ImportSummary] }) imports!: ImportSummary[];
  @ApiProperty({ type: [String] }) launched!: string[];
}
