import { addMonths, type Day } from '../../base/calendar/day.js';
import type { FactRegister } from '../../facts/fact-register.js';
import type { Cell } from '../../facts/input-rows.js';
import type { FactVisibility } from '../../facts/knowledge.js';
import { labelKey } from '../settings/scalars.js';
import { asNumber, isTrue } from './candidates/field.js';
import { DatedFacts, KnownFacts } from './data/dated-facts.js';

/** Most advanced first. */
export const MARKETS = ['developed', 'emerging', 'frontier'] as const;
export type Market = (typeof MARKETS)[number];

/** A score in the top quartile of its range passes. */
const PASS_MARK = 0.75;
const YEARS_FOR_REVIEW = 2;
const YEARS_FOR_PROMOTION = 3;
const LONGEST_SIGNAL_YEARS = 50;

/** `liquidityRank` is the share of the other countries that are less liquid. */
type Criterion = readonly [
  column: string,
  isMet: (value: Cell, facts: { number: () => number; liquidityRank: number }) => boolean,
];

const oneOf =
  (...labels: string[]) =>
  (value: Cell): boolean =>
    labels.includes(labelKey(value).replace(/-income$/, ''));
const isFalse = (value: Cell): boolean => !isTrue(value);

/** `risk` and `trading` decide whether a country is above the frontier; `economic` and `market`, whether developed. */
const CRITERIA = {
  risk: [
    ['income', oneOf('high', 'upper-middle', 'lower-middle')],
    ['risk_score', (_, { number }) => number() < 55],
  ],
  trading: [
    ['mature_regulation', isTrue],
    ['segregated_accounts', isTrue],
    ['foreign_limits', oneOf('none', 'few', 'moderate')],
    ['trade_confidentiality', isTrue],
    ['settlement_days', (_, { number }) => number() <= 3],
    ['liquidity', (_, { liquidityRank }) => liquidityRank >= 0.25],
    ['pre_deposit', isFalse],
  ],
  economic: [
    ['income', oneOf('high')],
    ['imf_status', oneOf('advanced')],
    ['risk_score', (_, { number }) => number() <= 40],
  ],
  market: [
    ['fx_restrictions', isFalse],
    ['repatriation_restrictions', isFalse],
    ['stock_transfers', isTrue],
    ['liquidity', (_, { liquidityRank }) => liquidityRank > 0.5],
    ['foreign_limits', oneOf('none', 'few')],
    ['omnibus_accounts', isTrue],
  ],
} satisfies Record<string, Criterion[]>;

type Scores = Record<keyof typeof CRITERIA, number | null>;

export interface CountryAssessment {
  /** The share of each set of criteria that is met, among those with data. Null where none has. */
  readonly scores: Scores;
  /** The class that the criteria point to. Null without both economic and market data. */
  readonly signal: Market | null;
  readonly failed: readonly string[];
  readonly missing: readonly string[];
}

export interface CountrySignal extends CountryAssessment {
  readonly country: string;
  /** The classification in force, which only a recorded decision changes. */
  readonly market: string | null;
  /** How many annual assessments in a row, this one included, gave this signal. */
  readonly yearsHeld: number;
  readonly advice: 'none' | 'watch' | 'market-review' | 'promote' | 'refer-to-committee';
}

function assess(facts: DatedFacts<'countries'>, countries: readonly string[], country: string): CountryAssessment {
  const numberOf = (column: string, code: string): number => asNumber(facts.latest(column, code), column, code);
  const others = countries
    .filter((code) => code !== country)
    .map((code) => numberOf('liquidity', code))
    .filter((value) => !Number.isNaN(value));
  const liquidityRank =
    others.length === 0 ? 1 : others.filter((value) => value < numberOf('liquidity', country)).length / others.length;
  const [failed, missing] = [[] as string[], new Set<string>()];
  const scoreOf = (name: keyof Scores): number | null => {
    const verdicts = (CRITERIA[name] as Criterion[]).flatMap(([column, isMet]) => {
      const value = facts.latest(column, country);
      if (value === undefined) return (missing.add(column), []);
      const met = isMet(value, { number: () => numberOf(column, country), liquidityRank });
      if (!met) failed.push(`${name}: ${column}`);
      return met;
    });
    return verdicts.length === 0 ? null : verdicts.filter(Boolean).length / verdicts.length;
  };
  const scores = {
    risk: scoreOf('risk'),
    trading: scoreOf('trading'),
    economic: scoreOf('economic'),
    market: scoreOf('market'),
  };
  return { scores, signal: signalOf(scores), failed, missing: [...missing] };
}

function signalOf({ risk, trading, economic, market }: Scores): Market | null {
  if ((risk ?? 1) < 1 || (trading ?? 1) < PASS_MARK) return 'frontier';
  if (economic === null) return null;
  if (economic < PASS_MARK) return 'emerging';
  return market === null ? null : market >= PASS_MARK ? 'developed' : 'emerging';
}

function adviceOn(market: string | null, signal: Market | null, years: number): CountrySignal['advice'] {
  if (signal === null || signal === market) return 'none';
  if (years < YEARS_FOR_REVIEW) return 'watch';
  if (years < YEARS_FOR_PROMOTION) return 'market-review';
  return MARKETS.indexOf(signal) < MARKETS.indexOf(market as Market) ? 'promote' : 'refer-to-committee';
}

/** Scores every country on a day and on its anniversaries before. It advises, and changes no classification. */
export async function classificationReport(
  register: FactRegister,
  visibility: FactVisibility,
  day: Day,
): Promise<CountrySignal[]> {
  const years: DatedFacts<'countries'>[] = [];
  for (let back = 0; back < LONGEST_SIGNAL_YEARS; back++) {
    const cutOff = addMonths(day, -12 * back);
    const facts = await new KnownFacts(register, visibility).publicAt('countries', { cutOff, effective: cutOff });
    if (facts.length === 0) break;
    years.push(new DatedFacts(facts));
  }
  const now = years.at(0);
  const countries = [
    ...new Set(now?.fields.flatMap((field) => now.column(field).map(({ subject }) => subject))),
  ].sort();
  return countries.map((country) => {
    const assessment = assess(now!, countries, country);
    const changed = years.findIndex((facts) => assess(facts, countries, country).signal !== assessment.signal);
    const yearsHeld = assessment.signal === null ? 0 : changed < 0 ? years.length : changed;
    const stated = now!.latest('market', country);
    const market = stated === undefined ? null : labelKey(stated);
    return { country, market, ...assessment, yearsHeld, advice: adviceOn(market, assessment.signal, yearsHeld) };
  });
}
