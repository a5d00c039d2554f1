import { type Day, formatDay } from '../../calendar/day.js';
import { packDecimal, unpackDecimal } from '../../columns/decimal-column.js';
import { entryOf } from '../../grouping.js';
import { compareText } from '../../ordering.js';
import { DEFAULT_SOURCE, type Fact, type Statement } from '../fact.js';
import type { PriceRow } from '../input-rows.js';
import { Numbering } from '../numbering.js';
import { NOT_ANNOUNCED, type PriceColumns } from '../price-body.js';
import type { Reconciliation, Staging } from './staging.js';

const [SECURITY, CLOSE, VOLUME, ROW] = [0, 1, 2, 3];
const WORDS = 4;

/** One day's rows from one source, at 16 bytes a row. */
class Bucket {
  count = 0;
  words: Int32Array;
  readonly escapes: number[] = [];
  readonly announced = new Map<number, Day>();

  constructor(
    readonly day: Day,
    readonly source: string,
    expected: number,
  ) {
    this.words = new Int32Array(Math.max(expected, 4) * WORDS);
  }

  add(security: number, { close, volume = NaN, announced }: PriceRow, row: number): void {
    const at = this.count * WORDS;
    if (at === this.words.length) {
      const larger = new Int32Array(Math.ceil(this.count * 1.3 + 16) * WORDS);
      larger.set(this.words);
      this.words = larger;
    }
    this.words[at + SECURITY] = security;
    this.words[at + CLOSE] = packDecimal(close, this.escapes);
    this.words[at + VOLUME] = packDecimal(volume, this.escapes);
    this.words[at + ROW] = row;
    if (announced !== undefined) this.announced.set(this.count, announced);
    this.count++;
  }
}

export class StagedPrices implements Staging<'prices'> {
  private readonly securities = new Numbering();
  private readonly firstRows: number[] = [];
  private readonly buckets = new Map<string, Map<Day, Bucket>>();
  private last?: Bucket;

  add(input: PriceRow, row: number): void {
    const { date: day, source = DEFAULT_SOURCE } = input;
    if (this.last?.day !== day || this.last.source !== source) {
      // In a file that goes day by day, the day before says how much room this one needs.
      const expected = this.last?.count ?? 0;
      const days = entryOf(this.buckets, source, () => new Map<Day, Bucket>());
      this.last = entryOf(days, day, () => new Bucket(day, source, expected));
    }
    const security = this.securities.findNext(input.security) ?? this.securities.slotOf(input.security);
    if (security === this.firstRows.length) this.firstRows.push(row);
    this.last.add(security, input, row);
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
      const isKnown = against.book.sheets
        .on('prices', day)
        .some((sheet) => 'source' in sheet && sheet.source === source);
      const facts = isKnown ? await against.book.facts('prices', against.knowledge, day, day) : [];
      const known = facts.filter(({ field }) => field === source);
      const columns = this.changesIn(bucket, places, new Map(known.map((fact) => [fact.subject, fact])), against, room);
      if (columns.closes.length > 0 && against.faults.count === 0) against.writer.writePrices(day, source, columns);
    }
  }

  /** A row that gives no volume or announcement date keeps the known one. The result lies in the columns given. */
  private changesIn(
    bucket: Bucket,
    placeOf: Int32Array,
    known: ReadonlyMap<string, Fact<'prices'>>,
    against: Reconciliation,
    { places, closes, volumes, rows, announced }: PriceColumns,
  ): PriceColumns {
    const { words, escapes, count } = bucket;
    let kept = 0;
    let previous = -1;
    const order = inOrderOfSecurity(bucket, placeOf, against.writer.securities.size);
    for (let n = 0; n < count; n++) {
      const i = order[n];
      const at = i * WORDS;
      const security = words[at + SECURITY];
      if (previous >= 0 && words[previous + SECURITY] === security) {
        this.checkRepeat(bucket, at, previous, against);
        continue;
      }
      previous = at;
      const close = unpackDecimal(words[at + CLOSE], escapes);
      let volume = unpackDecimal(words[at + VOLUME], escapes);
      let date = bucket.announced.size > 0 ? bucket.announced.get(i) : undefined;
      const before = known.size > 0 ? known.get(this.securities.names[security]) : undefined;
      if (before) {
        const knownVolume = before.value.volume ?? NaN;
        if (Number.isNaN(volume)) volume = knownVolume;
        if (
          close === before.value.close &&
          Object.is(volume, knownVolume) &&
          (date ??= before.announced) === before.announced
        ) {
          against.tally.unchanged++;
          against.onFact?.('unchanged', this.statementAt(bucket, at, volume), before);
          continue;
        }
        against.tally.corrected++;
      } else against.tally.added++;
      against.onFact?.(before ? 'corrected' : 'added', this.statementAt(bucket, at, volume), before);
      places[kept] = placeOf[security];
      closes[kept] = close;
      volumes[kept] = volume;
      rows[kept] = words[at + ROW];
      announced[kept++] = date ?? NOT_ANNOUNCED;
    }
    return {
      places: places.subarray(0, kept),
      closes: closes.subarray(0, kept),
      volumes: volumes.subarray(0, kept),
      rows: rows.subarray(0, kept),
      announced: announced.subarray(0, kept),
    };
  }

  private statementAt({ words, escapes, day, source }: Bucket, at: number, volume: number): Statement<'prices'> {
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

  private checkRepeat({ words, escapes, day }: Bucket, at: number, first: number, against: Reconciliation): void {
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

function emptyColumns(length: number): PriceColumns {
  const [places, rows, announced] = [new Int32Array(length), new Int32Array(length), new Int32Array(length)];
  return { places, rows, announced, closes: new Float64Array(length), volumes: new Float64Array(length) };
}

/** The rows by their security's place, and within one security as they came. */
function inOrderOfSecurity({ words, count }: Bucket, placeOf: Int32Array, placeCount: number): Int32Array {
  const order = new Int32Array(count);
  // Unknown securities have place -1. For a few rows of a large market, a sort is quicker than a count.
  const keyOf = (i: number): number => placeOf[words[i * WORDS + SECURITY]] + 1;
  if (count * 64 < placeCount) return order.map((_, i) => i).sort((a, b) => keyOf(a) - keyOf(b) || a - b);
  const starts = new Int32Array(placeCount + 2);
  for (let i = 0; i < count; i++) starts[keyOf(i) + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  for (let i = 0; i < count; i++) order[starts[keyOf(i)]++] = i;
  return order;
}
