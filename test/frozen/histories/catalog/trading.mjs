import { COUNTRIES } from './countries.mjs';
import { plusDays } from './days.mjs';
import { randomFor, rounded } from './random.mjs';

const EXITS = ['merger', 'delete'];

/** The close that an action leaves, from the last one. */
function adjusted(close, { type, amount = 0, new: given = 0, old: held = 1 }) {
  const ratio = given / held;
  if (type === 'split') return close / ratio;
  if (type === 'rights') return (close + ratio * amount) / (1 + ratio);
  if (type === 'spinoff') return close - ratio * amount;
  return type.endsWith('dividend') ? close - amount : close;
}

/** One dividend a year for four lines in five, each in a week of its own. */
function dividendsOf({ security, country }, days) {
  const random = randomFor(`dividends ${security}`);
  const [offset, part] = [Math.floor(random.between(0, 360)), random.between(-0.008, 0.04)];
  const credits = country === 'AU' || country === 'NZ' ? { franking: random.pick([0.5, 1]) } : {};
  const dates = [-364, 0].map((back) => days.find((date) => date >= plusDays('2024-01-01', offset + back)));
  return dates
    .filter((date) => part > 0 && date > days[0])
    .map((date) => [date, security, 'dividend', { part, ...credits }]);
}

/**
 * The closes of each line on `days`, and the rows of `actions` and `shares` that its events make.
 *
 * An event is `[date, security, type, terms]`. In an action's terms, `part` gives its amount as a part of the last close.
 * Two types are not actions: `move` multiplies the close by `times`, and `report` multiplies the count or sets a float.
 */
export function tradingRows(lines, events, days, isShut) {
  const rows = { prices: [], actions: [], shares: [] };
  const spunOffAt = new Map();
  for (const line of lines) {
    const { security, from = days[0] } = line;
    const [returns, volumes] = [randomFor(`returns ${line.follows ?? security}`), randomFor(`volumes ${security}`)];
    const open = days.filter((date) => date >= from && !isShut(line.exchange, date));
    const own = [...events.filter((event) => event[1] === security), ...dividendsOf(line, open)];
    let [close, shares, isHalted] = [spunOffAt.get(security) ?? line.price, line.shares, false];
    if (!spunOffAt.has(security)) rows.shares.push({ date: from, security, shares, float: line.float });

    for (const date of days.filter((day) => day >= from)) {
      const today = own.filter(([day]) => day === date);
      for (const [, , type, { part, times = 1, ...terms } = {}] of today) {
        if (type === 'move') close *= times;
        else if (type === 'report') {
          shares = Math.round(shares * times);
          rows.shares.push({ date, security, shares: times === 1 ? undefined : shares, ...terms });
        } else {
          const announced = type === 'halt' || type === 'resume' ? date : plusDays(date, -7);
          const amount = part && rounded(close * part);
          const action = { id: `${security}-${type}-${date}`, ex_date: date, security, type, amount, announced };
          rows.actions.push(Object.assign(action, terms));
          close = adjusted(close, action);
          if (type === 'split') shares *= terms.new / terms.old;
          if (type === 'spinoff') spunOffAt.set(terms.other, amount);
          if (type === 'halt' || type === 'resume') isHalted = type === 'halt';
        }
      }
      if (today.some(([, , type]) => EXITS.includes(type))) break;
      close *= 1 + line.volatility * returns.normal();
      if (isHalted || isShut(line.exchange, date)) continue;
      const turnover = date >= line.thinFrom ? line.turnover / 100 : line.turnover;
      const volume = volumes.between(0, 1) < (line.idle ?? 0) ? 0 : rounded(shares * turnover, 1);
      rows.prices.push({ date, security, close: rounded(close, close < 10 || close >= 100 ? 3 : 4), volume });
    }
  }
  return rows;
}

/** Each day's rates of the lines' currencies and of `others`. */
export function rateRows(lines, days, others) {
  const wanted = new Set([...lines.map(({ currency }) => currency), ...others]);
  const quoted = new Map(Object.values(COUNTRIES).map(({ currency, perUsd }) => [currency, perUsd]));
  quoted.delete('USD');
  return [...quoted]
    .filter(([unit]) => wanted.has(unit))
    .flatMap(([unit, perUsd]) => {
      const random = randomFor(`rates ${unit}`);
      const currency = unit === 'GBX' ? 'GBP' : unit;
      let rate = unit === 'GBX' ? perUsd / 100 : perUsd;
      return days.map((date) => ({ date, currency, per_usd: rounded((rate *= 1 + 0.003 * random.normal()), 4) }));
    });
}
