import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { INDEX_CLASSES } from '../../../domain/engine/settings/identity.js';
import { ANALYSIS_KINDS, type AnalysisKind } from '../../../domain/workflows/analysis/attachment.js';
import {
  APPROVERS,
  MOTIONS,
  ORIGINS,
  SUBJECT_KINDS,
} from '../../../domain/workflows/governance/changes/change-events.js';
import { STAGES } from '../../../domain/workflows/governance/changes/route.js';
import { TOPICS } from '../../../domain/workflows/governance/changes/topics.js';
import { STEPS } from '../../../domain/workflows/governance/changes/waiting.js';
import { BlockedSteps, RecordReply } from '../../http/replies.js';
import { ChangeImpactView } from './impact.dto.js';
import { CHANGE_STATUSES, type ChangeStatus } from './requests.dto.js';

const TEXTS = { type: String, isArray: true };

export class WaitView {
  @ApiProperty({ enum: STEPS }) step!: string;
  @ApiProperty() what!: string;
  @ApiProperty({ ...TEXTS, description: 'The accounts that can do it.' }) from!: readonly string[];
}

export class ChangeReply extends RecordReply {
  @ApiProperty({ enum: CHANGE_STATUSES }) status!: ChangeStatus;
  @ApiProperty({ type: [WaitView] }) waitingFor!: readonly WaitView[];
  @ApiPropertyOptional({ description: 'The case that an approved engine opened for published levels.' }) case?: string;
}

export class ChangeSummaryView {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: SUBJECT_KINDS }) kind!: string;
  @ApiPropertyOptional() family?: string;
  @ApiProperty() title!: string;
  @ApiProperty({ enum: CHANGE_STATUSES }) status!: ChangeStatus;
  @ApiProperty({ description: 'Whether it is approved and its date has come.' }) inForce!: boolean;
  @ApiProperty({ enum: TOPICS }) topic!: string;
  @ApiProperty({ format: 'date' }) effective!: string;
  @ApiProperty({ ...TEXTS, description: 'Whoever proposed or amended it.' }) proposers!: readonly string[];
  @ApiProperty({ type: [WaitView] }) waitingFor!: readonly WaitView[];
}

export class DifferenceView {
  @ApiProperty() path!: string;
  @ApiProperty({ type: String, nullable: true }) before!: string | null;
  @ApiProperty({ type: String, nullable: true }) after!: string | null;
}

export class StageView {
  @ApiProperty({ enum: STAGES }) stage!: string;
  @ApiProperty() passed!: boolean;
}

export class TallyView {
  @ApiProperty({ enum: APPROVERS }) body!: string;
  @ApiProperty(TEXTS) eligible!: readonly string[];
  @ApiProperty() needed!: number;
  @ApiProperty(TEXTS) for!: readonly string[];
  @ApiProperty(TEXTS) against!: readonly string[];
  @ApiProperty({ description: 'The version of the policy that set `needed`.' }) policy!: number;
}

class SignedView {
  @ApiProperty() by!: string;
  @ApiProperty() at!: string;
}

export class OpinionView extends SignedView {
  @ApiProperty({ enum: STAGES }) stage!: string;
  @ApiProperty() supports!: boolean;
  @ApiProperty() comment!: string;
}

export class ResolutionView extends SignedView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty(TEXTS) attendance!: readonly string[];
  @ApiProperty(TEXTS) recusals!: readonly string[];
  @ApiProperty(TEXTS) for!: readonly string[];
  @ApiProperty(TEXTS) against!: readonly string[];
  @ApiProperty() minutes!: string;
}

export class MilestoneView extends SignedView {
  @ApiProperty() position!: number;
  @ApiProperty({ description: "The event's type." }) type!: string;
  @ApiPropertyOptional({ description: 'The reason, comment or minutes that came with it.' }) note?: string;
}

export class PaperView {
  @ApiProperty(TEXTS) questions!: readonly string[];
  @ApiPropertyOptional({ format: 'date', description: 'Once the board has approved it.' }) opens?: string;
  @ApiPropertyOptional({ format: 'date', description: 'The last day for responses.' }) closes?: string;
  @ApiPropertyOptional() summary?: string;
}

export class ChangeConsultationView extends PaperView {
  @ApiProperty(TEXTS) audience!: readonly string[];
  @ApiProperty() days!: number;
  @ApiPropertyOptional() shorterBecause?: string;
  @ApiProperty() responses!: number;
}

export class AttachmentSummary {
  @ApiProperty() number!: number;
  @ApiProperty({ enum: ANALYSIS_KINDS }) kind!: AnalysisKind;
  @ApiProperty() title!: string;
  @ApiProperty() by!: string;
  @ApiProperty({ description: 'The ledger position from which it was worked out.' }) inputs!: number;
  @ApiProperty({ description: 'False if the document has been amended since.' }) current!: boolean;
}

export class ChangeView extends ChangeSummaryView {
  @ApiProperty() reason!: string;
  @ApiProperty({ enum: ORIGINS }) origin!: string;
  @ApiPropertyOptional() urgent?: string;
  @ApiPropertyOptional({ description: 'Its earlier stage in a timetable.' }) after?: string;
  @ApiProperty() revision!: number;
  @ApiProperty({ description: "The last position at which the proposal, the motion or a meeting's record changed." })
  changedAt!: number;
  @ApiProperty({ description: 'Of the document. Votes bind to it.' }) hash!: string;
  @ApiProperty({ enum: TOPICS, isArray: true, description: 'Stated, or shown by the diff.' })
  topics!: readonly string[];
  @ApiPropertyOptional({ enum: INDEX_CLASSES, description: 'The stricter of old and new.' }) class?: string;
  @ApiProperty() clientAdministered!: boolean;
  @ApiProperty({ enum: APPROVERS }) approver!: string;
  @ApiProperty({ type: [StageView] }) route!: StageView[];
  @ApiProperty({ type: [DifferenceView] }) diff!: readonly DifferenceView[];
  @ApiProperty({ type: [OpinionView] }) opinions!: readonly OpinionView[];
  @ApiPropertyOptional({ type: ChangeConsultationView }) consultation?: ChangeConsultationView;
  @ApiProperty(TEXTS) conflicted!: readonly string[];
  @BlockedSteps('withdraw', 'declareConflict') blocked!: { withdraw?: string; declareConflict?: string };
  @ApiPropertyOptional({ enum: MOTIONS, description: 'What is being voted on.' }) motion?: string;
  @ApiPropertyOptional({ type: TallyView, description: 'On that motion, or else on its approval.' }) votes?: TallyView;
  @ApiPropertyOptional({ type: ResolutionView, description: 'One that waits for the chair.' })
  resolution?: ResolutionView;
  @ApiPropertyOptional({ description: 'The version that it became.' }) version?: number;
  @ApiPropertyOptional() endedBecause?: string;
  @ApiProperty({ type: [MilestoneView] }) history!: MilestoneView[];
  @ApiProperty({ type: ChangeImpactView }) impact!: ChangeImpactView;
  @ApiProperty({ type: [AttachmentSummary] }) analyses!: readonly AttachmentSummary[];
}

export class ControlView {
  @ApiProperty({ description: 'Its name under `controls` in the policy.' }) control!: string;
  @ApiProperty() on!: boolean;
  @ApiPropertyOptional({ description: 'For a control with a threshold, that fraction.' }) limit?: number;
  @ApiProperty() purpose!: string;
}

export class PolicyView {
  @ApiProperty() version!: number;
  @ApiProperty({ format: 'date' }) effective!: string;
  @ApiProperty() hash!: string;
  @ApiProperty({ type: String, nullable: true }) proposal!: string | null;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'number' } }) policy!: Readonly<Record<string, number>>;
  @ApiProperty({ type: [ControlView] }) controls!: ControlView[];
}
