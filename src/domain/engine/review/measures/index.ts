import { z } from 'zod';
import type { ReviewData } from '../data/review-data.js';
import { bookToPrice, deviation, earningsVariability, growth, returnOnAssets } from './accounts.js';
import { beta } from './beta.js';
import { forecastDividend, trailingDividend } from './dividends.js';
import { removedSince, reportAge, tradingHistory } from './history.js';
import { liquidMonths } from './liquid-months.js';
import type { Measured } from './measure.js';
import { riskAdjustedReturn, spanReturn } from './momentum.js';
import { averageCap, dividendYield, volatility } from './returns.js';
import { activeTradingRatio, tradedValue } from './trading.js';

export const MEASURE_KINDS = [
  tradedValue,
  activeTradingRatio,
  volatility,
  spanReturn,
  riskAdjustedReturn,
  beta,
  dividendYield,
  averageCap,
  bookToPrice,
  returnOnAssets,
  growth,
  earningsVariability,
  deviation,
  forecastDividend,
  trailingDividend,
  liquidMonths,
  tradingHistory,
  reportAge,
  removedSince,
];

export interface MeasureSettings {
  readonly measure: string;
  /** An imported series that it reads. */
  readonly series?: string;
}

export const measureSchema = z.discriminatedUnion(
  'measure',
  MEASURE_KINDS.map(({ schema }) => schema) as [z.ZodObject],
) as unknown as z.ZodType<MeasureSettings>;

/** The measures that a document has without defining them. Resolving it writes them in. */
export const STANDARD_MEASURES = {
  addtv_usd: { measure: 'traded-value', months: 12, currency: 'USD' },
  atr: { measure: 'active-trading-ratio', months: 12 },
  adtv_eur: { measure: 'traded-value', months: 3, currency: 'EUR' },
  volatility_3m: { measure: 'volatility', months: 3, currency: 'EUR' },
  volatility_12m: { measure: 'volatility', months: 12, currency: 'EUR' },
  dividend_yield: { measure: 'dividend-yield', months: 12 },
  average_cap_usd: { measure: 'average-cap', months: 12, currency: 'USD' },
};

export function deriveMeasure(data: ReviewData, settings: MeasureSettings): Measured | Promise<Measured> {
  return MEASURE_KINDS.find(({ name }) => name === settings.measure)!.derive(data, settings as never);
}
