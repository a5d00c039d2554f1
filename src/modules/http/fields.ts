import { applyDecorators, type Type as Class } from '@nestjs/common';
import { ApiProperty, type ApiPropertyOptions } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import {
  IsArray,
  IsBoolean,
  IsIn,
  IsInt,
  IsNumber,
  IsObject,
  IsPositive,
  IsString,
  Matches,
  Max,
  MaxLength,
  Min,
  ValidateBy,
  ValidateIf,
  ValidateNested,
} from 'class-validator';
import { tryParseDay } from '../../domain/base/calendar/day.js';

/** Each decorator here both validates a field of a request and describes it in the OpenAPI document. */
export interface FieldOptions {
  readonly optional?: boolean;
  /** Whether the field is a list of such values. */
  readonly list?: boolean;
}

const LONGEST_TEXT = 20_000;

function field(
  description: string,
  { optional = false, list = false }: FieldOptions,
  schema: ApiPropertyOptions,
  ...checks: PropertyDecorator[]
): PropertyDecorator {
  return applyDecorators(
    ApiProperty({ ...schema, description, required: !optional, isArray: list } as ApiPropertyOptions),
    ValidateIf((_, value) => !optional || value !== undefined),
    ...(list ? [IsArray()] : []),
    ...checks,
  );
}

export function TextField(description: string, options: FieldOptions & { longest?: number } = {}): PropertyDecorator {
  const each = options.list;
  const checks = [
    IsString({ each }),
    Matches(/\S/, { each, message: '$property must not be empty' }),
    MaxLength(options.longest ?? LONGEST_TEXT, { each }),
  ];
  return field(description, options, { type: String }, ...checks);
}

export function DateField(description: string, options: FieldOptions = {}): PropertyDecorator {
  const validator = {
    validate: (value: unknown): boolean => typeof value === 'string' && tryParseDay(value) !== undefined,
    defaultMessage: (): string => '$property must be a date, written as YYYY-MM-DD',
  };
  const check = ValidateBy({ name: 'isDate', validator }, { each: options.list });
  return field(description, options, { type: String, format: 'date' }, check);
}

export function ChoiceField(
  description: string,
  choices: readonly string[],
  options: FieldOptions = {},
): PropertyDecorator {
  return field(description, options, { enum: [...choices] }, IsIn(choices, { each: options.list }));
}

/** Always optional. In a query it is `true` or `false`. */
export function FlagField(description: string): PropertyDecorator {
  const fromText = Transform(({ value }: { value: unknown }) =>
    value === 'true' ? true : value === 'false' ? false : value,
  );
  return field(description, { optional: true }, { type: Boolean }, fromText, IsBoolean());
}

export function CountField(
  description: string,
  { min = 0, max = Number.MAX_SAFE_INTEGER, ...options }: FieldOptions & { min?: number; max?: number } = {},
): PropertyDecorator {
  const fromText = Transform(({ value }: { value: unknown }) =>
    typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value,
  );
  return field(description, options, { type: 'integer', minimum: min }, fromText, IsInt(), Min(min), Max(max));
}

export function PositiveField(
  description: string,
  { orZero = false, ...options }: FieldOptions & { orZero?: boolean } = {},
): PropertyDecorator {
  const each = options.list;
  return field(
    description,
    options,
    { type: Number, minimum: 0 },
    IsNumber({}, { each }),
    orZero ? Min(0, { each }) : IsPositive({ each }),
  );
}

export function NestedField(description: string, type: Class, options: FieldOptions = {}): PropertyDecorator {
  const each = options.list;
  return field(
    description,
    options,
    { type },
    IsObject({ each }),
    ValidateNested({ each }),
    Type(() => type),
  );
}
