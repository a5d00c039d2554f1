import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { ERROR_KINDS } from '../../domain/engine/error-kind.js';
import { type Variant, VARIANTS } from '../../domain/engine/state/figures.js';
import { type Verdict, VERDICTS } from '../../domain/workflows/cases/verdict.js';

export class GapView {
  @ApiProperty() bp!: number;
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ enum: VARIANTS }) variant!: Variant;
}

export class LevelChangeView extends GapView {
  @ApiProperty() index!: string;
  @ApiProperty() published!: number;
  @ApiProperty({ description: 'For this case alone.' }) corrected!: number;
}

export class IndexImpactView {
  @ApiProperty() index!: string;
  @ApiProperty({ enum: VARIANTS }) variant!: Variant;
  @ApiProperty({ description: 'On how many days the level differs.' }) days!: number;
  @ApiProperty() largestBp!: number;
  @ApiProperty({ format: 'date', description: 'The day of the largest gap.' }) date!: string;
  @ApiProperty({ description: 'The gap that stays if the past is left to stand.' }) lastingBp!: number;
}

export class SliceDifferenceView extends GapView {
  @ApiProperty({ description: 'The country or index.' }) slice!: string;
}

export class CountryImpactView extends GapView {
  @ApiProperty() family!: string;
  @ApiProperty() country!: string;
}

export class PartVerdictView {
  @ApiProperty() family!: string;
  @ApiProperty({ format: 'date', description: 'The error date.' }) date!: string;
  @ApiProperty({ enum: VERDICTS }) verdict!: Verdict;
  @ApiProperty() facts!: number;
  @ApiProperty({ type: Number, nullable: true }) differenceBp!: number | null;
  @ApiProperty({ type: SliceDifferenceView, nullable: true }) largest!: SliceDifferenceView | null;
  @ApiProperty() ageBusinessDays!: number;
  @ApiProperty({ type: Boolean, nullable: true }) material!: boolean | null;
  @ApiProperty({ type: Object }) policy!: object;
  @ApiProperty({ description: 'The methodology version whose policy applies.' }) policyVersion!: number;
  @ApiProperty({ type: [String] }) working!: readonly string[];
}

export class EffectView {
  @ApiProperty({ type: GapView, nullable: true, description: 'The largest gap that these facts open alone.' })
  largest!: GapView | null;
  @ApiProperty({ description: "Their gap where the whole case's is largest. These add up to the case's." }) bp!: number;
}

export class KindEffectView extends EffectView {
  @ApiProperty({ enum: ERROR_KINDS }) kind!: string;
  @ApiProperty() facts!: number;
}

export class FactEffectView extends EffectView {
  @ApiProperty() kind!: string;
  @ApiProperty() subject!: string;
  @ApiProperty() field!: string;
  @ApiProperty({ type: String, nullable: true }) date!: string | null;
  @ApiProperty({ type: String, nullable: true, description: 'The value that the published day used.' }) used!:
    string | null;
  @ApiProperty({ type: String, nullable: true }) latest!: string | null;
  @ApiProperty() origin!: string;
  @ApiPropertyOptional() file?: string;
  @ApiPropertyOptional() row?: number;
}

export class RemainderView extends EffectView {
  @ApiProperty({ description: 'How many facts are not listed.' }) facts!: number;
}

export class AttributionView {
  @ApiProperty({ description: "The family's headline index, on whose level the effects are measured." }) index!: string;
  @ApiProperty({ type: EffectView }) total!: EffectView;
  @ApiPropertyOptional({ type: EffectView, description: 'The share of a later engine.' }) engine?: EffectView;
  @ApiProperty({ type: [KindEffectView] }) byKind!: readonly KindEffectView[];
  @ApiProperty({ type: EffectView }) kindRemainder!: EffectView;
  @ApiProperty({ type: [FactEffectView] }) byFact!: readonly FactEffectView[];
  @ApiProperty({ type: RemainderView }) factRemainder!: RemainderView;
}

export class ChangedReviewView {
  @ApiProperty() id!: string;
  @ApiProperty() family!: string;
  @ApiProperty({ format: 'date' }) effective!: string;
  @ApiProperty({ type: [String] }) joiners!: readonly string[];
  @ApiProperty({ type: [String] }) leavers!: readonly string[];
}

export class ImpactView {
  @ApiProperty({ description: 'The position as of which this is known. A decision gives it as `shownAt`.' })
  knownAt!: number;
  @ApiProperty({ enum: VERDICTS, description: 'The strongest of the verdicts.' }) verdict!: Verdict;
  @ApiProperty({ type: [PartVerdictView] }) verdicts!: PartVerdictView[];
  @ApiProperty({ type: [IndexImpactView] }) indexes!: IndexImpactView[];
  @ApiProperty({ type: [LevelChangeView], description: 'Every level that differs.' }) impact!: LevelChangeView[];
  @ApiProperty({ type: [CountryImpactView], description: "The largest difference in each country's daily return." })
  byCountry!: CountryImpactView[];
  @ApiProperty({ type: [AttributionView] }) attribution!: AttributionView[];
  @ApiProperty({ type: [ChangedReviewView], description: 'Reviews that would have had another outcome.' })
  reviews!: ChangedReviewView[];
  @ApiProperty({ description: 'How many of the facts are members or share positions.' }) tradedFacts!: number;
  @ApiProperty({ type: [String] }) warnings!: string[];
}
