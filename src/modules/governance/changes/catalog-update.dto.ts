import { ApiProperty, ApiPropertyOptional, OmitType } from '@nestjs/swagger';
import { ProposeRequest } from './requests.dto.js';
import { DifferenceView } from './views.dto.js';

export class ConflictView {
  @ApiProperty() path!: string;
  @ApiProperty({ type: String, nullable: true, description: 'In the edition that the family extends.' }) was!:
    string | null;
  @ApiProperty({ type: String, nullable: true, description: "The family's override, which stays." }) own!:
    string | null;
  @ApiProperty({ type: String, nullable: true, description: "In today's edition." }) catalog!: string | null;
}

export class CatalogUpdateView {
  @ApiProperty() family!: string;
  @ApiProperty({ description: 'Its latest version, which is the one compared.' }) version!: number;
  @ApiProperty({ type: String, nullable: true, description: 'The catalog entry that it extends.' }) entry!:
    string | null;
  @ApiProperty({ description: 'Whether the entry was recognised from the document, and not recorded.' })
  inferred!: boolean;
  @ApiPropertyOptional({ description: 'The edition that it extends.' }) edition?: string;
  @ApiPropertyOptional({ description: "Today's edition." }) latestEdition?: string;
  @ApiProperty({ description: 'Whether the entry has changed in a way that the family lacks.' }) corrected!: boolean;
  @ApiProperty({ type: [DifferenceView], description: 'What a proposal would change.' })
  diff!: readonly DifferenceView[];
  @ApiProperty({ type: [ConflictView] }) conflicts!: readonly ConflictView[];
  @ApiProperty({ type: [String], description: "The open changes that extend today's edition." }) proposed!: string[];
  @ApiPropertyOptional({ description: 'Why the correction cannot be proposed in one step.' }) obstacle?: string;
}

/** The proposal's topic is read from the diff. */
export class CatalogUpdateRequest extends OmitType(ProposeRequest, ['topic', 'after']) {}
