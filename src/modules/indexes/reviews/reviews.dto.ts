import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { FIRST_YEAR, LAST_YEAR } from '../../../domain/base/calendar/day.js';
import type { CountrySignal } from '../../../domain/engine/review/classification.js';
import { EXCUSES } from '../../../domain/engine/review/findings/finding.js';
import type { Cell } from '../../../domain/facts/input-rows.js';
import { REVIEW_STATUSES, type ReviewStatus } from '../../../domain/record/decide-review.js';
import { CountField, DateField, FlagField, TextField } from '../../http/fields.js';
import { BlockedSteps, CommandReply } from '../../http/replies.js';
import { DocumentRequest, KnownAtQuery } from '../../http/requests.js';

const CELL = { oneOf: [{ type: 'number' }, { type: 'string' }, { type: 'boolean' }] };

export class MethodologyRequest extends DocumentRequest {
  @DateField('For an index, the day whose version is wanted. By default, the latest.', { optional: true })
  asOf?: string;
}

export class PreviewRequest extends DocumentRequest {
  @DateField('The cut-off.') date!: string;
  @TextField('The kind of review. By default, the first full one.', { optional: true }) kind?: string;
}

export class CalendarRequest extends DocumentRequest {
  @CountField('The year in which the reviews take effect.', { min: FIRST_YEAR, max: LAST_YEAR }) year!: number;
  @TextField("Move the dates for this exchange's holidays.", { optional: true }) market?: string;
}

export class ReviewsQuery extends KnownAtQuery {
  @TextField("List only the reviews of this index's family.", { optional: true }) index?: string;
}

export class SignOffRequest {
  @TextField('What was checked.', { optional: true }) comment?: string;
  @CountField('Refuse to sign any run that came after this position.', { optional: true }) shownAt?: number;
}

export class RerunRequest {
  @TextField('Why the earlier outcome is not to stand.') reason!: string;
  @FlagField('Run it although it is locked down. A notice gives the reason.') exception?: boolean;
}

export class DatesView {
  @ApiProperty() kind!: string;
  @ApiProperty({ format: 'date' }) cutOff!: string;
  @ApiPropertyOptional({ format: 'date' }) announcement?: string;
  @ApiPropertyOptional({ format: 'date' }) queriesEnd?: string;
  @ApiPropertyOptional({ format: 'date' }) lockDown?: string;
  @ApiPropertyOptional({ format: 'date' }) fixing?: string;
  @ApiProperty({ format: 'date' }) afterClose!: string;
}

export class DecisionView {
  @ApiProperty() step!: string;
  @ApiProperty({ description: 'In words, which a release may change.' }) reason!: string;
  @ApiPropertyOptional({ description: 'What `reason` says, for programs. A review that was stored in words has none.' })
  code?: string;
  @ApiPropertyOptional({ type: Object, description: 'The values that go with the code.' }) values?: object;
  @ApiPropertyOptional({ enum: EXCUSES, description: 'Why the step kept one that it would have dropped.' })
  excuse?: (typeof EXCUSES)[number];
  @ApiPropertyOptional({ description: 'The track that it left, in place of being dropped.' }) track?: string;
  @ApiPropertyOptional(CELL) value?: Cell;
  @ApiPropertyOptional(CELL) threshold?: Cell;
}

export class ExclusionView extends DecisionView {
  @ApiProperty() security!: string;
}

/** A member also has each label that the review gave, such as `size`, and each side of a split, such as `value`. */
export class MemberView {
  [label: string]: Cell | undefined;
  @ApiProperty() security!: string;
  @ApiProperty() weight!: number;
  @ApiPropertyOptional() size?: string;
}

export class OutcomeView extends DatesView {
  @ApiProperty() index!: string;
  @ApiProperty({ description: 'Weight bought plus weight sold, in the whole family.' }) turnover!: number;
  @ApiProperty({ type: [String] }) adds!: readonly string[];
  @ApiProperty({ type: [String] }) deletes!: readonly string[];
  @ApiProperty({ type: [MemberView], description: 'Heaviest first. For additions, only those.' })
  members!: MemberView[];
  @ApiProperty({ type: [String], description: "The members' fields that place them in the family's indexes." })
  labels!: string[];
  @ApiProperty({ type: [ExclusionView] }) excluded!: ExclusionView[];
  @ApiProperty({ type: Object, description: 'The thresholds that steps worked out.' }) figures!: object;
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
}

export class ReviewSummary extends DatesView {
  @ApiProperty() id!: string;
  @ApiProperty() family!: string;
  @ApiProperty({ enum: REVIEW_STATUSES }) status!: ReviewStatus;
  @ApiProperty() position!: number;
  @ApiProperty() runBy!: string;
  @ApiProperty({ type: String, nullable: true, description: '`sandbox` where it was automatic.' })
  signedOffBy!: string | null;
  @BlockedSteps('signOff', 'rerun', 'decline') blocked!: { signOff?: string; rerun?: string; decline?: string };
  @ApiProperty({ description: 'Whether running it again needs an exception.' }) lockedDown!: boolean;
  @ApiProperty() members!: number;
  @ApiProperty() adds!: number;
  @ApiProperty() deletes!: number;
  @ApiProperty() turnover!: number;
}

export class FunnelStepView {
  @ApiProperty() step!: string;
  @ApiProperty() dropped!: number;
}

export class SupersededRunView {
  @ApiProperty() id!: string;
  @ApiProperty({ description: 'Why the review was run again.' }) reason!: string;
  @ApiPropertyOptional() restatement?: string;
  @ApiPropertyOptional({ description: 'Whether that was an exception to its lock-down.' }) afterLockDown?: boolean;
}

export class ReviewView extends OutcomeView {
  @ApiProperty({ type: [FunnelStepView], description: 'Each step that ran, in order.' }) funnel!: FunnelStepView[];
  @ApiProperty({ type: ReviewSummary }) review!: ReviewSummary;
  @ApiProperty({ type: [ReviewSummary], description: "The family's back-tested reviews that await a sign-off." })
  backTests!: ReviewSummary[];
  @ApiProperty({ type: Object }) manifest!: object;
  @ApiProperty({ type: SupersededRunView, nullable: true }) supersedes!: SupersededRunView | null;
}

export class ReviewReply extends CommandReply {
  @ApiProperty() id!: string;
}

export class FindingView extends DecisionView {
  @ApiProperty({ description: 'The id of the review, or of the action or listing.' }) source!: string;
  @ApiProperty({ format: 'date' }) date!: string;
}

export class WhyView {
  @ApiProperty() index!: string;
  @ApiProperty() security!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() member!: boolean;
  @ApiProperty() weight!: number;
  @ApiProperty({ description: 'The finding that decided it, in words.' }) reason!: string;
  @ApiProperty({ type: [FindingView], description: 'From the last full review on.' }) findings!: FindingView[];
}

export class CountrySignalView implements CountrySignal {
  @ApiProperty() country!: string;
  @ApiProperty({ type: String, nullable: true }) market!: string | null;
  @ApiProperty({ type: Object }) scores!: CountrySignal['scores'];
  @ApiProperty({ type: String, nullable: true }) signal!: CountrySignal['signal'];
  @ApiProperty() yearsHeld!: number;
  @ApiProperty({ type: String }) advice!: CountrySignal['advice'];
  @ApiProperty({ type: [String] }) failed!: readonly string[];
  @ApiProperty({ type: [String] }) missing!: readonly string[];
}
