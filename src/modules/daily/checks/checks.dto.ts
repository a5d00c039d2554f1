import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { FLAG_STATUSES } from '../../../domain/record/checks/acceptance.js';
import { type Check, CHECKS } from '../../../domain/record/checks/check-flag.js';
import type { Stop } from '../../../domain/record/close-family.js';
import { CountField, DateField, FlagField, PositiveField, TextField } from '../../http/fields.js';
import { CommandReply } from '../../http/replies.js';
import { AsOfQuery } from '../../http/requests.js';
import { StopCauseView } from './stop-cause.dto.js';

const optional = true;

export class ChecksQuery extends AsOfQuery {
  @TextField("Only this index's family.", { optional }) index?: string;
  @DateField('The first published day to look at. By default, the last one.', { optional }) from?: string;
  @FlagField('Only the serious flags.') serious?: boolean;
  @CountField('The most flags to list. By default, 1,000.', { optional }) limit?: number;
}

export class CheckFlagView {
  @ApiProperty() id!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ enum: CHECKS }) check!: Check;
  @ApiProperty({ description: 'The security, currency or action.' }) subject!: string;
  @ApiProperty() serious!: boolean;
  @ApiProperty({ description: 'The close, rate or amount that was seen.' }) value!: number;
  @ApiProperty() message!: string;
  @ApiProperty({ enum: FLAG_STATUSES }) status!: (typeof FLAG_STATUSES)[number];
  @ApiProperty({ description: 'Whether it holds a close now.' }) holds!: boolean;
  @ApiProperty({ type: [String] }) families!: string[];
  @ApiPropertyOptional() acceptedBy?: string;
  @ApiPropertyOptional() acceptedBecause?: string;
}

export class ReadinessView {
  @ApiProperty() family!: string;
  @ApiProperty({ type: String, nullable: true, description: 'The last published day.' }) through!: string | null;
  @ApiProperty({ description: 'How many days a close would publish now.' }) ready!: number;
  @ApiProperty({ enum: ['closed', 'ready', 'waiting', 'held', 'failed'] }) status!: 'closed' | 'ready' | Stop['status'];
  @ApiPropertyOptional({ description: 'Why a close would go no further.' }) reason?: string;
  @ApiPropertyOptional({ type: StopCauseView }) cause?: StopCauseView;
}

export class ChecksView {
  @ApiProperty({ description: 'False if a close would be held, or would fail.' }) ok!: boolean;
  @ApiProperty({ type: [ReadinessView] }) families!: ReadinessView[];
  @ApiProperty({ description: 'How many flags there are, listed or not.' }) total!: number;
  @ApiProperty({ type: [CheckFlagView], description: 'Latest day first, then serious first.' }) flags!: CheckFlagView[];
}

export class AcceptRequest {
  @TextField('The ids of the flags.', { list: true, longest: 400 }) flags!: string[];
  @PositiveField("Each flag's figure as it was seen, in the same order. By default, as this account last saw it.", {
    optional,
    list: true,
    orZero: true,
  })
  values?: number[];
  @TextField('What was found, and how.') reason!: string;
}

export class AcceptReply extends CommandReply {
  @ApiProperty({ type: [String] }) accepted!: string[];
}
