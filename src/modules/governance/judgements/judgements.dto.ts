import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { JUDGEMENT_STATUSES } from '../../../domain/workflows/interventions/judgement.js';
import { DateField, PositiveField, TextField } from '../../http/fields.js';
import { RecordReply } from '../../http/replies.js';

export class JudgementRequest {
  @TextField('The kind of exception, such as `remove-halted`.', { longest: 100 }) kind!: string;
  @TextField('The security, country, index or action that it concerns.', { longest: 200 }) subject!: string;
  @TextField('What was decided.') what!: string;
  @TextField('Why.') why!: string;
  @DateField('The first day that it covers. By default, today.', { optional: true }) from?: string;
  @DateField('The last day that it covers.') until!: string;
  @TextField('The second country or security, where its kind needs one.', { optional: true, longest: 200 })
  other?: string;
  @PositiveField('For a proxy: the shares that one receipt stands for.', { optional: true }) ratio?: number;
}

export class JudgementReply extends RecordReply {
  @ApiPropertyOptional({ description: 'The case that it opened, if it changed a published day.' }) case?: string;
}

export class JudgementView {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: JUDGEMENT_STATUSES }) status!: string;
  @ApiProperty() kind!: string;
  @ApiProperty() subject!: string;
  @ApiProperty() what!: string;
  @ApiProperty() why!: string;
  @ApiProperty({ format: 'date' }) from!: string;
  @ApiProperty({ format: 'date' }) until!: string;
  @ApiPropertyOptional() other?: string;
  @ApiPropertyOptional() ratio?: number;
  @ApiProperty() by!: string;
  @ApiProperty() recordedAt!: string;
  @ApiPropertyOptional() confirmedBy?: string;
  @ApiPropertyOptional() withdrawnBy?: string;
  @ApiPropertyOptional() withdrawnBecause?: string;
}
