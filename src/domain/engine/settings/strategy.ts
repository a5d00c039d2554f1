import { z } from 'zod';
import { sum } from '../../base/statistics.js';
import { dateRule } from './date-rule.js';
import { amount, fraction, identifier, listOf, numeric, positive, text, whole, word } from './scalars.js';

const source = {
  index: identifier.optional().describe('An index of this ledger, in the same currency.'),
  variant: word(['price', 'total', 'net']).optional().describe('Which level of that index. By default, price.'),
  series: text.optional().describe("An imported series of an outside index's levels."),
};

/** What a strategy is calculated on: a level of one of the ledger's indexes, or an imported series. */
export type Underlying = z.output<z.ZodObject<typeof source>>;

const ONE_SOURCE = 'give either an "index", with any "variant", or a "series"';
const isOneSource = ({ index, variant, series }: Underlying): boolean =>
  series === undefined ? index !== undefined : (index ?? variant) === undefined;

const underlying = z
  .strictObject(source)
  .refine(isOneSource, ONE_SOURCE)
  .describe('What the strategy is calculated on.');

const dayCount = numeric(z.number().min(1).max(366)).describe('The calendar days that count as a year.');

const cash = z
  .strictObject({
    series: text.describe("An imported series of yearly rates, as fractions. A day earns the previous day's."),
    spread: numeric(z.number().gt(-1).lt(1, 'it is a fraction: write 0.5% as 0.005'))
      .default(0)
      .describe('Is added to the rate.'),
    dayCount: dayCount.default(360),
  })
  .optional()
  .describe('The interest that cash earns or costs. Without it, there is none.');

const reset = z.union(
  [
    word(['daily', 'monthly', 'quarterly', 'yearly', 'never']),
    z.strictObject({
      months: listOf(whole(1, 12)).refine((months) => months.length > 0, 'it must list a month'),
      afterClose: dateRule.describe("The reset follows this day's close."),
    }),
  ],
  { error: 'write daily, monthly, quarterly, yearly or never, or give "months" and "afterClose"' },
);

const decrement = z
  .strictObject({
    kind: z.literal('decrement'),
    underlying,
    percent: fraction.optional().describe('The share of the level that is taken off in a year.'),
    points: amount.optional().describe('The index points that are taken off in a year.'),
    dayCount: dayCount.default(365),
  })
  .refine(
    ({ percent, points }) => (percent === undefined) !== (points === undefined),
    'give "percent" or "points", and not both. Set one that is inherited to null',
  )
  .describe("The underlying's return, less a fixed yearly charge.");

const leverage = z
  .strictObject({
    kind: z.literal('leverage'),
    underlying,
    factor: numeric().describe("The multiple of the underlying's daily return. An inverse index has -1."),
    cash,
    cashWeight: numeric().optional().describe('The multiple of the interest. By default, 1 - factor.'),
  })
  .refine((given) => given.cashWeight === undefined || given.cash !== undefined, '"cashWeight" goes with "cash"')
  .describe("A multiple of the underlying's return, set afresh each day.");

const riskControl = z
  .strictObject({
    kind: z.literal('risk-control'),
    underlying,
    target: fraction
      .refine((target) => target > 0, 'it must be above zero')
      .describe('The yearly volatility aimed at.'),
    maxExposure: positive.default(1).describe('The most that is held of the underlying: 1.5 is 150%.'),
    windows: listOf(whole(2, 1000))
      .refine((windows) => windows.length > 0, 'it must list a window')
      .default([20, 40])
      .describe('The numbers of daily returns over which volatility is measured. The highest result counts.'),
    lagDays: whole(1, 20).default(3).describe("The windows end this many of the underlying's closes before the day."),
    cash,
  })
  .describe('Holds as much of the underlying as gives a target volatility, and the rest in cash.');

const blend = z
  .strictObject({
    kind: z.literal('blend'),
    parts: z
      .array(
        z
          .strictObject({ ...source, weight: numeric().describe('Its share after a reset. A short part is negative.') })
          .refine(isOneSource, ONE_SOURCE),
      )
      .min(1)
      .refine((parts) => Math.abs(sum(parts, ({ weight }) => weight) - 1) < 1e-9, 'the weights must add up to 1')
      .refine((parts) => new Set(parts.map(nameOfUnderlying)).size === parts.length, 'a part is listed twice')
      .describe('The underlyings, with their weights.'),
    reset: reset.default('monthly').describe("When the weights go back to those stated: after a period's last close."),
  })
  .describe('Several underlyings, whose weights drift between resets.');

const dividendPoints = z
  .strictObject({
    kind: z.literal('dividend-points'),
    underlying: underlying
      .refine(({ index }) => index !== undefined, 'dividend points need an "index" of this ledger')
      .describe('The index whose dividends count: after tax with the variant net, and otherwise before it.'),
    reset: reset.default('yearly').describe("When the sum starts from zero again: after a period's last close."),
  })
  .describe("The running sum of an index's ordinary dividends, in its price level's points.");

const kinds = z.discriminatedUnion('kind', [decrement, leverage, riskControl, blend, dividendPoints]);

export type Strategy = z.output<typeof kinds>;
export type StrategyOf<Kind extends Strategy['kind']> = Extract<Strategy, { kind: Kind }>;
export type Reset = z.output<typeof reset>;

export const strategy = {
  strategy: kinds.optional().describe('Makes this an index on other indexes. It then has no members.'),
};

/** `us-large (net)`, or `series sp500`. States are keyed by it, so it is never reworded. */
export function nameOfUnderlying({ index, variant = 'price', series }: Underlying): string {
  return index === undefined ? `series ${series}` : `${index} (${variant})`;
}

export function underlyingsOf(rules: Strategy | undefined): readonly Underlying[] {
  return !rules ? [] : rules.kind === 'blend' ? rules.parts : [rules.underlying];
}

/** The ledger's indexes among a strategy's underlyings, each once. */
export function underlyingIndexes(rules: Strategy | undefined): string[] {
  return [...new Set(underlyingsOf(rules).flatMap(({ index }) => index ?? []))];
}

/** The imported series among them. */
export function underlyingSeries(rules: Strategy | undefined): string[] {
  return underlyingsOf(rules).flatMap(({ series }) => series ?? []);
}

export function cashOf(rules: Strategy | undefined): z.output<typeof cash> {
  return rules && 'cash' in rules ? rules.cash : undefined;
}

/** How many closes its underlying must have had, before a day, for that day's return to be calculated. */
export function closesNeeded(rules: Strategy): number {
  return rules.kind === 'risk-control' ? Math.max(...rules.windows) + rules.lagDays : 1;
}

/** Whether a strategy reads a series for its interest alone. */
export function isRateOnly(rules: Strategy | undefined, series: string): boolean {
  return cashOf(rules)?.series === series && !underlyingSeries(rules).includes(series);
}
