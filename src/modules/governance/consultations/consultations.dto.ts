import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { FlagField } from '../../http/fields.js';
import { ReasonRequest } from '../../http/requests.js';
import { DifferenceView, PaperView } from '../changes/views.dto.js';

export class ErasureRequest extends ReasonRequest {
  @FlagField("Erase a confidential response's name and answers as well.") whole?: boolean;
}

export class ConsultationView extends PaperView {
  @ApiProperty({ description: 'That of the change.' }) id!: string;
  @ApiProperty() title!: string;
  @ApiProperty() reason!: string;
  @ApiProperty({ description: 'Whether it takes responses.' }) open!: boolean;
  @ApiProperty({ type: [DifferenceView] }) diff!: readonly DifferenceView[];
}

export class ResponseView {
  @ApiProperty() id!: string;
  @ApiProperty() at!: string;
  @ApiProperty() confidential!: boolean;
  @ApiPropertyOptional({ description: 'Absent once erased.' }) respondent?: string;
  @ApiPropertyOptional({ description: 'Absent once erased.' }) contact?: string;
  @ApiPropertyOptional({ type: [String] }) answers?: readonly string[];
}
