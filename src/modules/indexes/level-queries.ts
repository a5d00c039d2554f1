import { Injectable } from '@nestjs/common';
import { BEGINNING, type Day, END_OF_TIME, formatDay, parseDay } from '../../domain/base/calendar/day.js';
import { partitionPoint } from '../../domain/base/ordering.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { Family } from '../../domain/engine/methodology/family-register.js';
import { FIGURES_PER_INDEX, levelOffset, officialLevel } from '../../domain/engine/state/figures.js';
import { type LevelPoint, levelsInCurrency } from '../../domain/engine/state/level-series.js';
import { currencyCode, type Rates } from '../../domain/facts/currency.js';
import type { FactRegister } from '../../domain/facts/fact-register.js';
import { Knowledge } from '../../domain/facts/knowledge.js';
import { type View } from '../../domain/record/views.js';
import { Ledger } from '../../ledger/ledger.js';
import { TakeoverReader } from '../../models/daily-readers.js';
import { PublicationsProjection } from '../../models/publications.projection.js';
import { RecordReader } from '../../models/record-reader.js';
import type { LevelsQuery, LevelView } from './queries.dto.js';
import { IndexDayReader } from '../../models/index-day-reader.js';

/** One figure of one index over a range of days. */
interface Series {
  readonly index: string;
  readonly family: Family;
  readonly knownAt: number;
  readonly offset: number;
  readonly first: Day;
  readonly last: Day;
  readonly withRates: boolean;
}

const NO_RATES: Rates = new Map();

function requestedCurrency(text: string): string {
  const code = text.toLowerCase() === 'local' ? 'local' : currencyCode(text);
  if (code === undefined) throw new Refusal('bad-request', `"${text}" is neither a currency code nor "local".`);
  return code;
}

/** Where an index stands among its family's, by methodology version. */
export function placesOf(family: Family, index: string): Map<number, number> {
  const places = family.versions
    .map(({ version, methodology }) => [version, methodology.indexes.findIndex(({ id }) => id === index)] as const)
    .filter(([, place]) => place >= 0);
  return new Map(places);
}

/** An index's daily levels, in any variant, currency and view. */
@Injectable()
export class LevelQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly projection: PublicationsProjection,
    private readonly takeovers: TakeoverReader,
    private readonly reader: IndexDayReader,
  ) {}

  async levels(index: string, request: LevelsQuery): Promise<LevelView[]> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const { family } = (await this.records.families(knownAt)).index(index, knownAt);
    const rules = family.latest.methodology;
    const currency = requestedCurrency(request.currency ?? rules.currency);
    const converts = currency !== 'local' && currency !== rules.currency;
    const from = request.from ? parseDay(request.from) : BEGINNING;
    const series = {
      index,
      family,
      knownAt,
      offset: levelOffset(request.variant ?? 'price', currency === 'local'),
      // A level in another currency rests on that currency's rate on the base date.
      first: converts ? BEGINNING : from,
      last: Math.min(END_OF_TIME, ...[request.to, request.asOf].flatMap((date) => (date ? parseDay(date) : []))),
      withRates: converts,
    };

    const { view = 'published', rerunReviews = false } = request;
    const points = await (view === 'corrected' || rerunReviews
      ? this.replayed(series, view, rerunReviews)
      : this.published(series));
    const facts = async (): Promise<FactRegister> => (await this.records.at(knownAt)).facts;
    const converted = converts
      ? await levelsInCurrency(points, rules, currency, facts, Knowledge.at(knownAt))
      : undefined;
    const calculated = points
      .map(({ day, level: own }, i) => {
        const [level, date, { methodology, launched }] = [converted?.[i] ?? own, formatDay(day), family.on(day)];
        const official = Number(officialLevel(level, methodology.decimals));
        return { date, level, official, backTested: date < launched };
      })
      .filter((_, i) => points[i].day >= from);
    return currency === rules.currency
      ? [...(await this.inherited(series, request.variant)), ...calculated]
      : calculated;
  }

  /** The official history from before the base date, of an index that was taken over. */
  private async inherited({ index, family, knownAt, first, last }: Series, variant = 'price'): Promise<LevelView[]> {
    const { calculator, days = [] } = (await this.takeovers.inherited(index, knownAt)) ?? {};
    return days.flatMap(({ date, ...levels }) => {
      const level = levels[variant as keyof typeof levels];
      if (level === undefined || parseDay(date) < first || parseDay(date) > last) return [];
      const official = Number(officialLevel(level, family.versions[0].methodology.decimals));
      return { date, level, official, backTested: false, importedFrom: calculator };
    });
  }

  private async published({ index, family, ...range }: Series): Promise<LevelPoint[]> {
    const rows = await this.projection.figures({ ...range, family: family.id, places: placesOf(family, index) });
    return rows.map(({ day, figure, rates }) => ({
      day,
      level: figure,
      rates: rates === null ? NO_RATES : new Map(Object.entries(JSON.parse(rates) as Record<string, number>)),
    }));
  }

  /** The published levels up to the first late fact, and a replay from there. */
  private async replayed(series: Series, view: View, rerunReviews: boolean): Promise<LevelPoint[]> {
    const { index, knownAt, offset, first, last } = series;
    const { chain, shared, replay } = await this.reader.days(index, { knownAt, view, rerunReviews });
    const points = await this.published({ ...series, last: Math.min(last, chain[shared - 1]?.day ?? BEGINNING) });
    const end = partitionPoint(chain.length, (i) => chain[i].day <= last) - 1;
    for await (const { state } of replay.days(chain, shared, end)) {
      const place = state.rules.indexes.findIndex(({ id }) => id === index);
      if (place < 0 || state.day < first) continue;
      points.push({
        day: state.day,
        level: state.figures[place * FIGURES_PER_INDEX + offset],
        rates: state.market.rates,
      });
    }
    return points;
  }
}
