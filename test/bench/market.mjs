// The seeded world market of the benchmark. It keeps its own account of shares, which the product never sees.
import { closeSync, openSync, writeFileSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { Random } from '../../dist/src/modules/demo/market/random.js';
import { civilDate, dayOf, formatDay, nthWeekday, weekdayOf } from '../../dist/src/domain/base/calendar/day.js';

const REGIONS = {
  americas: 'US:USD CA:CAD BR:BRL MX:MXN CL:CLP CO:COP PE:PEN',
  eurozone: 'DE:EUR FR:EUR IT:EUR ES:EUR NL:EUR BE:EUR AT:EUR FI:EUR IE:EUR PT:EUR GR:EUR',
  'other-europe': 'GB:GBP CH:CHF SE:SEK NO:NOK DK:DKK PL:PLN CZ:CZK HU:HUF TR:TRY',
  'east-asia': 'JP:JPY CN:CNY HK:HKD KR:KRW TW:TWD',
  'south-asia': 'IN:INR SG:SGD MY:MYR TH:THB ID:IDR PH:PHP',
  oceania: 'AU:AUD NZ:NZD',
  'middle-east-africa': 'ZA:ZAR IL:ILS AE:AED QA:QAR SA:SAR EG:EGP MA:MAD',
};
export const COUNTRIES = Object.entries(REGIONS).flatMap(([region, list]) =>
  list.split(' ').map((pair) => ({ region, country: pair.slice(0, 2), currency: pair.slice(3) })),
);
export const CURRENCIES = [...new Set(COUNTRIES.map(({ currency }) => currency))];
const SECTORS = Array.from({ length: 12 }, (_, i) => `sector-${i + 1}`);
const SIZES = { mega: ['mega'], mid: ['mid'], small: ['small'], large: ['mega', 'mid'], smid: ['mid', 'small'] };

/** 55 places by 18 cuts: 990 indexes, reconstituted after the fourth Friday of each June. */
export function methodology(base) {
  const cut = (dimension, groups) =>
    Object.fromEntries(
      Object.entries(groups).map(([id, labels]) => [id, { name: id, where: { [dimension]: labels } }]),
    );
  const inRegion = (name) => COUNTRIES.filter(({ region }) => region === name).map(({ country }) => country);
  return JSON.stringify({
    id: 'world',
    name: 'Benchmark World',
    currency: 'USD',
    calendar: 'weekdays',
    base: { date: formatDay(base), level: 1000 },
    reviews: [{ months: [6], cutOff: { month: -1, businessDay: -1 }, afterClose: { weekday: 'friday', nth: 4 } }],
    steps: [
      {
        id: 'size',
        step: 'band',
        as: 'size',
        by: 'cap',
        bands: [
          { label: 'mega', upTo: 0.6 },
          { label: 'mid', upTo: 0.9 },
        ],
        rest: 'small',
      },
    ],
    dimensions: ['country', 'size', 'sector'],
    cuts: {
      places: cut('country', {
        ...Object.fromEntries(Object.keys(REGIONS).map((region) => [region, inRegion(region)])),
        ...Object.fromEntries(COUNTRIES.map(({ country }) => [country.toLowerCase(), [country]])),
      }),
      sizes: cut('size', SIZES),
      sectors: cut('sector', Object.fromEntries(SECTORS.map((sector) => [sector, [sector]]))),
    },
    generate: [
      [
        ['all', 'places'],
        ['all', 'sizes', 'sectors'],
      ],
    ],
  });
}

const HEADINGS = {
  securities: 'security,name,currency,country',
  countries: 'date,country,withholding_tax',
  attributes: 'date,security,sector',
  shares: 'date,security,shares,float',
  actions: 'id,ex_date,security,type,new,old,amount,other',
  fx: 'date,currency,per_usd',
  prices: 'date,security,close,volume',
};

/**
 * Writes each kind's file into a folder. The last `heldBack` days' prices and rates go to files of their own, to be
 * closed one by one. A company that is taken over gives its seat to a new listing, so `size` are priced every day.
 *
 * For the peers it returns each seat's close by day, scaled so that the share counts at the start of each period,
 * a quarter or the rest of one after a reconstitution, give the true market value.
 */
export function writeMarket(folder, { size, dayCount, heldBack }) {
  const random = new Random('benchmark');
  const days = [];
  for (let day = dayOf(2015, 1, 5); days.length < dayCount + heldBack; day++) if (weekdayOf(day) % 6) days.push(day);
  const lines = Object.fromEntries(Object.entries(HEADINGS).map(([kind, heading]) => [kind, [heading]]));
  const priceFile = openSync(join(folder, 'prices.csv'), 'w');
  writeSync(priceFile, `${HEADINGS.prices}\n`);

  let listed = 0;
  const list = (date, place) => {
    const security = `S${String(listed++).padStart(6, '0')}`;
    const company = {
      security,
      place,
      close: random.between(10, 300),
      float: (30 + random.below(71)) / 100,
      dividendDay: random.below(63),
    };
    company.shares = Math.round((2e8 * 2 ** (11 * random.next() ** 3)) / company.close);
    lines.securities.push(`${security},Invented ${security},${place.currency},${place.country}`);
    lines.attributes.push(`${date},${security},${random.pick(SECTORS)}`);
    lines.shares.push(`${date},${security},${company.shares},${company.float}`);
    return company;
  };
  const start = formatDay(days[0]);
  const seats = Array.from({ length: size }, (_, i) =>
    list(start, i % 4 === 0 ? COUNTRIES[0] : random.pick(COUNTRIES)),
  );
  for (const { country } of COUNTRIES) lines.countries.push(`${start},${country},${random.below(31) / 100}`);
  const perUsd = CURRENCIES.map((currency) => (currency === 'USD' ? 1 : random.between(0.7, 4)));
  const peer = { size, dayCount, closes: new Float64Array(size * dayCount), usdPer: [], periods: [], periodOf: [] };

  days.forEach((day, d) => {
    const date = formatDay(day);
    const { year, month } = civilDate(day);
    const isUpdateDay = month % 3 === 0 && day === nthWeekday(year, month, 'friday', 3) + 3;
    const isReviewDay = day === nthWeekday(year, 6, 'friday', 4) + 3;
    const act = (company, terms) =>
      lines.actions.push(`${company.security}-${d}-${terms[0]},${date},${company.security},${terms}`);
    const touched = new Set();
    for (let seat = 0; seat < size && d > 0; seat++) {
      const company = seats[seat];
      const other = random.chance(0.04 / 252) ? seats[random.below(size)] : company;
      if (other !== company && !touched.has(other) && !touched.has(company)) {
        const forStock = other.place === company.place || random.chance(0.3);
        act(company, forStock ? `merger,1,4,,${other.security}` : 'merger,,,,');
        if (forStock) {
          const investable = other.shares * other.float + (company.shares * company.float) / 4;
          other.shares += company.shares / 4;
          other.float = investable / other.shares;
        }
        touched.add(other).add((seats[seat] = list(date, company.place)));
      } else if (!touched.has(company) && (company.close > 600 || random.chance(0.01 / 252))) {
        act(company, 'split,2,1,,');
        [company.close, company.shares] = [company.close / 2, company.shares * 2];
        touched.add(company);
      } else if (seat % 4 !== 3 && d % 63 === company.dividendDay) {
        act(company, `dividend,,,${(company.close * 0.006).toPrecision(3)},`);
      }
    }
    for (const company of isUpdateDay ? seats.filter((one) => !touched.has(one)) : []) {
      company.shares = Math.round(company.shares * random.between(0.99, 1.012));
      lines.shares.push(`${date},${company.security},${company.shares},`);
    }
    if (d === 0 || isUpdateDay || isReviewDay) {
      peer.periods.push({
        day,
        seats: seats.map(({ security, shares, float }) => ({ security, shares: shares * float })),
      });
    }

    const rates = CURRENCIES.flatMap((currency, c) => {
      if (currency === 'USD') return [];
      perUsd[c] = Number((perUsd[c] * (1 + 0.004 * random.normal())).toPrecision(6));
      return `${date},${currency},${perUsd[c]}`;
    });
    const mood = 0.0003 + 0.007 * random.normal();
    const period = peer.periods.at(-1).seats;
    const prices = seats.map((company, seat) => {
      company.close = Math.max(0.05, Math.round(company.close * (1 + mood + 0.015 * random.normal()) * 100) / 100);
      const isHeld = d < dayCount && period[seat].security === company.security;
      if (isHeld) peer.closes[d * size + seat] = (company.close * company.shares * company.float) / period[seat].shares;
      return `${date},${company.security},${company.close},${Math.round(company.shares * 0.01 * random.next())}`;
    });
    if (d < dayCount) {
      writeSync(priceFile, `${prices.join('\n')}\n`);
      lines.fx.push(...rates);
      peer.usdPer.push(Float64Array.from(perUsd, (rate) => 1 / rate));
      peer.periodOf.push(peer.periods.length - 1);
    } else {
      writeFileSync(join(folder, `prices-${date}.csv`), [HEADINGS.prices, ...prices].join('\n'));
      writeFileSync(join(folder, `fx-${date}.csv`), [HEADINGS.fx, ...rates].join('\n'));
    }
  });

  closeSync(priceFile);
  for (const [kind, rows] of Object.entries(lines))
    if (kind !== 'prices') writeFileSync(join(folder, `${kind}.csv`), rows.join('\n'));
  writeFileSync(join(folder, 'world.yaml'), methodology(days[0]));
  return { ...peer, folder, dates: days.map(formatDay), actions: lines.actions.length - 1 };
}
