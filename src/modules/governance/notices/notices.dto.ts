import { ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { NOTICE_KINDS, type NoticeKind } from '../../../domain/workflows/notices/notice.js';
import { ChoiceField, TextField } from '../../http/fields.js';
import { AsOfQuery } from '../../http/requests.js';

export class NoticesQuery extends AsOfQuery {
  @ChoiceField('Only this kind.', NOTICE_KINDS, { optional: true }) kind?: NoticeKind;
  @TextField('Only those that concern this family.', { optional: true }) family?: string;
  @TextField('Only those from this change or case.', { optional: true }) about?: string;
}

export class NoticeTableView {
  @ApiProperty({ type: [String] }) columns!: readonly string[];
  @ApiProperty({ type: 'array', items: { type: 'array', items: { type: 'string' } } })
  rows!: readonly (readonly string[])[];
}

export class NoticeSectionView {
  @ApiProperty() heading!: string;
  @ApiPropertyOptional({ type: [String] }) paragraphs?: readonly string[];
  @ApiPropertyOptional({ type: NoticeTableView }) table?: NoticeTableView;
}

export class NoticeView {
  @ApiProperty() id!: string;
  @ApiProperty({ enum: NOTICE_KINDS }) kind!: NoticeKind;
  @ApiProperty({ description: 'The change or case that gave rise to it.' }) about!: string;
  @ApiProperty({ type: [String] }) families!: readonly string[];
  @ApiProperty() title!: string;
  @ApiProperty() issuedAt!: string;
  @ApiPropertyOptional({ format: 'date' }) effective?: string;
  @ApiProperty() position!: number;
  @ApiProperty() sandbox!: boolean;
  @ApiProperty({ type: [NoticeSectionView] }) sections!: readonly NoticeSectionView[];
}
