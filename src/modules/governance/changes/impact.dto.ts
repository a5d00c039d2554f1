import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { VARIANTS } from '../../../domain/engine/state/figures.js';

const FIGURE = { type: Number, nullable: true };
const DATE = { type: String, format: 'date', nullable: true };

class Sides {
  @ApiProperty({ ...FIGURE, description: 'Under the current rules.' }) current!: number | null;
  @ApiProperty({ ...FIGURE, description: 'Under the draft.' }) draft!: number | null;
}

export class DraftLevelView extends Sides {
  @ApiProperty({ format: 'date' }) date!: string;
}

export class DraftTurnoverView extends Sides {
  @ApiProperty() review!: string;
}

export class DraftIndexView extends Sides {
  @ApiProperty() index!: string;
}

export class ShiftView extends Sides {
  @ApiProperty() label!: string;
}

export class SeriesView {
  @ApiProperty() index!: string;
  @ApiProperty({ enum: VARIANTS }) variant!: string;
}

export class FamilyImpactView {
  @ApiProperty() index!: string;
  @ApiPropertyOptional({ description: 'Why there are no figures, or what to bear in mind.' }) note?: string;
  @ApiPropertyOptional({ type: SeriesView, description: "The level compared. By default, the headline index's price." })
  series?: SeriesView;
  @ApiProperty({ type: [DraftLevelView] }) levels!: readonly DraftLevelView[];
  @ApiProperty({ ...FIGURE, description: "The draft's return less the current rules'." }) trackingDifferenceBp!:
    number | null;
  @ApiProperty({ ...FIGURE, description: 'Annualised.' }) trackingErrorBp!: number | null;
  @ApiProperty({ type: [String] }) adds!: readonly string[];
  @ApiProperty({ type: [String] }) deletes!: readonly string[];
  @ApiProperty({ ...FIGURE, description: 'Two-way, to move from one index to the other.' }) turnover!: number | null;
  @ApiProperty({ type: [DraftTurnoverView], description: "Each review's turnover." })
  reviews!: readonly DraftTurnoverView[];
  @ApiProperty({ type: [ShiftView] }) countries!: readonly ShiftView[];
  @ApiProperty({ type: [ShiftView] }) sectors!: readonly ShiftView[];
  @ApiProperty({ type: [DraftIndexView], description: "The family's other last levels that differ." })
  indexes!: readonly DraftIndexView[];
}

export class ChangeImpactView extends FamilyImpactView {
  @ApiProperty(DATE) from!: string | null;
  @ApiProperty(DATE) through!: string | null;
  @ApiProperty({ description: 'The position of the facts that were used.' }) inputs!: number;
  @ApiProperty({ type: [FamilyImpactView] }) derived!: readonly FamilyImpactView[];
  @ApiProperty({ type: [String], description: 'Derived families that it does not flow through to.' })
  notReached!: readonly string[];
}
