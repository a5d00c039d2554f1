import type { Day } from '../base/calendar/day.js';
import { groupBy, remembered } from '../base/grouping.js';
import { invariant } from '../base/invariant.js';
import type { BatchIndex } from './batch-index.js';
import type { BatchReader, DayCloses, LoadedBodies, SlotColumn } from './batch-reader.js';
import type { FactBatch, PriceBatch } from './fact-batch.js';
import { compareKeys } from './fact-body.js';
import { type Fact, type FactVersion, keyInDay } from './fact.js';
import type { FactKind } from './input-rows.js';
import type { FactVisibility } from './knowledge.js';
import { isClosingSource, weakestFirst } from './source-order.js';

function isInForce<K extends FactKind>(version: FactVersion<K>): version is Fact<K> {
  return version.value !== null;
}

/** Always the same list for one decoded batch, so that what is worked out from it can be remembered too. */
const inForceOf = remembered((versions: readonly FactVersion[]) =>
  versions.every(isInForce) ? versions : versions.filter(isInForce),
);

/** A loaded part of the fact register. Reading it is synchronous. */
export class FactWindow {
  constructor(
    private readonly index: BatchIndex,
    private readonly reader: BatchReader,
    private readonly loaded: LoadedBodies,
    private readonly covered: ReadonlySet<FactBatch>,
  ) {}

  /** Every statement of a batch, withdrawals included. For prices, `security` narrows them at little cost. */
  versions<K extends FactKind>(batch: FactBatch, security?: string): readonly FactVersion<K>[] {
    return this.reader.versions(batch, this.loaded, security) as readonly FactVersion<K>[];
  }

  /** The facts in force for one day, by field and subject. */
  factsOn<K extends FactKind>(kind: K, day: Day, visibility: FactVisibility): readonly Fact<K>[] {
    const batches = this.seen(kind, day, visibility);
    const { all } = visibility.reach(kind, day);
    if (batches.length === 1 && batches[0].position <= all)
      return inForceOf(this.versions(batches[0])) as readonly Fact<K>[];

    const latest = new Map<string, FactVersion<K>>();
    for (const batch of batches) {
      for (const version of this.versions<K>(batch)) {
        const isSeen = batch.position <= all || batch.position <= visibility.positionFor(version);
        if (isSeen) latest.set(keyInDay(version), version);
      }
    }
    return [...latest.values()].filter(isInForce).sort(compareKeys);
  }

  factsIn<K extends FactKind>(kind: K, first: Day, last: Day, visibility: FactVisibility): readonly Fact<K>[] {
    const days = this.index.days(kind, first, last);
    if (days.length === 1) return this.factsOn(kind, days[0], visibility);
    // `flatMap` is several times slower at joining long lists.
    const facts: Fact<K>[] = [];
    for (const day of days) for (const fact of this.factsOn(kind, day, visibility)) facts.push(fact);
    return facts;
  }

  /** One day's closes, a column for each source, weakest first: written in this order, the best source wins. */
  closesOn(day: Day, visibility: FactVisibility, preferredSources: readonly string[]): SlotColumn[] {
    return this.bySource(day, visibility, preferredSources, (_, closes) => closes);
  }

  /** The same, for the daily calculation. */
  closesToWrite(day: Day, visibility: FactVisibility, preferredSources: readonly string[]): DayCloses[] {
    return this.inOrderOfSource(day, visibility, preferredSources).map((batches) => {
      if (batches.length === 1 && batches[0].position <= visibility.reach('prices', day).all) {
        return this.reader.closesToWrite(batches[0], this.loaded);
      }
      const { slots, values } = this.merge(batches, visibility, (_, closes) => closes);
      return {
        writeInto: (close, tradedOn) =>
          slots.forEach((slot, i) => {
            close[slot] = values[i];
            tradedOn[slot] = day;
          }),
      };
    });
  }

  /** The volumes that go with `closesOn`, row for row, with NaN for none. The window needs `details`. */
  volumesOn(day: Day, visibility: FactVisibility, preferredSources: readonly string[]): SlotColumn[] {
    return this.bySource(day, visibility, preferredSources, (batch) => this.reader.volumes(batch, this.loaded));
  }

  /** Each source's closes for one day, by slot. */
  closesBySource(day: Day, visibility: FactVisibility): Map<string, SlotColumn> {
    const sources = groupBy(this.seen('prices', day, visibility) as PriceBatch[], ({ source }) => source);
    return new Map(
      [...sources].map(([source, batches]) => [source, this.merge(batches, visibility, (_, closes) => closes)]),
    );
  }

  private bySource(
    day: Day,
    visibility: FactVisibility,
    preferred: readonly string[],
    figure: PriceColumn,
  ): SlotColumn[] {
    return this.inOrderOfSource(day, visibility, preferred).map((batches) => this.merge(batches, visibility, figure));
  }

  private inOrderOfSource(day: Day, visibility: FactVisibility, preferred: readonly string[]): PriceBatch[][] {
    const sources = groupBy(this.seen('prices', day, visibility) as PriceBatch[], ({ source }) => source);
    return [...sources.keys()]
      .filter((source) => isClosingSource(source, preferred))
      .sort(weakestFirst(preferred))
      .map((source) => sources.get(source)!);
  }

  /** Lays one source's batches for one day over each other. Most days have one, with nothing withdrawn. */
  private merge(batches: readonly PriceBatch[], visibility: FactVisibility, figure: PriceColumn): SlotColumn {
    const columns = batches.map((batch) => this.reader.closes(batch, this.loaded));
    const { day, source: field } = batches[0];
    const { all } = visibility.reach('prices', day);
    if (batches.length === 1 && batches[0].position <= all && !hasWithdrawals(columns[0].values)) {
      return { slots: columns[0].slots, values: figure(batches[0], columns[0].values) };
    }

    const { names } = this.reader.securities;
    const priced = new Uint8Array(names.length);
    const bySlot = new Float64Array(names.length);
    batches.forEach((batch, s) => {
      const { slots, values: closes } = columns[s];
      const figures = figure(batch, closes);
      for (let i = 0; i < slots.length; i++) {
        const slot = slots[i];
        const isSeen =
          batch.position <= all ||
          batch.position <= visibility.positionFor({ kind: 'prices', day, field, subject: names[slot] });
        if (!isSeen) continue;
        priced[slot] = Number.isNaN(closes[i]) ? 0 : 1;
        bySlot[slot] = figures[i];
      }
    });
    const slots = new Int32Array(names.length);
    const values = new Float64Array(names.length);
    let count = 0;
    for (let slot = 0; slot < priced.length; slot++) {
      if (priced[slot] === 0) continue;
      slots[count] = slot;
      values[count++] = bySlot[slot];
    }
    return { slots: slots.subarray(0, count), values: values.subarray(0, count) };
  }

  private seen(kind: FactKind, day: Day, visibility: FactVisibility): FactBatch[] {
    const { some } = visibility.reach(kind, day);
    const batches = this.index.on(kind, day).filter(({ position }) => position <= some);
    invariant(
      batches.every((batch) => this.covered.has(batch)),
      'a window covers the days that are read from it',
    );
    return batches;
  }
}

type PriceColumn = (batch: PriceBatch, closes: Float64Array) => Float64Array;

function hasWithdrawals(closes: Float64Array): boolean {
  for (let i = 0; i < closes.length; i++) if (Number.isNaN(closes[i])) return true;
  return false;
}
