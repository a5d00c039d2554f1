import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import type { CommandPreview, ProposedFact } from '../../domain/access/approvals.js';
import { ENTITLED_PRODUCTS, type EntitledProduct, GRANT_STATUSES } from '../../domain/access/entitlements.js';
import {
  type ControlException,
  INTERVENTION_KINDS,
  type ReportedIntervention,
} from '../../domain/workflows/controls/controls-report.js';
import { ControlView } from '../governance/changes/views.dto.js';
import { ChoiceField, DateField, TextField } from '../http/fields.js';
import { RecordReply } from '../http/replies.js';
import { KnownAtQuery } from '../http/requests.js';

const optional = true;

export const APPROVAL_KINDS = [
  'import',
  'retraction',
  'acceptance',
  'override',
  'judgement',
  'review',
  'access',
] as const;

export class ProposedFactView implements ProposedFact {
  @ApiProperty({ type: String, nullable: true }) date!: string | null;
  @ApiProperty() subject!: string;
  @ApiProperty({ description: 'The source, index or column.' }) field!: string;
  @ApiProperty({ type: String, nullable: true }) before!: string | null;
  @ApiProperty({ type: String, nullable: true }) after!: string | null;
}

export class CommandPreviewView implements CommandPreview {
  @ApiProperty({ description: 'How many facts it would record.' }) rows!: number;
  @ApiProperty({ type: [ProposedFactView], description: 'The first of them, corrections first.' })
  facts!: readonly ProposedFactView[];
  @ApiProperty({ description: 'Whether it would change a published day.' }) isLate!: boolean;
}

export class ApprovalView {
  @ApiProperty({ description: 'What it asks for never changes under one id.' }) id!: string;
  @ApiProperty({ enum: APPROVAL_KINDS }) kind!: (typeof APPROVAL_KINDS)[number];
  @ApiProperty() what!: string;
  @ApiProperty() by!: string;
  @ApiProperty({ type: [String], description: 'The accounts that may confirm it.' }) waitingFor!: string[];
  @ApiPropertyOptional({ type: CommandPreviewView }) preview?: CommandPreviewView;
}

export class ConfirmationReply extends RecordReply {
  @ApiProperty({ type: Object, description: 'The reply of the command that it let through.' }) result!: object;
}

export class ControlsQuery extends KnownAtQuery {
  @DateField('The first day. By default, the start of the ledger.', { optional }) from?: string;
  @DateField('The last day. By default, today.', { optional }) to?: string;
}

export class InterventionView implements ReportedIntervention {
  @ApiProperty() position!: number;
  @ApiProperty() recordedAt!: string;
  @ApiProperty({ enum: INTERVENTION_KINDS }) kind!: ReportedIntervention['kind'];
  @ApiProperty() subject!: string;
  @ApiProperty() maker!: string;
  @ApiProperty({ type: String, nullable: true, description: 'Null where one person acted alone.' }) confirmer!:
    string | null;
}

export class ControlExceptionView implements ControlException {
  @ApiProperty() position!: number;
  @ApiProperty() recordedAt!: string;
  @ApiProperty() message!: string;
  @ApiProperty({ description: 'Whether it fails verification.' }) breach!: boolean;
}

export class ControlsReportView {
  @ApiProperty({ type: [ControlView], description: 'The controls on the last day.' }) controls!: ControlView[];
  @ApiProperty({ type: [InterventionView] }) interventions!: InterventionView[];
  @ApiProperty({ type: [ControlExceptionView] }) exceptions!: ControlExceptionView[];
}

export class GrantRequest {
  @TextField('The subscriber.', { longest: 200 }) account!: string;
  @TextField("An index. A family's own id stands for all of its indexes.", { longest: 200 }) index!: string;
  @ChoiceField('What the account may read.', ENTITLED_PRODUCTS, { list: true }) products!: EntitledProduct[];
  @DateField('The first day on which it may. By default, today.', { optional }) from?: string;
  @DateField('The last day.', { optional }) until?: string;
}

export class GrantView {
  @ApiProperty() id!: string;
  @ApiProperty() account!: string;
  @ApiProperty() index!: string;
  @ApiProperty({ enum: ENTITLED_PRODUCTS, isArray: true }) products!: readonly EntitledProduct[];
  @ApiProperty({ format: 'date' }) from!: string;
  @ApiPropertyOptional({ format: 'date' }) until?: string;
  @ApiProperty({ enum: GRANT_STATUSES }) status!: (typeof GRANT_STATUSES)[number];
  @ApiProperty() by!: string;
  @ApiPropertyOptional() revokedBy?: string;
}
