import { ApiExtraModels, ApiProperty, ApiPropertyOptional, getSchemaPath } from '@nestjs/swagger';
import { type View, VIEWS } from '../../domain/record/views.js';
import { RebuildReply, VerifyReply } from '../audit/verification/verification.dto.js';
import { CaseQuery } from '../cases/case-requests.dto.js';
import { CaseView } from '../cases/case-views.dto.js';
import { ChangeImpactView } from '../governance/changes/impact.dto.js';
import { ChoiceField, CountField, DateField, FlagField, TextField } from '../http/fields.js';
import { ErrorReply } from '../http/replies.js';
import { KnownAtQuery } from '../http/requests.js';
import { JOB_KINDS, JOB_STATUSES, type JobKindName, type JobStatus } from './job.js';

export class ReplayRequest extends KnownAtQuery {
  @TextField('The index.') index!: string;
  @DateField('The first day.', { optional: true }) from?: string;
  @DateField('The last day.', { optional: true }) to?: string;
  @ChoiceField('By default, published.', VIEWS, { optional: true }) view?: View;
  @FlagField('In the corrected view, also run past reviews again.') rerunReviews?: boolean;
}

export class CaseImpactRequest extends CaseQuery {
  @TextField('The case.') case!: string;
}

export class JobsQuery {
  @ChoiceField('Only jobs with this status.', JOB_STATUSES, { optional: true }) status?: JobStatus;
  @ChoiceField('Only jobs of this kind.', JOB_KINDS, { optional: true }) kind?: JobKindName;
  @CountField('At most this many. By default, 50.', { optional: true, min: 1, max: 1000 }) limit?: number;
}

export class ReplayedDayView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() level!: number;
  @ApiProperty() total!: number;
  @ApiProperty() net!: number;
  @ApiProperty() divisor!: number;
  @ApiProperty() digest!: string;
  @ApiProperty({ description: "Whether the digest is that of the day's publication." }) asPublished!: boolean;
}

export class ReplayView {
  @ApiProperty({ type: [ReplayedDayView] }) days!: ReplayedDayView[];
}

export class JobSummary {
  @ApiProperty({ example: 'job-1' }) id!: string;
  @ApiProperty({ enum: JOB_KINDS }) kind!: JobKindName;
  @ApiProperty() title!: string;
  @ApiProperty({ enum: JOB_STATUSES }) status!: JobStatus;
  @ApiProperty({ description: 'From 0 to 1.' }) progress!: number;
  @ApiProperty({ description: 'Who started it.' }) actor!: string;
  @ApiProperty({ description: 'It reads the ledger as it stood here.' }) position!: number;
  @ApiProperty() createdAt!: string;
  @ApiProperty({ type: String, nullable: true }) finishedAt!: string | null;
}

export class JobPartView {
  @ApiProperty() title!: string;
  @ApiProperty({ enum: ['waiting', 'running', 'done', 'abandoned'] }) status!: string;
  @ApiProperty({ type: String, nullable: true, description: 'What it is doing.' }) task!: string | null;
  @ApiProperty({ description: 'From 0 to 1.' }) progress!: number;
  @ApiProperty({ description: 'More than one if a worker was lost.' }) attempts!: number;
  @ApiProperty({ type: String, nullable: true, description: 'The host and process.' }) worker!: string | null;
}

const RESULTS = [VerifyReply, ReplayView, CaseView, ChangeImpactView, RebuildReply];

@ApiExtraModels(...RESULTS)
export class JobView extends JobSummary {
  @ApiProperty({ type: [JobPartView] }) parts!: JobPartView[];
  @ApiPropertyOptional({
    description: 'Once it is done. The shapes are in the order of the kinds.',
    oneOf: RESULTS.map((type) => ({ $ref: getSchemaPath(type) })),
  })
  result?: VerifyReply | ReplayView | CaseView | ChangeImpactView | RebuildReply;
  @ApiPropertyOptional({ type: ErrorReply, description: 'If it failed.' }) error?: ErrorReply;
}
