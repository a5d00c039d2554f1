import { type Day, dayOf } from '../base/calendar/day.js';

/**
 * The least and the most of each currency that one US dollar has bought, roughly. A year starts a period that lasts
 * until the next. Currencies near the dollar need periods, since a rate and its inverse both lie in their whole range.
 * Those that inflation or a new unit has moved by orders of magnitude are listed only for their calmer years, or not at all.
 */
const RANGES = `
  EUR 1999 0.84 1.21, 2003 0.62 0.98, 2015 0.79 0.97, 2022 0.86 1.05, 2023 0.78 0.995
  GBP 1990 0.47 0.97
  CHF 1990 1.1 1.85, 2007 0.7 1.26, 2012 0.83 1.04, 2023 0.7 0.96
  CAD 1990 1.08 1.63, 2007 0.9 1.31, 2014 1.05 1.55
  AUD 1990 1.18 2.1, 2007 0.9 1.67, 2014 1.04 1.85
  NZD 1990 1.12 2.6; SGD 1990 1.18 1.92; JPY 1990 75 180; HKD 1990 7.7 7.9; CNY 1994 6 8.8; CNH 2010 6 7.6
  SEK 1990 5 11.6; NOK 1990 4.9 12.2; DKK 1990 4.6 9.1; ISK 1990 52 250; PLN 1995 2 5.1; CZK 1993 14 43
  HUF 1995 110 450; RON 2005 2.2 5.2; BGN 1999 1.2 2.4; RUB 1999 20 140; TRY 2005 1.1 4, 2018 3.7 80
  ILS 1995 2.8 5; ZAR 1995 3.5 21; EGP 1995 3.3 70; MAD 1995 7 12.2; KES 1995 44 165; NGN 1999 85 2000
  SAR 1990 3.7 3.8; AED 1990 3.6 3.7; QAR 1990 3.6 3.9; KWD 1992 0.26 0.32; BHD 1990 0.37 0.39; OMR 1990 0.38 0.39
  JOD 1995 0.68 0.72; INR 1993 30 105; PKR 1995 30 320; LKR 1995 49 375; BDT 1995 40 135; KRW 1990 680 2000
  TWD 1990 24 36; THB 1990 24 57; MYR 1990 2.4 4.9; IDR 1998 5000 19000; PHP 1990 22 65; VND 1995 11000 28000
  BRL 1999 1.2 6.5; MXN 1995 5 26; CLP 1995 365 1070; COP 1999 1500 5200; PEN 1995 2.1 4.2`;

interface Period {
  readonly from: Day;
  readonly least: number;
  readonly most: number;
}

const PERIODS: ReadonlyMap<string, readonly Period[]> = new Map(
  RANGES.trim()
    .split(/\s*[;\n]\s*/)
    .map((entry) => {
      const periods = entry
        .slice(4)
        .split(', ')
        .map((period) => period.split(' ').map(Number));
      return [entry.slice(0, 3), periods.map(([year, least, most]) => ({ from: dayOf(year, 1, 1), least, most }))];
    }),
);

/** A rate this many times outside its range is far from it. */
const FAR = 1.5;

export interface UnusualRate {
  /** Whether it would be usual as dollars for one unit. */
  readonly inverted: boolean;
  readonly description: string;
}

/** Says so if a rate for one US dollar is upside down, or far from the currency's usual size. */
export function unusualRate(currency: string, perUsd: number, day: Day): UnusualRate | undefined {
  const period = PERIODS.get(currency)?.findLast(({ from }) => from <= day);
  if (!period) return undefined;
  const { least, most } = period;
  const excess = (rate: number): number => Math.max(least / rate, rate / most, 1);
  if (excess(perUsd) === 1) return undefined;
  const inverted =
    excess(1 / perUsd) < Math.min(excess(perUsd), FAR) && (excess(1 / perUsd) === 1 || excess(perUsd) > FAR);
  if (!inverted && excess(perUsd) <= FAR) return undefined;
  const seen = `one US dollar buys ${Number(perUsd.toPrecision(6))} ${currency}, where ${least} to ${most} is usual`;
  return { inverted, description: inverted ? `${seen}, so the rate looks inverted` : seen };
}
