import { ApiProperty } from '@nestjs/swagger';
import { FACT_KINDS, type FactKind } from '../domain/market/input-rows.js';
import { ChoiceField, DateField, FlagField, NestedField, TextField } from '../http/fields.js';
import { CommandReply } from '../http/replies.js';

export class KindParameter {
  @ChoiceField('The kind of input.', FACT_KINDS) kind!: FactKind;
}

export class ImportRequest {
  @FlagField('Read a file even though it has been recorded before.') again?: boolean;
}

export class ImportSummary {
  @ApiProperty({ type: String, nullable: true, description: 'Null if nothing was recorded.' }) id!: string | null;
  @ApiProperty({ enum: FACT_KINDS }) kind!: FactKind;
  @ApiProperty({ description: 'How many rows were recorded: the added and the corrected.' }) rows!: number;
  @ApiProperty() added!: number;
  @ApiProperty() corrected!: number;
  @ApiProperty() unchanged!: number;
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
}

export class ImportReply extends ImportSummary {
  @ApiProperty() position!: number;
}

export class ImportView {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: FACT_KINDS }) kind!: FactKind;
  @ApiProperty() rows!: number;
  @ApiProperty({ type: [String] }) files!: string[];
  @ApiProperty() position!: number;
  @ApiProperty() recordedAt!: string;
  @ApiProperty() actor!: string;
  @ApiProperty() retracted!: boolean;
}

export class NamedFact {
  @TextField("The security, currency, country or calendar, or an action's id.") subject!: string;
  @DateField("The fact's date. An action needs none.", { optional: true }) date?: string;
  @TextField('The source, index or column. By default, all of them.', { optional: true }) field?: string;
}

export class RetractRequest {
  @TextField('Why it is withdrawn.') reason!: string;
  @TextField('The id or position of an import to withdraw whole.', { optional: true }) import?: string;
  @ChoiceField('The kind of the named facts.', FACT_KINDS, { optional: true }) kind?: FactKind;
  @NestedField('The facts to withdraw.', NamedFact, { optional: true, list: true }) facts?: NamedFact[];
}

export class RetractReply extends CommandReply {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: FACT_KINDS }) kind!: FactKind;
  @ApiProperty({ description: 'How many facts were withdrawn, or went back to an earlier value.' }) facts!: number;
}
