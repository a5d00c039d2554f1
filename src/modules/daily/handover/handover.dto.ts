import { ApiProperty } from '@nestjs/swagger';
import { type Variant, VARIANTS } from '../../../domain/engine/state/figures.js';
import { type View, VIEWS } from '../../../domain/record/views.js';
import type { Break, Reconciled } from '../../../domain/workflows/products/reconciliation.js';
import { ChoiceField, DateField, FlagField, NestedField, PositiveField, TextField } from '../../http/fields.js';
import { CommandReply } from '../../http/replies.js';
import { KnownAtQuery } from '../../http/requests.js';
import { ReadOptionsBody } from '../../intake/reading.dto.js';

const optional = true;
const nullable = true;

export class TakeoverRequest {
  @TextField('Who calculated the index until its base date.', { longest: 200 }) calculator!: string;
  @FlagField('Replace a history that was imported before. That one stays readable through knownAt.') replace?: boolean;
  @NestedField('What the file does not say about itself.', ReadOptionsBody, { optional }) options?: ReadOptionsBody;
}

export class TakeoverReply extends CommandReply {
  @ApiProperty() index!: string;
  @ApiProperty() days!: number;
  @ApiProperty({ format: 'date' }) first!: string;
  @ApiProperty({ format: 'date' }) last!: string;
  @ApiProperty({ type: [String] }) warnings!: string[];
}

export class ReconcileRequest extends KnownAtQuery {
  @ChoiceField('By default, weights if the file has such a column.', ['levels', 'weights'], { optional })
  of?: 'levels' | 'weights';
  @PositiveField('A gap above this many basis points is a break. By default, 1.', { optional, orZero: true })
  tolerance?: number;
  @ChoiceField('What the column of levels holds. By default, price.', VARIANTS, { optional }) variant?: Variant;
  @TextField("The currency of the levels, or `local`. By default, the index's.", { optional }) currency?: string;
  @ChoiceField('By default, published.', VIEWS, { optional }) view?: View;
  @DateField('The day of weights that give none. By default, the last published.', { optional }) asOf?: string;
  @NestedField('What the file does not say about itself.', ReadOptionsBody, { optional }) options?: ReadOptionsBody;
}

export class BreakView implements Break {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ description: 'The variant, or the security.' }) subject!: string;
  @ApiProperty({ type: Number, nullable }) ours!: number | null;
  @ApiProperty({ type: Number, nullable }) theirs!: number | null;
  @ApiProperty({ description: 'For levels, 10,000 x (ours / theirs - 1); for weights, 10,000 x (ours - theirs).' })
  bp!: number;
}

export class ReconciliationView implements Reconciled {
  @ApiProperty({ description: 'Whether there are no breaks.' }) ok!: boolean;
  @ApiProperty() index!: string;
  @ApiProperty({ enum: ['levels', 'weights'] }) of!: 'levels' | 'weights';
  @ApiProperty() toleranceBp!: number;
  @ApiProperty() compared!: number;
  @ApiProperty() worstBp!: number;
  @ApiProperty({ type: [BreakView] }) breaks!: BreakView[];
  @ApiProperty({ type: [String], description: "Our dates, within the file's span, that it lacks." })
  onlyOurs!: string[];
  @ApiProperty({ type: [String], description: "The file's dates that the index lacks." }) onlyTheirs!: string[];
  @ApiProperty({ type: [String] }) warnings!: string[];
}
