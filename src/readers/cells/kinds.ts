import { MARKET_STATUSES } from '../../domain/base/calendar/trading-calendar.js';
import { ACTION_TYPES, ACTION_VARIANTS } from '../../domain/facts/action-types.js';
import { DECISION_KINDS } from '../../domain/facts/committee-decision.js';
import { ACTION_STATUSES } from '../../domain/facts/corporate-action.js';
import type { TableKind } from '../../domain/facts/input-rows.js';
import { HOLDER_TYPES } from '../../domain/facts/shareholding.js';
import { STATUS_NAMES, TYPE_NAMES } from './action-names.js';

/**
 * | Type | Holds |
 * |---|---|
 * | `key`, `text` | Text as it is written. In `text`, `-` and `N/A` stand for nothing. |
 * | `choice`, `label` | One of `choices`. A label may also be any other word, and is put in small letters. |
 * | `market` | The id of an exchange or calendar. |
 * | `positive`, `quantity`, `number` | A number above zero, one not below zero, or any. |
 * | `fraction`, `ratio` | A number from 0 to 1, or any. A `%` in the heading makes the cells percentages. |
 */
export type CellType =
  | 'key'
  | 'text'
  | 'choice'
  | 'label'
  | 'market'
  | 'date'
  | 'currency'
  | 'country'
  | 'isin'
  | 'sedol'
  | 'boolean'
  | 'positive'
  | 'quantity'
  | 'number'
  | 'fraction'
  | 'ratio';

export interface InputColumn {
  readonly name: string;
  readonly type: CellType;
  readonly optional?: boolean;
  /** Other headings for it, the best first, parted by commas. Case, accents, spaces and punctuation do not count. */
  readonly aliases?: string;
  /** Headings that serve when there is no better, and what the user must be told then. */
  readonly lastResort?: { readonly aliases: string; readonly warning: string };
  readonly choices?: readonly string[];
  readonly synonyms?: Readonly<Record<string, readonly string[] | undefined>>;
  /** The column helps to read or check the row, and is no part of the fact. */
  readonly auxiliary?: boolean;
  /** Its name alone does not make a heading this column. An option does, or a rule of the layout. */
  readonly unmatched?: boolean;
}

export interface KindSpec {
  readonly columns: readonly InputColumn[];
  /** The column that says what a row is about. */
  readonly subject: string;
  /** The figures of a row. With none of them it states nothing, and is skipped. The first may be spread across the top. */
  readonly figures?: readonly string[];
  /** Present if the kind takes columns of any name. Those listed have a meaning here, and so a type. */
  readonly named?: readonly InputColumn[];
}

const need = (name: string, type: CellType, aliases?: string): InputColumn => ({ name, type, aliases });
const may = (name: string, type: CellType, aliases?: string): InputColumn => ({ name, type, aliases, optional: true });

const helper = (name: string, type: CellType): InputColumn => ({
  ...may(name, type),
  auxiliary: true,
  unmatched: true,
});

export const IDENTIFIER_ALIASES = {
  ticker: 'ticker, symbol, ticker symbol, stock symbol, issuer ticker, emittententicker, tckr symb, tidm',
  isin: 'isin, isin code, isin number',
  sedol: 'sedol, sedol code',
} as const;

export const PRICE_CURRENCY_ALIASES =
  'ccy, currency code, price currency, quote currency, wahrung, devise, waluta, crncy, curcdd';
/** In a fund's holdings this is where the stock trades, while the price beside it is in the fund's own currency. */
export const MARKET_CURRENCY_ALIASES = 'market currency, marktwahrung, local currency';

const KEY_ALIASES = 'security id, security key, security code';
const IDENTIFIERS = Object.values(IDENTIFIER_ALIASES).join(', ');
const DATE_ALIASES = `trade date, trading date, price date, effective date, as of date, as of, business date, valuation date,
  date1, trad dt, datum, data, fecha, datetime, timestamp, time period, observation date, dates, last date time,
  last trade date, datadate, dly cal dt, 日付`;

const date = need('date', 'date', DATE_ALIASES);
const dateOrYear = need('date', 'date', `${DATE_ALIASES}, year`);
const announced = may('announced', 'date', 'announcement date, announced date, announced on, declaration date');
const security = need(
  'security',
  'key',
  `${KEY_ALIASES}, ${IDENTIFIERS}, code, instrument, stock, id, permno, gvkey, ric, コード, 銘柄コード`,
);
const source = may('source', 'text');
const multiplier = helper('multiplier', 'positive');
const zone = helper('zone', 'text');

export const KINDS: Readonly<Record<TableKind, KindSpec>> = {
  securities: {
    subject: 'security',
    columns: [
      { ...security, aliases: `${KEY_ALIASES}, id, ${IDENTIFIERS}, code` },
      need('name', 'key', 'security name, company name, name of company, issuer name, description, company'),
      need('currency', 'currency', `${PRICE_CURRENCY_ALIASES}, trading currency, ${MARKET_CURRENCY_ALIASES}`),
      need('country', 'country', 'country code, country name, location, standort, land, pays'),
      {
        ...may('type', 'label', 'security type, asset class, anlageklasse'),
        choices: ['common'],
        synonyms: { common: ['common stock', 'ordinary shares', 'equity', 'aktien'] },
      },
      may('company', 'text', 'company id'),
      may('isin', 'isin', IDENTIFIER_ALIASES.isin),
      may('sedol', 'sedol', IDENTIFIER_ALIASES.sedol),
      may('ticker', 'text', IDENTIFIER_ALIASES.ticker),
      may('exchange', 'market', 'mic, exchange code'),
      may('incorporation', 'country', 'country of incorporation'),
      may('date', 'date', 'effective date'),
      announced,
    ],
  },
  countries: {
    subject: 'country',
    columns: [
      dateOrYear,
      need('country', 'country', 'country code, iso2, iso3, iso code, country, country name, land, pays'),
      announced,
    ],
    named: [
      { ...may('market', 'label'), choices: ['developed', 'emerging', 'frontier'] },
      may('withholding_tax', 'fraction', 'withholding tax rate, withholding rate, wht'),
    ],
  },
  calendars: {
    subject: 'calendar',
    columns: [
      date,
      need('calendar', 'market', 'exchange, mic'),
      { ...need('status', 'choice'), choices: MARKET_STATUSES },
      announced,
    ],
  },
  fx: {
    subject: 'currency',
    figures: ['per_usd'],
    columns: [
      date,
      need('currency', 'key', `${PRICE_CURRENCY_ALIASES}, quote, pair, currency pair, symbol, quote cur, to currency`),
      need('per_usd', 'positive', 'units per usd, rate, fx rate, exchange rate, obs value, close, px last, price, mid'),
      { ...may('base', 'currency', 'base currency, currency denom, base cur, from currency'), auxiliary: true },
      helper('units', 'positive'),
      multiplier,
      zone,
      source,
      announced,
    ],
  },
  prices: {
    subject: 'security',
    figures: ['close'],
    columns: [
      date,
      security,
      {
        ...need(
          'close',
          'positive',
          `unadjusted close, raw close, close unadjusted, close unadj, unadj close, u close, unadjusted price, close, close price, closing price, closing, close last,
          cls pric, schlusskurs, schluss, zamkniecie, cloture, cierre, chiusura, px last, last price, last, price, kurs,
          prc, dly prc, prccd, tr price close, 終値`,
        ),
        lastResort: {
          aliases:
            'adj close, adjusted close, close adj, close adjusted, adj close price, adjusted close price, adjusted price, price adjusted, adj price',
          warning: 'has only adjusted closes. An index needs closes as traded, or each split and dividend counts twice',
        },
      },
      may(
        'volume',
        'quantity',
        'vol, px volume, ttl trd qnty, tottrdqty, ttl tradg vol, shares traded, wolumen, volumen, dly vol, cshtrd, 出来高',
      ),
      { ...may('currency', 'currency', PRICE_CURRENCY_ALIASES), auxiliary: true },
      multiplier,
      zone,
      helper('adjusted', 'text'),
      source,
      announced,
    ],
  },
  shares: {
    subject: 'security',
    figures: ['shares', 'float'],
    columns: [
      date,
      security,
      {
        ...may(
          'shares',
          'quantity',
          'shares outstanding, outstanding shares, shares in issue, shares out, number of shares, shrout, cshoc, eqy sh out',
        ),
        lastResort: {
          aliases: 'shares held, quantity, nominale',
          warning: "gives what a fund holds, which is not the company's shares in issue",
        },
      },
      may(
        'float',
        'fraction',
        'free float, float factor, free float factor, iwf, investability factor, eqy free float',
      ),
      multiplier,
      announced,
    ],
  },
  actions: {
    subject: 'security',
    columns: [
      need('id', 'key', 'action id, event id, corporate action id'),
      need(
        'ex_date',
        'date',
        'ex dividend date, ex div date, ex eff date, execution date, exdt, effective date, split date, date',
      ),
      security,
      {
        ...need(
          'type',
          'choice',
          'action type, event type, action, event, corporate action type, ca type, caev, dividend type',
        ),
        choices: [...ACTION_TYPES, 'cancel'],
        synonyms: TYPE_NAMES,
      },
      may('new', 'positive', 'new shares, split to, to factor, ratio new, new rate, numerator, shares after'),
      may('old', 'positive', 'old shares, split from, from factor, ratio old, old rate, denominator, shares before'),
      {
        ...may(
          'ratio',
          'text',
          'split ratio, stock splits, stock split, splits, split, split factor, split coefficient',
        ),
        auxiliary: true,
      },
      {
        ...may(
          'amount',
          'quantity',
          `gross amount, cash amount, dividend amount, gross dividend, dividend per share, amount per share, cash dividend,
          dividends, dividend, ex dividend, div cash, divamt, dps`,
        ),
        lastResort: {
          aliases: 'adj dividend, adjusted dividend, adjusted amount, net amount, net dividend',
          warning: 'has only adjusted or net amounts. An index needs the gross amount for a share as traded',
        },
      },
      helper('purpose', 'text'),
      multiplier,
      zone,
      may('currency', 'currency', 'ccy, currency code'),
      may('other', 'text', 'other security'),
      {
        ...may('variant', 'choice'),
        choices: ACTION_VARIANTS,
        synonyms: { liquidation: ['chapter 7'], reorganisation: ['reorganization', 'chapter 11'] },
      },
      {
        ...may('status', 'choice', 'action status, event status, dividend status, confirmation status, ca status'),
        choices: ACTION_STATUSES,
        synonyms: STATUS_NAMES,
      },
      may('float', 'fraction'),
      may('estimate', 'quantity', 'estimated amount'),
      may('pay_date', 'date', 'payment date, payable date'),
      may('franking', 'fraction', 'franked'),
      may('tax_credit', 'quantity', 'imputation credit, imputation, franking credit'),
      may('timely', 'boolean'),
      may('taxed', 'boolean'),
      announced,
    ],
  },
  members: {
    subject: 'security',
    columns: [
      date,
      need('index', 'key', 'index id'),
      security,
      {
        ...need('change', 'choice', 'action'),
        choices: ['add', 'delete'],
        synonyms: { add: ['added', 'addition'], delete: ['deleted', 'deletion', 'remove', 'removed'] },
      },
      may('index_shares', 'positive'),
      announced,
    ],
  },
  attributes: {
    subject: 'security',
    columns: [dateOrYear, { ...security, aliases: `${KEY_ALIASES}, ${IDENTIFIERS}, コード, 銘柄コード` }, announced],
    named: [
      ...['addtv_usd', 'adtv_eur', 'revenue_usd', 'em_revenue_usd', 'resource_use_score'].map((name) =>
        may(name, 'number'),
      ),
      ...['atr', 'dividend_yield', 'volatility_3m', 'volatility_12m'].map((name) => may(name, 'ratio')),
      may('isin', 'isin'),
      may('sedol', 'sedol'),
      may('cusip', 'text'),
    ],
  },
  holdings: {
    subject: 'security',
    columns: [
      date,
      security,
      need('holder', 'key', 'holder name, shareholder'),
      { ...need('type', 'choice', 'holder type'), choices: HOLDER_TYPES },
      need('shares', 'quantity', 'shares held'),
      announced,
    ],
  },
  decisions: {
    subject: 'subject',
    columns: [
      date,
      { ...need('decision', 'choice'), choices: DECISION_KINDS },
      need('subject', 'key'),
      need('until', 'date'),
      may('other', 'key'),
      may('ratio', 'positive'),
      announced,
    ],
  },
  series: {
    subject: 'series',
    figures: ['value'],
    columns: [
      date,
      need('series', 'key', 'series id, series name, index, name'),
      need('value', 'ratio', 'level, rate, obs value, close'),
      announced,
    ],
  },
  levels: {
    subject: 'index',
    figures: ['level', 'total', 'net'],
    columns: [
      date,
      may('index', 'text', 'index id'),
      may(
        'level',
        'positive',
        'price level, index level, price return, official, close, price, index value, value, last',
      ),
      may('total', 'positive', 'total return, gross return, gross total return'),
      may('net', 'positive', 'net return, net total return'),
    ],
  },
  weights: {
    subject: 'security',
    figures: ['weight'],
    columns: [
      { ...date, optional: true },
      security,
      need('weight', 'fraction', 'index weight, weighting, gewichtung, ウエイト'),
    ],
  },
};
