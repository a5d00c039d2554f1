import { applyDecorators } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import { ValidateBy } from 'class-validator';
import type { Cell } from '../../domain/facts/input-rows.js';
import { MOST_ROWS_SHOWN, type ReadTable } from '../../readers/read-table.js';
import {
  DATE_ORDERS,
  type DateOrder,
  DECIMAL_MARKS,
  type DecimalMark,
  type ReadOptions,
  SKIPPABLE,
  type Skippable,
} from '../../readers/source/read-options.js';
import { ChoiceField, CountField, NestedField, TextField } from '../http/fields.js';
import { CommandReply } from '../http/replies.js';

const optional = true;

/** An optional object with a text for each column. */
function ColumnsField(description: string): PropertyDecorator {
  const isTexts = (value: unknown): boolean =>
    typeof value === 'object' &&
    value !== null &&
    !Array.isArray(value) &&
    Object.values(value).every((text) => typeof text === 'string');
  const validator = {
    validate: (value: unknown): boolean => value === undefined || isTexts(value),
    defaultMessage: (): string => '$property must be an object with a text for each column',
  };
  return applyDecorators(
    ApiProperty({ description, required: false, type: Object, additionalProperties: { type: 'string' } }),
    ValidateBy({ name: 'isColumns', validator }),
  );
}

export class ReadOptionsBody implements ReadOptions {
  @ColumnsField("Our column names, each with the file's heading for it.") map?: Record<string, string>;
  @ColumnsField('Our column names, each with a value for every row.') set?: Record<string, string>;
  @TextField('Columns of the file to leave out.', { optional, list: true }) ignore?: string[];
  @TextField('Named columns that hold codes, not numbers.', { optional, list: true }) text?: string[];
  @TextField('Conditions on rows: column=a|b, column!=a|b, date>=day or date<=day.', { optional, list: true })
  where?: string[];
  @ChoiceField("The order of a date's parts.", DATE_ORDERS, { optional }) dateOrder?: DateOrder;
  @ChoiceField('The decimal mark.', DECIMAL_MARKS, { optional }) decimal?: DecimalMark;
  @TextField('The encoding of a text file, such as windows-1250.', { optional }) encoding?: string;
  @TextField("A worksheet's name, or its number from 1.", { optional }) sheet?: string;
  @TextField('The currency of which one unit buys the rates in the file.', { optional }) base?: string;
  @TextField('The currency in which the file prices one unit of each of the others.', { optional }) quote?: string;
  @TextField('Currencies that are quoted the other way round.', { optional, list: true }) invert?: string[];
  @TextField("The market's time zone, for dates that are written as instants.", { optional }) zone?: string;
  @ChoiceField('Rows to skip and count.', SKIPPABLE, { optional, list: true }) skip?: Skippable[];
}

export class ReadingRequest {
  @TextField('Saved options to start from.', { optional }) profile?: string;
  @NestedField('What the file does not say about itself.', ReadOptionsBody, { optional }) options?: ReadOptionsBody;
}

export class ShowFileRequest extends ReadingRequest {
  @CountField('The most rows to show. The whole file is still checked.', { optional, max: MOST_ROWS_SHOWN })
  limit?: number;
}

export class FileView implements ReadTable {
  @ApiProperty({ type: [Object] }) rows!: Record<string, Cell>[];
  @ApiProperty({ type: [String] }) columns!: string[];
  @ApiProperty({ description: 'How many rows the file has, shown or not.' }) total!: number;
  @ApiProperty({ type: [String], description: 'How the file was understood.' }) notes!: string[];
  @ApiProperty({ type: [String] }) warnings!: string[];
}

export class SaveProfileRequest {
  @TextField('The name under which to save the options.', { longest: 100 }) name!: string;
  @TextField('Saved options to start from.', { optional }) profile?: string;
  @NestedField('The options.', ReadOptionsBody) options!: ReadOptionsBody;
}

export class ProfileReply extends CommandReply {
  @ApiProperty() name!: string;
  @ApiProperty({ type: ReadOptionsBody }) options!: ReadOptions;
}

export class ProfileView extends ProfileReply {
  @ApiProperty() recordedAt!: string;
  @ApiProperty() actor!: string;
}
