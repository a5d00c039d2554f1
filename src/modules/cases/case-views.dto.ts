import { ApiProperty, IntersectionType } from '@nestjs/swagger';
import { ERROR_KINDS, type ErrorKind } from '../../domain/engine/error-kind.js';
import { CASE_ORIGINS, REMEDIES, type Remedy } from '../../domain/workflows/cases/case-events.js';
import { CASE_STATUSES, type CaseStatus } from '../../domain/workflows/cases/case-register.js';
import { type Verdict, VERDICTS } from '../../domain/workflows/cases/verdict.js';
import { BlockedSteps, CommandReply } from '../http/replies.js';
import { ImpactView } from './impact.dto.js';

export class CaseSummary {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: CASE_STATUSES }) status!: CaseStatus;
  @ApiProperty({ enum: ERROR_KINDS }) kind!: ErrorKind;
  @ApiProperty({ enum: CASE_ORIGINS }) origin!: string;
  @ApiProperty({ format: 'date' }) reported!: string;
  @ApiProperty() reporter!: string;
  @ApiProperty() description!: string;
  @ApiProperty({ type: [String] }) families!: string[];
  @ApiProperty({ type: [String], description: 'The imports and retractions whose late facts it holds.' })
  origins!: string[];
  @ApiProperty({ type: String, nullable: true }) mergedInto!: string | null;
}

export class DecidedPartView {
  @ApiProperty() family!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ enum: VERDICTS }) verdict!: Verdict;
  @ApiProperty({ type: Number, nullable: true }) differenceBp!: number | null;
  @ApiProperty() policyVersion!: number;
}

export class CaseDecisionView {
  @ApiProperty({ enum: REMEDIES }) remedy!: Remedy;
  @ApiProperty() reason!: string;
  @ApiProperty() actor!: string;
  @ApiProperty() recordedAt!: string;
  @ApiProperty() position!: number;
  @ApiProperty() shownAt!: number;
  @ApiProperty() rewritePositions!: boolean;
  @ApiProperty() rerunReviews!: boolean;
  @ApiProperty({ type: [DecidedPartView] }) parts!: readonly DecidedPartView[];
  @ApiProperty({ type: [String] }) restatements!: readonly string[];
  @ApiProperty({ type: String, nullable: true }) notice!: string | null;
}

export class CaseAttachmentView {
  @ApiProperty() name!: string;
  @ApiProperty() size!: number;
  @ApiProperty({ description: 'Its entry in the vault.' }) entry!: string;
}

export class CaseStepView {
  @ApiProperty() position!: number;
  @ApiProperty() recordedAt!: string;
  @ApiProperty() actor!: string;
  @ApiProperty() what!: string;
}

/** A decided case shows the impact on which it was decided; an open one, that of its undecided parts. */
export class CaseView extends IntersectionType(CaseSummary, ImpactView) {
  @ApiProperty({ type: String, nullable: true, description: 'The index that the report names.' }) index!: string | null;
  @ApiProperty({ type: String, nullable: true }) date!: string | null;
  @ApiProperty({ type: [CaseAttachmentView] }) attachments!: readonly CaseAttachmentView[];
  @ApiProperty({ type: [String], description: 'Who supplied its corrections.' }) suppliers!: string[];
  @ApiProperty({ type: [String], description: 'Who may decide it now.' }) deciders!: string[];
  @BlockedSteps('reopen') blocked!: { reopen?: string };
  @ApiProperty({ type: [CaseDecisionView] }) decisions!: CaseDecisionView[];
  @ApiProperty({ type: [CaseStepView] }) timeline!: CaseStepView[];
}

export class CaseReply extends CommandReply {
  @ApiProperty() id!: string;
}

export class DecideReply extends CaseReply {
  @ApiProperty({ enum: REMEDIES }) remedy!: Remedy;
  @ApiProperty({ enum: CASE_STATUSES }) status!: CaseStatus;
  @ApiProperty({ description: 'How many parts were decided.' }) parts!: number;
  @ApiProperty({ description: 'How many days were published again, over all families.' }) days!: number;
  @ApiProperty({ description: 'How many official figures changed.' }) figures!: number;
  @ApiProperty({ type: String, nullable: true }) notice!: string | null;
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
}
