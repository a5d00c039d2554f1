import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { DateField, TextField } from '../../http/fields.js';

export class ExceptionRequest {
  @TextField('The security that is spared.') security!: string;
  @TextField('The step from which. It may be left out if only one allows exceptions.', { optional: true })
  step?: string;
  @DateField('The last day that it covers.') until!: string;
  @TextField("The board's reasons, and where they are minuted.") reason!: string;
}

export class RemovalRequest {
  @TextField('The member that is to leave.') security!: string;
  @TextField('Why. It goes into the public notice.') reason!: string;
  @DateField('If it was a member by mistake, the day from which.', { optional: true }) inErrorSince?: string;
}

export class ScreeningView {
  @ApiProperty() security!: string;
  @ApiProperty({ type: String, nullable: true }) sector!: string | null;
  @ApiProperty() permissible!: boolean;
  @ApiPropertyOptional({ description: 'The screen that it failed.' }) step?: string;
  @ApiPropertyOptional() reason?: string;
  @ApiPropertyOptional({ description: 'What `reason` says, for programs. A review that was stored in words has none.' })
  code?: string;
  @ApiPropertyOptional({ type: Object, description: 'The values that go with the code.' }) values?: object;
  @ApiProperty({ type: 'object', additionalProperties: { type: 'number' } }) figures!: Readonly<Record<string, number>>;
}

class RulingView {
  @ApiProperty() id!: string;
  @ApiProperty() security!: string;
  @ApiProperty() reason!: string;
}

class ExceptionView extends RulingView {
  @ApiProperty() step!: string;
  @ApiProperty({ format: 'date' }) from!: string;
  @ApiProperty({ format: 'date' }) until!: string;
}

class TaintedDividendView {
  @ApiProperty() id!: string;
  @ApiProperty({ format: 'date' }) exDate!: string;
  @ApiProperty({ description: 'For each share.' }) amount!: number;
  @ApiProperty() currency!: string;
}

class RemovalView extends RulingView {
  @ApiProperty({ format: 'date' }) announced!: string;
  @ApiProperty({ format: 'date', description: 'The first day without it.' }) effective!: string;
  @ApiPropertyOptional({ format: 'date' }) inErrorSince?: string;
  @ApiProperty({ type: [TaintedDividendView], description: 'Those that went ex while it was a member in error.' })
  dividends!: readonly TaintedDividendView[];
}

export class ComplianceView {
  @ApiProperty() family!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ description: 'The last full review to have taken effect.' }) review!: string;
  @ApiProperty({ type: [ScreeningView] }) screenings!: readonly ScreeningView[];
  @ApiProperty({ type: [String] }) adds!: readonly string[];
  @ApiProperty({ type: [String] }) deletes!: readonly string[];
  @ApiProperty({ type: [ScreeningView], description: 'Members that would fail if they were screened at this close.' })
  breaches!: readonly ScreeningView[];
  @ApiProperty({ type: [ExceptionView] }) exceptions!: readonly ExceptionView[];
  @ApiProperty({ type: [RemovalView] }) removals!: readonly RemovalView[];
}
