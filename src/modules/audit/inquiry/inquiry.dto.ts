import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { type Variant, VARIANTS } from '../../../domain/engine/state/figures.js';
import { STRATEGY_TERMS, type StrategyTerm } from '../../../domain/engine/state/strategy-state.js';
import { FACT_KINDS, type FactKind } from '../../../domain/facts/input-rows.js';
import { type View, VIEWS } from '../../../domain/record/views.js';
import { ChoiceField, CountField, DateField, TextField } from '../../http/fields.js';
import { AsOfQuery } from '../../http/requests.js';
import { PublicationView, VersionView, ViewQuery } from '../../indexes/queries.dto.js';

export class ExplainQuery extends ViewQuery {
  @ChoiceField('The level to explain. By default, total, which has every part.', VARIANTS, { optional: true })
  variant?: Variant;
  @CountField('List only this many of the largest contributions.', { optional: true }) top?: number;
}

export class DiffQuery extends ViewQuery {
  @DateField("The second side's date. By default, the first side's.", { optional: true }) toAsOf?: string;
  @TextField("The second side's position or time. By default, now.", { optional: true }) toKnownAt?: string;
  @ChoiceField("The second side's view. By default, the first side's.", VIEWS, { optional: true }) toView?: View;
  @CountField('List only this many of the largest differences.', { optional: true }) top?: number;
}

export class HistoryQuery extends AsOfQuery {
  @ChoiceField('Only this kind of fact.', FACT_KINDS, { optional: true }) kind?: FactKind;
  @TextField('Only this source, index or column.', { optional: true }) field?: string;
  @DateField('Only facts dated on or after this day.', { optional: true }) from?: string;
}

export class ProvenanceView {
  @ApiProperty({ description: 'Of the event that holds the fact.' }) position!: number;
  @ApiProperty({ description: 'The import or retraction.' }) origin!: string;
  @ApiProperty() actor!: string;
  @ApiProperty() recordedAt!: string;
  @ApiPropertyOptional() file?: string;
  @ApiPropertyOptional() row?: number;
}

export class PointsView {
  @ApiProperty({ description: "From closes, at the previous day's rates." }) price!: number;
  @ApiProperty() fx!: number;
  @ApiProperty() dividend!: number;
}

export class ContributionView extends PointsView {
  @ApiProperty() security!: string;
  @ApiProperty() currency!: string;
  @ApiProperty() shares!: number;
  @ApiProperty({ description: "The previous close, adjusted for the day's actions." }) opening!: number;
  @ApiProperty() close!: number;
  @ApiProperty() points!: number;
  @ApiPropertyOptional({ type: ProvenanceView }) closeFrom?: ProvenanceView;
  @ApiProperty({ type: [ProvenanceView] }) dividendsFrom!: ProvenanceView[];
}

export class RateMoveView {
  @ApiProperty() currency!: string;
  @ApiProperty() points!: number;
  @ApiPropertyOptional({ type: ProvenanceView }) from?: ProvenanceView;
}

export class DivisorChangeView {
  @ApiProperty() kind!: string;
  @ApiProperty() subject!: string;
  @ApiProperty() what!: string;
  @ApiProperty({ description: 'The worth that it added, at the previous closes.' }) value!: number;
  @ApiProperty({ description: 'What it added to the divisor.' }) divisor!: number;
  @ApiPropertyOptional({ type: ProvenanceView }) from?: ProvenanceView;
}

export class StrategyTermView {
  @ApiProperty({ enum: STRATEGY_TERMS }) term!: StrategyTerm['term'];
  @ApiPropertyOptional({ description: 'The underlying, or the series of rates.' }) subject?: string;
  @ApiPropertyOptional({ description: "The underlying's level at the previous close." }) opening?: number;
  @ApiPropertyOptional() close?: number;
  @ApiPropertyOptional({ description: 'A yearly rate, with its spread.' }) rate?: number;
  @ApiPropertyOptional({ description: 'Calendar days since the previous close.' }) days?: number;
  @ApiPropertyOptional({ description: "The multiple of the underlying's return, or of the interest." })
  exposure?: number;
  @ApiPropertyOptional({ description: 'The yearly volatility that set the exposure.' }) volatility?: number;
  @ApiProperty() points!: number;
  @ApiPropertyOptional({ type: ProvenanceView }) from?: ProvenanceView;
}

export class OthersView {
  @ApiProperty() count!: number;
  @ApiProperty() points!: number;
}

export class ExplanationView {
  @ApiProperty() index!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ format: 'date' }) previousDate!: string;
  @ApiProperty({ enum: VARIANTS }) variant!: Variant;
  @ApiProperty() previousLevel!: number;
  @ApiProperty() level!: number;
  @ApiProperty({ type: PointsView, description: 'With `previousLevel` and `rounding`, they add up to `level`.' })
  totals!: PointsView;
  @ApiProperty({ required: false, description: 'In a hedged index, the points from its forwards.' }) hedge?: number;
  @ApiPropertyOptional({ type: [StrategyTermView], description: 'For a strategy, the parts of the totals.' })
  strategy?: StrategyTermView[];
  @ApiProperty() rounding!: number;
  @ApiProperty({ type: [ContributionView] }) constituents!: ContributionView[];
  @ApiProperty({ type: OthersView, description: 'Those that `top` leaves out.' }) others!: OthersView;
  @ApiProperty({ type: [RateMoveView] }) currencies!: RateMoveView[];
  @ApiProperty() previousDivisor!: number;
  @ApiProperty() divisor!: number;
  @ApiProperty({ type: [DivisorChangeView] }) divisorChanges!: DivisorChangeView[];
  @ApiProperty() divisorRounding!: number;
  @ApiProperty({ type: VersionView }) methodology!: VersionView;
  @ApiPropertyOptional({ type: PublicationView }) publication?: PublicationView;
}

export class SideView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() knownAt!: number;
  @ApiProperty({ enum: VIEWS }) view!: View;
  @ApiProperty() level!: number;
  @ApiProperty() total!: number;
  @ApiProperty() net!: number;
  @ApiProperty() divisor!: number;
  @ApiProperty() members!: number;
  @ApiProperty() version!: number;
  @ApiProperty() digest!: string;
}

export class HoldingView {
  @ApiProperty() close!: number;
  @ApiProperty() shares!: number;
  @ApiProperty() fx!: number;
  @ApiProperty() weight!: number;
}

export class ConstituentDiffView {
  @ApiProperty() security!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ enum: ['added', 'removed', 'changed'] }) change!: 'added' | 'removed' | 'changed';
  @ApiProperty({ type: HoldingView, nullable: true }) before!: HoldingView | null;
  @ApiProperty({ type: HoldingView, nullable: true }) after!: HoldingView | null;
}

export class DiffView {
  @ApiProperty() index!: string;
  @ApiProperty({ description: "Whether the family's two states have the same digest." }) same!: boolean;
  @ApiProperty({ type: SideView }) before!: SideView;
  @ApiProperty({ type: SideView }) after!: SideView;
  @ApiProperty({ description: '10,000 x (after / before - 1), of the price level.' }) bp!: number;
  @ApiProperty({ description: 'How many constituents differ.' }) differences!: number;
  @ApiProperty({
    type: [ConstituentDiffView],
    description: 'Those whose close, shares or rate differ, by change in weight.',
  })
  constituents!: ConstituentDiffView[];
}

export class HistoryEntryView extends ProvenanceView {
  @ApiProperty({ enum: FACT_KINDS }) kind!: FactKind;
  @ApiProperty() subject!: string;
  @ApiProperty() field!: string;
  @ApiProperty({ type: String, nullable: true }) date!: string | null;
  @ApiProperty({ type: String, nullable: true }) announced!: string | null;
  @ApiProperty({ enum: ['stated', 'corrected', 'withdrawn'] }) change!: string;
  @ApiProperty({ type: String, nullable: true }) value!: string | null;
  @ApiProperty({ description: 'Whether no later statement has replaced it.' }) current!: boolean;
}
