import { ApiProperty } from '@nestjs/swagger';

export class EngineCorrectionView {
  @ApiProperty() name!: string;
  @ApiProperty({ description: 'The first engine version that has it.' }) version!: number;
  @ApiProperty() title!: string;
  @ApiProperty({ description: 'What earlier versions do.' }) before!: string;
  @ApiProperty({ description: 'What this version does.' }) after!: string;
}

export class EngineAdoptionView {
  @ApiProperty() version!: number;
  @ApiProperty({ format: 'date', description: 'The first day that it calculates.' }) effective!: string;
  @ApiProperty({ description: 'The change that approved it.' }) change!: string;
}

export class EngineView {
  @ApiProperty({ description: 'The version that is in force.' }) version!: number;
  @ApiProperty({ description: 'The latest version that this release has.' }) latest!: number;
  @ApiProperty({ description: 'The version with which the ledger started.' }) first!: number;
  @ApiProperty({ type: [EngineAdoptionView], description: 'Those approved since, whether or not their date has come.' })
  approved!: EngineAdoptionView[];
  @ApiProperty({ type: [String], description: 'The open changes that propose a later version.' }) proposed!: string[];
  @ApiProperty({ type: [EngineCorrectionView], description: 'What the latest does otherwise than the one in force.' })
  differences!: EngineCorrectionView[];
}
