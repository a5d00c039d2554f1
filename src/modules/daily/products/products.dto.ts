import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { ACTION_TYPES } from '../../../domain/facts/action-types.js';
import { ACTION_STATUSES, type ActionStatus } from '../../../domain/facts/corporate-action.js';
import type { IndexChange } from '../../../domain/workflows/products/changes.js';
import { PENDING_KINDS, type PendingItem } from '../../../domain/workflows/products/pending.js';
import { FILE_TYPES, type FileType, type Product, PRODUCTS } from '../../../domain/workflows/products/product-table.js';
import { ChoiceField, CountField, DateField, FlagField, TextField } from '../../http/fields.js';
import { KnownAtQuery } from '../../http/requests.js';

const optional = true;
const nullable = true;

export class ProductDayQuery extends KnownAtQuery {
  @DateField('The published day; on a holiday, the day before. By default, the last.', { optional }) asOf?: string;
}

export class IndexChangesQuery extends ProductDayQuery {
  @DateField('The first day of the levels, or of the changes that have taken effect.', { optional }) from?: string;
  @FlagField('Include what had not been announced by that day. Subscribers may not.') unannounced?: boolean;
}

export class ProductQuery extends IndexChangesQuery {
  @ChoiceField('By default, csv.', FILE_TYPES, { optional }) type?: FileType;
}

export class ProductParameters {
  @TextField('The index.') index!: string;
  @ChoiceField('The file.', PRODUCTS) product!: Product;
}

export class ChangeRowView implements IndexChange {
  @ApiProperty({ type: String, nullable, description: 'The day before whose open it applies, if that can be told.' })
  effective!: string | null;
  @ApiProperty({ description: 'Whether it has yet to take effect, and so may change.' }) preliminary!: boolean;
  @ApiProperty() security!: string;
  @ApiProperty({ description: 'The type of action, or shares, members, review or decision.' }) event!: string;
  @ApiProperty() description!: string;
  @ApiProperty({ type: String, nullable, description: "The action's or the review's id." }) id!: string | null;
  @ApiProperty({ enum: ACTION_STATUSES }) status!: string;
  @ApiProperty({ type: String, nullable }) exDate!: string | null;
  @ApiProperty({ type: Number, nullable, description: 'Index shares.' }) sharesBefore!: number | null;
  @ApiProperty({ type: Number, nullable }) sharesAfter!: number | null;
}

export class PendingView implements PendingItem {
  @ApiProperty() security!: string;
  @ApiProperty({ enum: PENDING_KINDS }) kind!: PendingItem['kind'];
  @ApiProperty({ format: 'date' }) since!: string;
  @ApiProperty() why!: string;
  @ApiPropertyOptional({ description: 'The first day whose close it will affect, if settled.' }) effective?: string;
  @ApiPropertyOptional({ description: 'The share count or float in the index.' }) held?: number;
  @ApiPropertyOptional() reported?: number;
  @ApiPropertyOptional({ description: 'Relative for shares, and in points for float.' }) change?: number;
}

export class ActionsQuery extends KnownAtQuery {
  @DateField('The first ex-date. By default, the day after the last published.', { optional }) from?: string;
  @DateField('The last ex-date.', { optional }) to?: string;
  @TextField('Only those that concern this security.', { optional }) security?: string;
  @ChoiceField('Only those of this type.', ACTION_TYPES, { optional }) type?: string;
  @ChoiceField('Only those at this stage.', ACTION_STATUSES, { optional }) status?: ActionStatus;
  @CountField('The most to list. By default, 1,000.', { optional }) limit?: number;
}

export class ActionView {
  @ApiProperty() id!: string;
  @ApiProperty({ format: 'date' }) exDate!: string;
  @ApiProperty() security!: string;
  @ApiProperty({ enum: ACTION_TYPES }) type!: string;
  @ApiProperty({ enum: ACTION_STATUSES }) status!: ActionStatus;
  @ApiProperty({ description: 'Its terms, in words.' }) terms!: string;
  @ApiPropertyOptional({ format: 'date' }) announced?: string;
  @ApiPropertyOptional() other?: string;
}
