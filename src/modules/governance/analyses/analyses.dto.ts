import { ApiExtraModels, ApiProperty, ApiPropertyOptional, getSchemaPath } from '@nestjs/swagger';
import { ArrayMaxSize } from 'class-validator';
import { DateField, TextField } from '../../http/fields.js';
import { AsOfQuery, DocumentRequest } from '../../http/requests.js';
import { AttachmentSummary } from '../changes/views.dto.js';

const MOST_VALUES = 12;

export class PairRequest extends AsOfQuery {
  @TextField('The index that is held now.') first!: string;
  @TextField('The index that it is set against.') second!: string;
}

export class NationalityRequest extends PairRequest {
  @TextField('Only differences that concern this country.', { optional: true, longest: 2 }) country?: string;
}

export class SweepRequest extends DocumentRequest {
  @TextField("A step's id and one of its settings, such as `size.multiplier`.", { optional: true }) setting?: string;
  @TextField('The values to try.', { optional: true, list: true, longest: 200 })
  @ArrayMaxSize(MOST_VALUES)
  values?: string[];
  @TextField('The dimension whose labels are the bands. By default `size`, if there is one.', { optional: true })
  by?: string;
  @DateField('The members are chosen afresh on this day. By default, two years before `to`.', { optional: true })
  from?: string;
  @DateField('The last cut-off. By default, the last day with prices.', { optional: true }) to?: string;
}

class TurnoverSideView {
  @ApiProperty() index!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() members!: number;
  @ApiProperty() value!: number;
}

class TradeView {
  @ApiProperty() security!: string;
  @ApiProperty({ description: 'Its weight in the first index.' }) from!: number;
  @ApiProperty() to!: number;
}

export class TurnoverView {
  @ApiProperty() currency!: string;
  @ApiProperty({ type: TurnoverSideView }) from!: TurnoverSideView;
  @ApiProperty({ type: TurnoverSideView }) to!: TurnoverSideView;
  @ApiProperty() leaving!: number;
  @ApiProperty() joining!: number;
  @ApiProperty({ description: "The sum of each security's change in value." }) twoWay!: number;
  @ApiProperty({ description: "That, over the first index's value." }) twoWayShare!: number;
  @ApiProperty({ description: 'Weight bought plus weight sold.' }) weightTurnover!: number;
  @ApiProperty({ type: [TradeView] }) trades!: readonly TradeView[];
}

class BandMovesView {
  @ApiProperty({ description: '`all` is the whole index.' }) band!: string;
  @ApiProperty() leaving!: number;
  @ApiProperty() joining!: number;
  @ApiProperty() valueLeaving!: number;
  @ApiProperty() valueJoining!: number;
  @ApiProperty() net!: number;
  @ApiProperty() twoWay!: number;
  @ApiProperty() netShare!: number;
  @ApiProperty() twoWayShare!: number;
}

class FlipFlopsView {
  @ApiProperty({ description: 'Changed band at one review, and back at the next.' }) betweenBands!: number;
  @ApiProperty({ description: 'Left at one review, and came back at the next.' }) outAndBack!: number;
}

class ReviewMovesView extends FlipFlopsView {
  @ApiProperty() kind!: string;
  @ApiProperty({ format: 'date' }) afterClose!: string;
  @ApiProperty({ type: [BandMovesView] }) bands!: readonly BandMovesView[];
}

class SweepRunView extends FlipFlopsView {
  @ApiProperty({ type: String, nullable: true }) value!: string | null;
  @ApiProperty() leaving!: number;
  @ApiProperty({ type: [ReviewMovesView] }) reviews!: readonly ReviewMovesView[];
}

export class SweepView {
  @ApiProperty() index!: string;
  @ApiProperty() currency!: string;
  @ApiProperty({ format: 'date' }) from!: string;
  @ApiProperty({ format: 'date' }) through!: string;
  @ApiProperty({ type: String, nullable: true }) by!: string | null;
  @ApiProperty({ type: String, nullable: true }) setting!: string | null;
  @ApiProperty({ type: [SweepRunView] }) runs!: readonly SweepRunView[];
}

class PlacingView {
  @ApiProperty() inIndex!: boolean;
  @ApiProperty() country!: string;
  @ApiPropertyOptional() market?: string;
  @ApiPropertyOptional() size?: string;
}

class NationalityDifferenceView {
  @ApiProperty() security!: string;
  @ApiProperty() name!: string;
  @ApiProperty({ type: PlacingView, nullable: true }) first!: PlacingView | null;
  @ApiProperty({ type: PlacingView, nullable: true }) second!: PlacingView | null;
}

export class NationalityView {
  @ApiProperty() first!: string;
  @ApiProperty() second!: string;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ type: [NationalityDifferenceView] }) differences!: readonly NationalityDifferenceView[];
}

export type AnalysisView = TurnoverView | SweepView | NationalityView;

const RESULTS = [TurnoverView, SweepView, NationalityView];

@ApiExtraModels(...RESULTS)
export class AttachedAnalysisView extends AttachmentSummary {
  @ApiProperty({ oneOf: RESULTS.map((type) => ({ $ref: getSchemaPath(type) })) }) result!: AnalysisView;
}
