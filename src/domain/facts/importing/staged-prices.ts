import { type Day, formatDay } from '../../base/calendar/day.js';
import { movedDecimal, packDecimal, unpackDecimal } from '../../base/columns/decimal-column.js';
import { entryOf, remembered } from '../../base/grouping.js';
import { compareText } from '../../base/ordering.js';
import { DEFAULT_SOURCE, type Fact, type Statement } from '../fact.js';
import type { PriceRow } from '../input-rows.js';
import { Numbering } from '../numbering.js';
import { NOT_ANNOUNCED, type PriceColumns } from '../price-body.js';
import type { PriceBlock } from './price-block.js';
import { CLOSE, inOrderOfSecurity, PriceBucket, ROW, SECURITY, VOLUME, WORDS } from './price-bucket.js';
import type { Reconciliation, Staging } from './staging.js';

export class StagedPrices implements Staging<'prices'> {
  private readonly securities = new Numbering();
  private readonly firstRows: number[] = [];
  private readonly buckets = new Map<string, Map<Day, PriceBucket>>();
  private readonly slotsOfNames = remembered<readonly string[], number[]>(() => []);
  private last?: PriceBucket;

  add({ date, source, security, close, volume = NaN, announced }: PriceRow, row: number): void {
    const bucket = this.bucketFor(date, source);
    if (announced !== undefined) bucket.announced.set(bucket.count, announced);
    bucket.add(this.slotOf(security, row), close, volume, row);
  }

  addBlock({ names, source, count, days, securities, closes, volumes }: PriceBlock, firstRow: number): void {
    const slots = this.slotsOfNames(names);
    while (slots.length < names.length) slots.push(-1);
    for (let i = 0; i < count; i++) {
      const name = securities[i];
      if (slots[name] < 0) slots[name] = this.slotOf(names[name], firstRow + i);
      this.bucketFor(days[i], source).add(slots[name], closes[i], volumes[i], firstRow + i);
    }
  }

  days(): Day[] {
    return [...this.buckets.values()].flatMap((days) => [...days.keys()]);
  }

  private slotOf(security: string, row: number): number {
    const slot = this.securities.findNext(security) ?? this.securities.slotOf(security);
    if (slot === this.firstRows.length) this.firstRows.push(row);
    return slot;
  }

  private bucketFor(day: Day, source = DEFAULT_SOURCE): PriceBucket {
    const { last } = this;
    return last?.day === day && last.source === source ? last : (this.last = this.otherBucket(day, source));
  }

  private otherBucket(day: Day, source: string): PriceBucket {
    const days = entryOf(this.buckets, source, () => new Map<Day, PriceBucket>());
    // In a file that goes day by day, the day before says how much room this one needs.
    return entryOf(days, day, () => new PriceBucket(day, source, this.last?.count ?? 0));
  }

  async reconcile(against: Reconciliation): Promise<void> {
    const places = Int32Array.from(this.securities.names, (security, i) => {
      const place = against.writer.securities.placeOf(security);
      if (place === undefined) against.unknownSecurity(this.firstRows[i], security);
      return place ?? -1;
    });
    const buckets = [...this.buckets.values()].flatMap((days) => [...days.values()]);
    const room = emptyColumns(buckets.reduce((most, { count }) => Math.max(most, count), 0));
    for (const bucket of buckets.sort((a, b) => a.day - b.day || compareText(a.source, b.source))) {
      const { day, source } = bucket;
      if (day > against.lastPriceDay) {
        against.fault(bucket.words[ROW], { column: 'date', value: formatDay(day), cause: 'the date is in the future' });
      }
      const isKnown = against.facts.batches
        .on('prices', day)
        .some((batch) => 'source' in batch && batch.source === source);
      const facts = isKnown ? await against.facts.facts('prices', against.knowledge, day, day) : [];
      const known = facts.filter(({ field }) => field === source);
      const columns = this.changesIn(bucket, places, new Map(known.map((fact) => [fact.subject, fact])), against, room);
      if (columns.places.length > 0 && against.faults.count === 0) against.writer.writePrices(day, source, columns);
    }
  }

  /** The rows that are news. The result lies in the columns given. */
  private changesIn(
    bucket: PriceBucket,
    placeOf: Int32Array,
    known: ReadonlyMap<string, Fact<'prices'>>,
    against: Reconciliation,
    { places, closes, volumes, rows, announced }: GrowingColumns,
  ): PriceColumns {
    const { words, escapes, count } = bucket;
    const [closeEscapes, volumeEscapes]: number[][] = [[], []];
    const order = inOrderOfSecurity(bucket, placeOf, against.writer.securities.size);
    let kept = 0;
    for (let n = 0, previous = -1; n < count; n++) {
      const at = order[n] * WORDS;
      const security = words[at + SECURITY];
      if (previous >= 0 && words[previous + SECURITY] === security) {
        this.checkRepeat(bucket, at, previous, against);
        continue;
      }
      previous = at;
      const date = bucket.announced.size > 0 ? bucket.announced.get(order[n]) : undefined;
      const before = known.size > 0 ? known.get(this.securities.names[security]) : undefined;
      if (before) {
        const correction = this.correctionOf(before, bucket, at, date, against);
        if (!correction) continue;
        volumes[kept] = packDecimal(correction.volume, volumeEscapes);
        announced[kept] = correction.date ?? NOT_ANNOUNCED;
      } else {
        against.tally.added++;
        against.onFact?.('added', this.statementAt(bucket, at, unpackDecimal(words[at + VOLUME], escapes)));
        volumes[kept] = movedDecimal(words[at + VOLUME], escapes, volumeEscapes);
        announced[kept] = date ?? NOT_ANNOUNCED;
      }
      places[kept] = placeOf[security];
      closes[kept] = movedDecimal(words[at + CLOSE], escapes, closeEscapes);
      rows[kept++] = words[at + ROW];
    }
    return {
      places: places.subarray(0, kept),
      closes: [closes.subarray(0, kept), Float64Array.from(closeEscapes)],
      volumes: [volumes.subarray(0, kept), Float64Array.from(volumeEscapes)],
      rows: rows.subarray(0, kept),
      announced: announced.subarray(0, kept),
    };
  }

  /** Nothing, if the row says what is known. A row that gives no volume keeps the known one. */
  private correctionOf(
    before: Fact<'prices'>,
    bucket: PriceBucket,
    at: number,
    stated: Day | undefined,
    against: Reconciliation,
  ): { volume: number; date?: Day } | undefined {
    const [close, given] = [CLOSE, VOLUME].map((word) => unpackDecimal(bucket.words[at + word], bucket.escapes));
    const knownVolume = before.value.volume ?? NaN;
    const volume = Number.isNaN(given) ? knownVolume : given;
    const isSameQuote = close === before.value.close && Object.is(volume, knownVolume);
    const outcome = isSameQuote && (stated ?? before.announced) === before.announced ? 'unchanged' : 'corrected';
    against.tally[outcome]++;
    against.onFact?.(outcome, this.statementAt(bucket, at, volume), before);
    return outcome === 'corrected' ? { volume, date: stated } : undefined;
  }

  private statementAt({ words, escapes, day, source }: PriceBucket, at: number, volume: number): Statement<'prices'> {
    const value = {
      close: unpackDecimal(words[at + CLOSE], escapes),
      volume: Number.isNaN(volume) ? undefined : volume,
    };
    return {
      kind: 'prices',
      day,
      field: source,
      subject: this.securities.names[words[at + SECURITY]],
      value,
      row: words[at + ROW],
    };
  }

  private checkRepeat({ words, escapes, day }: PriceBucket, at: number, first: number, against: Reconciliation): void {
    for (const [word, figure] of [
      [CLOSE, 'close'],
      [VOLUME, 'volume'],
    ] as const) {
      const [here, there] = [at, first].map((from) => unpackDecimal(words[from + word], escapes));
      if (Object.is(here, there)) continue;
      const what = `the ${figure} of ${this.securities.names[words[at + SECURITY]]} on ${formatDay(day)}`;
      const shown = (value: number): string => (Number.isNaN(value) ? 'empty' : String(value));
      return against.conflict(words[at + ROW], words[first + ROW], what, [shown(here), shown(there)]);
    }
    against.tally.unchanged++;
  }
}

type GrowingColumns = Record<keyof PriceColumns, Int32Array>;

function emptyColumns(length: number): GrowingColumns {
  const [places, closes, volumes, rows, announced] = Array.from({ length: 5 }, () => new Int32Array(length));
  return { places, closes, volumes, rows, announced };
}
