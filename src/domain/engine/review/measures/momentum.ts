import { z } from 'zod';
import { addMonths } from '../../../base/calendar/day.js';
import { currency, whole, word } from '../../settings/scalars.js';
import type { ReviewData } from '../data/review-data.js';
import { defineMeasure, type Measured } from './measure.js';
import { volatility } from './returns.js';

const span = {
  months: whole(1, 120).default(12).describe('The span starts this many months before the cut-off.'),
  skipMonths: whole(0, 119).default(0).describe('It ends this many months before the cut-off: 1 for 12-1 momentum.'),
  returns: word(['price', 'total']).default('price').describe('Whether ordinary dividends are reinvested.'),
  currency: currency.optional().describe("By default, the security's own."),
};

type Span = z.output<z.ZodObject<typeof span>>;

const flawInSpan = ({ months, skipMonths }: Span): string | undefined =>
  skipMonths < months ? undefined : '"skipMonths" must be less than "months"';

async function returnOver({ history, scheduled: { cutOff } }: ReviewData, settings: Span): Promise<Measured> {
  const indexAt = async (months: number): Promise<Float64Array> =>
    (await history.at(addMonths(cutOff, -months))).returnIndex(settings.returns, settings.currency);
  const [first, last] = [await indexAt(settings.months), await indexAt(settings.skipMonths)];
  return ({ slot }) => last[slot] / first[slot] - 1;
}

export const spanReturn = defineMeasure(
  'return',
  'The return between the last closes at the two ends of a span, adjusted for actions.',
  span,
  returnOver,
  flawInSpan,
);

export const riskAdjustedReturn = defineMeasure(
  'risk-adjusted-return',
  'The return over a span, divided by the yearly volatility of log returns up to the cut-off.',
  {
    ...span,
    volatilityMonths: whole(1, 120)
      .optional()
      .describe('The months over which volatility is taken. By default, `months`.'),
    every: word(['day', 'week', 'month'])
      .default('day')
      .describe('The period of the returns that give the volatility.'),
  },
  async (data, settings) => {
    const months = settings.volatilityMonths ?? settings.months;
    const gain = await returnOver(data, settings);
    const risk = await volatility.derive(data, { ...settings, months, compounding: 'log' } as never);
    return (candidate) => gain(candidate) / risk(candidate);
  },
  flawInSpan,
);
