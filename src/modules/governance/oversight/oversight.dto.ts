import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import {
  COMPLAINT_OUTCOMES,
  type ComplaintOutcome,
  REVIEW_STATUSES,
} from '../../../domain/workflows/governance/oversight.js';
import { ChoiceField, TextField } from '../../http/fields.js';
import { AsOfQuery, ReasonRequest } from '../../http/requests.js';

export class DutiesQuery extends AsOfQuery {
  @ChoiceField('Only those with this status.', REVIEW_STATUSES, { optional: true }) status?: string;
}

export class MethodologyReviewRequest {
  @TextField('The family.') family!: string;
  @TextField('What the review found.') findings!: string;
}

export class FeedbackRequest {
  @TextField('The approved change.') change!: string;
  @TextField('The feedback.') text!: string;
}

export class ConclusionRequest {
  @TextField('What was concluded.') conclusion!: string;
}

export class ComplaintRequest {
  @TextField('The complaint.') text!: string;
  @TextField("The complainant's name and how to reach them. It can be erased.", { longest: 1000 }) contact!: string;
  @TextField('The family that it concerns.', { optional: true }) family?: string;
  @TextField('The change that it concerns. Whoever took part in that is involved.', { optional: true }) change?: string;
  @TextField('Any other accounts that are involved.', { optional: true, list: true }) involved?: string[];
}

export class ComplaintResolutionRequest extends ReasonRequest {
  @ChoiceField('The outcome.', COMPLAINT_OUTCOMES) outcome!: ComplaintOutcome;
}

export class ReviewDutyView {
  @ApiProperty() family!: string;
  @ApiProperty({ enum: REVIEW_STATUSES }) status!: string;
  @ApiProperty({ format: 'date' }) due!: string;
  @ApiPropertyOptional({ format: 'date' }) lastReviewed?: string;
  @ApiPropertyOptional() findings?: string;
}

class ReceivedView {
  @ApiProperty() id!: string;
  @ApiProperty() by!: string;
  @ApiProperty() at!: string;
  @ApiProperty() text!: string;
}

export class FeedbackView extends ReceivedView {
  @ApiProperty() change!: string;
  @ApiPropertyOptional() conclusion?: string;
  @ApiPropertyOptional() consideredBy?: string;
}

export class ComplaintView extends ReceivedView {
  @ApiProperty({ enum: ['open', 'overdue', 'resolved'] }) status!: string;
  @ApiProperty({ format: 'date' }) due!: string;
  @ApiPropertyOptional() family?: string;
  @ApiPropertyOptional() change?: string;
  @ApiProperty({ type: [String], description: 'Who may not handle it.' }) involved!: readonly string[];
  @ApiPropertyOptional({ description: 'Absent once erased.' }) contact?: string;
  @ApiPropertyOptional({ enum: COMPLAINT_OUTCOMES }) outcome?: string;
  @ApiPropertyOptional() reason?: string;
  @ApiPropertyOptional() resolvedBy?: string;
}
