import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { DateField, TextField } from '../../http/fields.js';
import { KnownAtQuery } from '../../http/requests.js';
import { ProblemView } from '../verification/verification.dto.js';

export class EvidenceQuery extends KnownAtQuery {
  @DateField('The first day.') from!: string;
  @DateField('The last day.') to!: string;
}

export class CheckEvidenceRequest {
  @TextField('A verifier key that you hold.', { optional: true }) key?: string;
  @TextField('A checkpoint that you kept.', { optional: true }) checkpoint?: string;
}

export class ProvenLevelView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() price!: number;
  @ApiProperty() total!: number;
  @ApiProperty() net!: number;
  @ApiProperty() digest!: string;
}

export class EvidenceReportView {
  @ApiProperty() ok!: boolean;
  @ApiProperty({ type: [ProblemView] }) problems!: readonly ProblemView[];
  @ApiPropertyOptional() index?: string;
  @ApiPropertyOptional() from?: string;
  @ApiPropertyOptional() to?: string;
  @ApiPropertyOptional() ledger?: string;
  @ApiPropertyOptional() sandbox?: boolean;
  @ApiPropertyOptional() events?: number;
  @ApiPropertyOptional() knownAt?: string;
  @ApiPropertyOptional() withheld?: number;
  @ApiPropertyOptional({ description: 'The verifier key that signed the file.' }) key?: string;
  @ApiProperty({ type: [ProvenLevelView] }) levels!: readonly ProvenLevelView[];
  @ApiProperty({ type: [String] }) lateOrigins!: readonly string[];
  @ApiProperty({ type: [String], description: 'What the file cannot prove by itself.' }) limits!: readonly string[];
}

export class ReportQuery extends EvidenceQuery {
  @TextField("Only this index's family.", { optional: true }) index?: string;
}
