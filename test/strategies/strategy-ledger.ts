import { governedLedger } from '../support/governed-ledger.js';
import { csv } from '../support/tables.js';
import { strategy } from './documents.js';

export const DAYS = ['04', '05', '06', '07', '08'].map((day) => `2024-03-${day}`);

const PAIR = `id: pair
name: Pair
class: standard
currency: USD
calendar: weekdays
base: { date: 2024-03-04, level: 1000 }
members: listed`;

export const DOUBLE = strategy(
  'double',
  'kind: leverage, underlying: { index: pair }, factor: 2, cash: { series: overnight }',
);

export const seriesFile = (name, values) =>
  csv(
    `date,series,value;${values.flatMap((value, i) => (value === null ? [] : `${DAYS[i]},${name},${value}`)).join(';')}`,
  );

/**
 * A governed ledger that has closed 4 to 7 March. `pair` stands at 1000, 1050, 1100 and 1100, `double` is leveraged on
 * it at 1 bp of interest a day, and `mix` is half `double` and half an imported series that does not move.
 */
export async function strategyLedger() {
  const governed = await governedLedger('2024-03-08T20:00:00Z');
  const { ledger, launch } = governed;
  await ledger.import('securities', csv('security,name,currency,country;A,Invented A,USD,US;B,Invented B,USD,US'));
  await ledger.import('shares', csv('date,security,shares;2024-03-04,A,10;2024-03-04,B,10'));
  await ledger.import('members', csv('date,index,security,change;2024-03-04,pair,A,add;2024-03-04,pair,B,add'));
  const closes = [100, 110, 120, 120].map((close, i) => `${DAYS[i]},A,${close};${DAYS[i]},B,100`);
  await ledger.import('prices', csv(`date,security,close;${closes.join(';')}`));
  await ledger.import('series', seriesFile('overnight', [0.036, 0.036, 0.036]));
  await ledger.import('series', seriesFile('bonds', [50, 50, 50, 50]));
  const parts = 'parts: [{ index: double, weight: 0.5 }, { series: bonds, weight: 0.5 }]';
  for (const document of [PAIR, DOUBLE, strategy('mix', `kind: blend, ${parts}`)]) await launch(document);
  return { ...governed, closed: await ledger.closeThrough() };
}
