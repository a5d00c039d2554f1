import { z } from 'zod';
import { tryParseDay } from '../../base/calendar/day.js';
import { currencyCode, majorCurrency } from '../../facts/currency.js';

// A document's scalars all arrive as text, so that `NO` and `0263494` survive. Each field says what its text means.

const DECIMAL = /^[+-]?(\d+(_\d{3})*(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

function asNumber(value: unknown): unknown {
  return typeof value === 'string' && DECIMAL.test(value) ? Number(value.replaceAll('_', '')) : value;
}

function asBoolean(value: unknown): unknown {
  return typeof value === 'string' && /^(true|false)$/i.test(value) ? value.toLowerCase() === 'true' : value;
}

export function numeric(schema: z.ZodNumber = z.number()): z.ZodType<number> {
  return z.preprocess(asNumber, schema);
}

export function whole(least: number, most: number): z.ZodType<number> {
  return numeric(z.number().int().min(least).max(most));
}

/** One of some lower-case words, written in any letter case. */
export function word<const T extends string>(words: readonly T[]): z.ZodType<T> {
  return z.preprocess((value) => (typeof value === 'string' ? value.toLowerCase() : value), z.enum(words));
}

export function orNone(figure: z.ZodType<number>): z.ZodType<number | null> {
  return z
    .preprocess((value) => (value === 'none' || value === 'null' ? null : value), figure.nullable())
    .meta({ anyOf: [{ type: ['number', 'null'] }, { const: 'none' }] });
}

export const positive = numeric(z.number().positive());
export const amount = numeric(z.number().min(0));
export const fraction = numeric(z.number().min(0).max(1, 'it is a fraction from 0 to 1: write 5% as 0.05'));
export const flag: z.ZodType<boolean> = z.preprocess(asBoolean, z.boolean());

export const text = z
  .string()
  .min(1, 'it is empty')
  .refine((value) => !/\0|\p{Surrogate}/u.test(value), 'it holds a character that cannot be stored');

export const identifier = z
  .string()
  .regex(/^[A-Za-z0-9][A-Za-z0-9._-]{0,99}$/, 'an id is up to 100 letters, digits, dots, hyphens and underscores');

export const date = z
  .string()
  .refine((value) => tryParseDay(value) !== undefined, 'it is not a date: write it as YYYY-MM-DD');

export const country = z
  .string()
  .regex(/^[A-Za-z]{2}$/, 'a country is a two-letter ISO 3166 code')
  .toUpperCase();

export const currency = z
  .string()
  .refine((value) => currencyCode(value) !== undefined, { error: 'it is not an ISO 4217 currency', abort: true })
  .overwrite((value) => currencyCode(value)!)
  .refine((code) => majorCurrency(code) === code, 'an index is kept in a currency, not in hundredths of one');

/** A list, which may be written as a bare item where it has only one. */
export function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z.preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(item));
}

/** Labels match whatever their letter case, and whether spaces, hyphens or underscores part their words. */
export function labelKey(cell: string | number | boolean): string {
  return String(cell)
    .toLowerCase()
    .replace(/[\s_-]+/g, '-');
}
