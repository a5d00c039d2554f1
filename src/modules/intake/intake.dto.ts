import { ApiProperty, IntersectionType } from '@nestjs/swagger';
import type { PreviewedFact } from '../../domain/facts/importing/import-preview.js';
import { FACT_KINDS, type FactKind } from '../../domain/facts/input-rows.js';
import { ChoiceField, CountField, DateField, FlagField, NestedField, TextField } from '../http/fields.js';
import { CommandReply } from '../http/replies.js';
import { ReadingRequest, ReadOptionsBody } from './reading.dto.js';

export class KindParameter {
  @ChoiceField('The kind of input.', FACT_KINDS) kind!: FactKind;
}

export class ImportRequest extends ReadingRequest {
  @FlagField('Read a file even though it has been recorded before.') again?: boolean;
}

export class ImportPreviewRequest extends ImportRequest {
  @CountField('The most facts to list of each status. By default, 100.', { optional: true, max: 100_000 })
  limit?: number;
}

export class ImportPreviewView {
  @ApiProperty({ enum: FACT_KINDS }) kind!: FactKind;
  @ApiProperty({ description: 'The position with which the files were compared.' }) position!: number;
  @ApiProperty({ description: 'How many rows would be recorded: the new and the corrected.' }) rows!: number;
  @ApiProperty() new!: number;
  @ApiProperty() unchanged!: number;
  @ApiProperty() corrected!: number;
  @ApiProperty({ description: 'How many of `rows` are dated on or before a published day.' }) late!: number;
  @ApiProperty({ type: [Object], description: 'The first facts of each status.' }) facts!: PreviewedFact[];
  @ApiProperty({ type: [String], description: 'The imports that have recorded these same files.' })
  recordedAs!: string[];
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
}

export class ImportSummary {
  @ApiProperty({ type: String, nullable: true, description: 'Null if nothing was recorded.' }) id!: string | null;
  @ApiProperty({ enum: FACT_KINDS }) kind!: FactKind;
  @ApiProperty({ description: 'How many rows were recorded: the added and the corrected.' }) rows!: number;
  @ApiProperty() added!: number;
  @ApiProperty() corrected!: number;
  @ApiProperty() unchanged!: number;
  @ApiProperty({ type: String, nullable: true, description: 'The case that holds its late facts.' }) case!:
    string | null;
  @ApiProperty({ type: [String] }) warnings!: readonly string[];
}

export class ImportReply extends IntersectionType(ImportSummary, CommandReply) {}

export class ImportView {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: FACT_KINDS }) kind!: FactKind;
  @ApiProperty() rows!: number;
  @ApiProperty({ type: [String] }) files!: string[];
  @ApiProperty({ description: 'The options with which the files were read.' }) options!: ReadOptionsBody;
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
  @ApiProperty({ type: String, nullable: true, description: 'The case, if it affects a published day.' }) case!:
    string | null;
}
