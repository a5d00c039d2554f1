import { csv } from './tables.js';

export const [MON, TUE, WED, THU, FRI, NEXT_MON] = ['04', '05', '06', '07', '08', '11'].map((day) => `2024-03-${day}`);
const DAYS = [MON, TUE, WED, THU, FRI, NEXT_MON, '2024-03-12', '2024-03-13'];

export const ACTIONS = 'id,ex_date,security,type,new,old,amount,currency,other';

/** Prices from each security's closes on consecutive weekdays. Null leaves a day out. */
export function prices(closes, firstDay = MON) {
  const days = DAYS.slice(DAYS.indexOf(firstDay));
  const rows = Object.entries(closes).flatMap(([security, series]: [string, any]) =>
    series.flatMap((close, i) => (close === null ? [] : `${days[i]},${security},${close}`)),
  );
  return csv(['date,security,close', ...rows].join('\n'));
}

export function actions(rows) {
  return csv(`${ACTIONS};${rows}`);
}

export function methodology({ id = 'small', calendar = 'weekdays', weighting = 'float-cap', more = '' } = {}) {
  return `id: ${id}\nname: Small\ncurrency: USD\ncalendar: ${calendar}\nbase: { date: ${MON}, level: 1000 }
members: listed\nweighting: ${weighting}\n${more}`;
}

/**
 * A market to work out by hand. A has 10 index shares and B has 20, so at closes of 100 and 50 each is worth 1,000,
 * the divisor is 2 and the level is 1,000. C is known and is no member. US dividends are taxed at 30%.
 */
export function smallMarket(closes, files = {}) {
  return {
    'securities.csv': csv('security,name,currency,country; A,Alpha,USD,US; B,Beta,USD,US; C,Gamma,USD,US'),
    'countries.csv': csv(`date,country,withholding_tax; ${MON},US,0.3`),
    'shares.csv': csv(`date,security,shares,float; ${MON},A,20,0.5; ${MON},B,20,1`),
    'members.csv': csv(`date,index,security,change; ${MON},small,A,add; ${MON},small,B,add`),
    'prices.csv': prices(closes),
    'index.yaml': methodology(),
    ...files,
  };
}

export function holding(state, security) {
  return state.constituents.find((constituent) => constituent.security === security);
}
