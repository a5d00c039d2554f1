import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import {
  OVERRIDE_KINDS,
  OVERRIDE_STATUSES,
  type OverrideTerms,
} from '../../../domain/workflows/interventions/override.js';
import { ChoiceField, DateField, FlagField, PositiveField, TextField } from '../../http/fields.js';
import { BlockedSteps, CommandReply } from '../../http/replies.js';

export class InterventionReply extends CommandReply {
  @ApiProperty() id!: string;
  @ApiProperty({ type: String, nullable: true, description: 'The case that it opened, if it changed a published day.' })
  case!: string | null;
}

export class OverrideRequest implements OverrideTerms {
  @ChoiceField('Whether it is of a close or a rate.', OVERRIDE_KINDS) kind!: OverrideTerms['kind'];
  @TextField('The security, or the currency.', { longest: 200 }) subject!: string;
  @DateField('The day.') date!: string;
  @PositiveField("A close in the security's unit of quotation, or units for one US dollar.") value!: number;
  @TextField('Why the sources are wrong, and where this figure comes from.') reason!: string;
}

export class SourceValueView {
  @ApiProperty() source!: string;
  @ApiProperty() value!: number;
}

export class OverrideView {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: OVERRIDE_STATUSES }) status!: (typeof OVERRIDE_STATUSES)[number];
  @ApiProperty({ enum: OVERRIDE_KINDS }) kind!: OverrideTerms['kind'];
  @ApiProperty() subject!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() value!: number;
  @ApiProperty({ type: [SourceValueView], description: 'What the sources had when it was proposed.' })
  sources!: readonly SourceValueView[];
  @ApiPropertyOptional({ description: 'The last close or rate before that day, as traded.' }) lastValue?: number;
  @ApiPropertyOptional({ description: 'The value over the last one, less 1.' }) move?: number;
  @ApiProperty() reason!: string;
  @ApiProperty() by!: string;
  @ApiProperty() recordedAt!: string;
  @ApiPropertyOptional() confirmedBy?: string;
  @ApiPropertyOptional() withdrawnBy?: string;
  @ApiPropertyOptional() withdrawnBecause?: string;
  @BlockedSteps('confirm') blocked!: { confirm?: string };
}

export class DisruptionRequest {
  @TextField('The exchange or calendar.', { longest: 100 }) exchange!: string;
  @DateField('The day.') date!: string;
  @FlagField('It did not open at all, so an index on its calendar has no such day.') closed?: boolean;
  @TextField('What happened. The notice quotes it.') reason!: string;
}

export class DelayRequest {
  @TextField('Any index of the family.') index!: string;
  @DateField('The day that is late. By default, the next to be published.', { optional: true }) date?: string;
  @TextField('When it is now expected, in ISO 8601.', { longest: 50 }) expected!: string;
  @TextField('Why. The notice quotes it.') reason!: string;
}

export class DisruptionView {
  @ApiProperty({ description: 'Its notice goes by this id too.' }) id!: string;
  @ApiProperty({ enum: ['disrupted', 'closed', 'delayed'] }) kind!: 'disrupted' | 'closed' | 'delayed';
  @ApiProperty({ description: 'The exchange, or the family.' }) subject!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiPropertyOptional({ description: 'For a delay, the new time of publication.' }) expected?: string;
  @ApiProperty() reason!: string;
  @ApiProperty() by!: string;
  @ApiProperty() recordedAt!: string;
}
