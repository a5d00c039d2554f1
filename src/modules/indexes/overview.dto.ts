import { ApiProperty } from '@nestjs/swagger';

export class DivisorView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty() divisor!: number;
}

export class GroupWeightView {
  @ApiProperty({ description: 'Empty for the constituents that have none.' }) label!: string;
  @ApiProperty() weight!: number;
  @ApiProperty() members!: number;
}

export class WeightsView {
  @ApiProperty({ format: 'date' }) date!: string;
  @ApiProperty({ type: [GroupWeightView], description: 'Heaviest first.' }) countries!: GroupWeightView[];
  @ApiProperty({ type: [GroupWeightView], description: 'By the attribute `sector`.' }) sectors!: GroupWeightView[];
}

export class LandmarkView {
  @ApiProperty({ format: 'date', description: 'The first day whose close it affected.' }) date!: string;
  @ApiProperty({ enum: ['review', 'version', 'restatement'] }) kind!: 'review' | 'version' | 'restatement';
  @ApiProperty() title!: string;
  @ApiProperty({ type: String, nullable: true, description: 'The review, change or case.' }) id!: string | null;
}
