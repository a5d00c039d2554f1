import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { type Variant, VARIANTS } from '../../domain/engine/state/figures.js';
import { type View, VIEWS } from '../../domain/record/views.js';
import { TallyView } from '../governance/changes/views.dto.js';
import { ChoiceField, CountField, DateField, FlagField, TextField } from '../http/fields.js';
import { AsOfQuery } from '../http/requests.js';

export class ViewQuery extends AsOfQuery {
  @ChoiceField('The official record, or what it would be had every fact come on time.', VIEWS, { optional: true })
  view?: View;
  @FlagField('In the corrected view, also run past reviews again.') rerunReviews?: boolean;
}

export class LevelsQuery extends ViewQuery {
  @DateField('The first day.', { optional: true }) from?: string;
  @DateField('The last day.', { optional: true }) to?: string;
  @ChoiceField('By default, price.', VARIANTS, { optional: true }) variant?: Variant;
  @TextField("A currency code, or `local`. By default, the index's own.", { optional: true }) currency?: string;
}

export class StateQuery extends ViewQuery {
  @CountField('List only this many of the heaviest constituents.', { optional: true }) top?: number;
}

export class IndexesQuery extends AsOfQuery {
  @TextField("List only this family's indexes.", { optional: true }) family?: string;
}

export class LevelView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ description: 'Unrounded.' }) level!: number;
  @ApiProperty({ description: "The level rounded to the methodology's decimals." }) official!: number;
  @ApiProperty({ description: "Whether the day lies before the index's launch." }) backTested!: boolean;
  @ApiPropertyOptional({ description: 'For a day before a takeover: who calculated it.' }) importedFrom?: string;
}

export class IndexView {
  @ApiProperty() id!: string;
  @ApiProperty() name!: string;
  @ApiProperty() family!: string;
  @ApiProperty() currency!: string;
  @ApiProperty({ type: String, nullable: true, description: 'The last published day.' }) date!: string | null;
  @ApiProperty({ type: Number, nullable: true }) level!: number | null;
}

export class ConstituentView {
  @ApiProperty() security!: string;
  @ApiProperty() name!: string;
  @ApiProperty() country!: string;
  @ApiProperty({ description: 'The unit in which the close is quoted.' }) currency!: string;
  @ApiProperty() close!: number;
  @ApiProperty({ description: 'Index shares.' }) shares!: number;
  @ApiProperty({ description: "What one unit of `currency` is worth in the index's currency." }) fx!: number;
  @ApiProperty() weight!: number;
  @ApiProperty({ description: 'Whether the close is an earlier one, carried.' }) carried!: boolean;
  @ApiProperty({ description: 'Whether the rate is an earlier one, carried.' }) fxCarried!: boolean;
}

export class FlagView {
  @ApiProperty() code!: string;
  @ApiProperty() subject!: string;
  @ApiProperty({ description: 'In words, which a release may change.' }) message!: string;
  @ApiPropertyOptional({ type: Object, description: 'What `message` says, as a finer `code` and its `values`.' })
  cause?: object;
}

export class VersionView {
  @ApiProperty() version!: number;
  @ApiProperty() hash!: string;
  @ApiProperty({ format: 'date' }) effective!: string;
  @ApiProperty({ type: String, nullable: true }) proposal!: string | null;
  @ApiPropertyOptional({ description: 'This and what follows are not shown to subscribers.' }) reason?: string;
  @ApiPropertyOptional({ type: [String] }) proposers?: readonly string[];
  @ApiPropertyOptional() approvedAt?: string;
  @ApiPropertyOptional({ type: TallyView }) votes?: TallyView;
}

export class PublicationView {
  @ApiProperty() position!: number;
  @ApiProperty() recordedAt!: string;
  @ApiProperty() actor!: string;
  @ApiProperty({ type: Object }) manifest!: object;
}

export class StrategyView {
  @ApiProperty() kind!: string;
  @ApiProperty({ type: [String], description: 'Such as `us-large (net)` or `series sp500`.' }) underlyings!: string[];
}

export class StateView {
  @ApiProperty() index!: string;
  @ApiProperty() name!: string;
  @ApiProperty() family!: string;
  @ApiProperty({ format: 'date', description: 'The last calculation day on or before `asOf`.' }) date!: string;
  @ApiProperty({ enum: VIEWS }) view!: View;
  @ApiProperty({ description: 'The position as of which this is known.' }) knownAt!: number;
  @ApiProperty() sandbox!: boolean;
  @ApiProperty() backTested!: boolean;
  @ApiProperty() currency!: string;
  @ApiProperty({ description: 'The price level, unrounded.' }) level!: number;
  @ApiProperty() official!: number;
  @ApiProperty() total!: number;
  @ApiProperty() net!: number;
  @ApiProperty({ description: "The members' worth, in the index's currency." }) value!: number;
  @ApiProperty() divisor!: number;
  @ApiPropertyOptional({ type: StrategyView, description: 'For an index on other indexes, which has no members.' })
  strategy?: StrategyView;
  @ApiProperty({ description: "The digest of the whole family's state." }) digest!: string;
  @ApiProperty({ type: VersionView }) methodology!: VersionView;
  @ApiProperty({ description: 'Whether its client administers it, and it is only calculated here.' })
  clientAdministered!: boolean;
  @ApiPropertyOptional({ format: 'date', description: 'The first day for which it is no longer calculated.' })
  ceases?: string;
  @ApiPropertyOptional({ type: PublicationView, description: 'In the published view.' }) publication?: PublicationView;
  @ApiProperty({ type: [FlagView] }) flags!: readonly FlagView[];
  @ApiProperty() members!: number;
  @ApiProperty({ type: [ConstituentView] }) constituents!: ConstituentView[];
}
