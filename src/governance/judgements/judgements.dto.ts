import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { JUDGEMENT_STATUSES } from '../../domain/governance/judgement.js';
import { DateField, TextField } from '../../http/fields.js';

export class JudgementRequest {
  @TextField('The kind of exception, such as `price-override`.', { longest: 100 }) kind!: string;
  @TextField('The security, country, index or action that it concerns.', { longest: 200 }) subject!: string;
  @TextField('What was decided.') what!: string;
  @TextField('Why.') why!: string;
  @DateField('The first day that it covers. By default, today.', { optional: true }) from?: string;
  @DateField('The last day that it covers.') until!: string;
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
  @ApiProperty() by!: string;
  @ApiProperty() recordedAt!: string;
  @ApiPropertyOptional() confirmedBy?: string;
  @ApiPropertyOptional() withdrawnBy?: string;
  @ApiPropertyOptional() withdrawnBecause?: string;
}
