import { COUNTRIES } from './countries.mjs';
import { randomFor, rounded } from './random.mjs';

/** A vendor's eleven sectors, which the global family groups into nine. */
const SECTORS = [
  'Information Technology',
  'Financials',
  'Industrials',
  'Energy',
  'Utilities',
  'Healthcare',
  'Consumer Staples',
  'Basic Materials',
  'Consumer Discretionary',
  'Real Estate',
  'Telecommunications',
];

/**
 * A line of an invented company, worth `capBn` billion US dollars at its first close. Its key starts with its country.
 *
 * Beside the columns of `securities`, `terms` may have `float`, `attributes`, `listedIn` (a country), `turnover` (the
 * part of its shares that trades in a day), `from` (its first close), `idle` (the part of its days with no trade),
 * `thinFrom` (the day from which it hardly trades) and `follows` (the line whose returns it shares).
 */
export function line(security, capBn, terms = {}) {
  const random = randomFor(`line ${security}`);
  const country = security.slice(0, 2);
  const { currency, perUsd, exchange, region } = COUNTRIES[terms.listedIn ?? country];
  const priceUsd = random.between(15, 60);
  return {
    security,
    name: `Invented ${security}`,
    type: 'common',
    country,
    currency,
    exchange,
    region,
    capUsd: capBn * 1e9,
    price: rounded(priceUsd * perUsd),
    shares: rounded((capBn * 1e9) / priceUsd),
    float: rounded(random.between(0.55, 1), 2),
    turnover: random.between(0.003, 0.008),
    volatility: random.between(0.005, 0.016),
    sector: random.pick(SECTORS),
    ...terms,
  };
}

/** A country's companies, numbered from 1. `terms` are by key. */
export function companies(country, capsBn, terms = {}) {
  return capsBn.map((capBn, i) => line(`${country}${i + 1}`, capBn, terms[`${country}${i + 1}`]));
}

/** The terms of a company that is first offered on a day. */
export const offered = (date, attributes) => ({ from: date, attributes: { ipo_date: date, ...attributes } });
