import type { Day } from '../base/calendar/day.js';
import { groupBy, remembered } from '../base/grouping.js';
import { invariant } from '../base/invariant.js';
import type { SheetIndex } from './batch-index.js';
import type { DayCloses, LoadedBodies, SheetReader, SlotColumn } from './batch-reader.js';
import { type Fact, type FactVersion, keyInDay } from './fact.js';
import type { PriceSheet, Sheet } from './fact-batch.js';
import { compareKeys } from './fact-body.js';
import type { FactKind } from './input-rows.js';
import type { Sight } from './knowledge.js';
import { isClosingSource, weakestFirst } from './source-order.js';

function isInForce<K extends FactKind>(version: FactVersion<K>): version is Fact<K> {
  return version.value !== null;
}

/** Always the same list for one decoded sheet, so that what is worked out from it can be remembered too. */
const inForceOf = remembered((versions: readonly FactVersion[]) =>
  versions.every(isInForce) ? versions : versions.filter(isInForce),
);

/** A loaded part of the fact book. Reading it is synchronous. */
export class FactWindow {
  constructor(
    private readonly index: SheetIndex,
    private readonly reader: SheetReader,
    private readonly loaded: LoadedBodies,
    private readonly covered: ReadonlySet<Sheet>,
  ) {}

  /** Every statement of a sheet, withdrawals included. For prices, `security` narrows them at little cost. */
  versions<K extends FactKind>(sheet: Sheet, security?: string): readonly FactVersion<K>[] {
    return this.reader.versions(sheet, this.loaded, security) as readonly FactVersion<K>[];
  }

  /** The facts in force for one day, by field and subject. */
  factsOn<K extends FactKind>(kind: K, day: Day, sight: Sight): readonly Fact<K>[] {
    const sheets = this.seen(kind, day, sight);
    const { all } = sight.reach(kind, day);
    if (sheets.length === 1 && sheets[0].position <= all)
      return inForceOf(this.versions(sheets[0])) as readonly Fact<K>[];

    const latest = new Map<string, FactVersion<K>>();
    for (const sheet of sheets) {
      for (const version of this.versions<K>(sheet)) {
        const isSeen = sheet.position <= all || sheet.position <= sight.positionFor(version);
        if (isSeen) latest.set(keyInDay(version), version);
      }
    }
    return [...latest.values()].filter(isInForce).sort(compareKeys);
  }

  factsIn<K extends FactKind>(kind: K, first: Day, last: Day, sight: Sight): readonly Fact<K>[] {
    const days = this.index.days(kind, first, last);
    if (days.length === 1) return this.factsOn(kind, days[0], sight);
    // `flatMap` is several times slower at joining long lists.
    const facts: Fact<K>[] = [];
    for (const day of days) for (const fact of this.factsOn(kind, day, sight)) facts.push(fact);
    return facts;
  }

  /** One day's closes, a column for each source, weakest first: written in this order, the best source wins. */
  closesOn(day: Day, sight: Sight, preferredSources: readonly string[]): SlotColumn[] {
    return this.bySource(day, sight, preferredSources, (_, closes) => closes);
  }

  /** The same, for the daily calculation. */
  closesToWrite(day: Day, sight: Sight, preferredSources: readonly string[]): DayCloses[] {
    return this.inOrderOfSource(day, sight, preferredSources).map((sheets) => {
      if (sheets.length === 1 && sheets[0].position <= sight.reach('prices', day).all) {
        return this.reader.closesToWrite(sheets[0], this.loaded);
      }
      const { slots, values } = this.merge(sheets, sight, (_, closes) => closes);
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
  volumesOn(day: Day, sight: Sight, preferredSources: readonly string[]): SlotColumn[] {
    return this.bySource(day, sight, preferredSources, (sheet) => this.reader.volumes(sheet, this.loaded));
  }

  /** Each source's closes for one day, by slot. */
  closesBySource(day: Day, sight: Sight): Map<string, SlotColumn> {
    const sources = groupBy(this.seen('prices', day, sight) as PriceSheet[], ({ source }) => source);
    return new Map([...sources].map(([source, sheets]) => [source, this.merge(sheets, sight, (_, closes) => closes)]));
  }

  private bySource(day: Day, sight: Sight, preferred: readonly string[], figure: Figure): SlotColumn[] {
    return this.inOrderOfSource(day, sight, preferred).map((sheets) => this.merge(sheets, sight, figure));
  }

  private inOrderOfSource(day: Day, sight: Sight, preferred: readonly string[]): PriceSheet[][] {
    const sources = groupBy(this.seen('prices', day, sight) as PriceSheet[], ({ source }) => source);
    return [...sources.keys()]
      .filter((source) => isClosingSource(source, preferred))
      .sort(weakestFirst(preferred))
      .map((source) => sources.get(source)!);
  }

  /** Lays one source's sheets for one day over each other. Most days have one, with nothing withdrawn. */
  private merge(sheets: readonly PriceSheet[], sight: Sight, figure: Figure): SlotColumn {
    const columns = sheets.map((sheet) => this.reader.closes(sheet, this.loaded));
    const { day, source: field } = sheets[0];
    const { all } = sight.reach('prices', day);
    if (sheets.length === 1 && sheets[0].position <= all && !hasWithdrawals(columns[0].values)) {
      return { slots: columns[0].slots, values: figure(sheets[0], columns[0].values) };
    }

    const { names } = this.reader.securities;
    const priced = new Uint8Array(names.length);
    const bySlot = new Float64Array(names.length);
    sheets.forEach((sheet, s) => {
      const { slots, values: closes } = columns[s];
      const figures = figure(sheet, closes);
      for (let i = 0; i < slots.length; i++) {
        const slot = slots[i];
        const isSeen =
          sheet.position <= all ||
          sheet.position <= sight.positionFor({ kind: 'prices', day, field, subject: names[slot] });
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

  private seen(kind: FactKind, day: Day, sight: Sight): Sheet[] {
    const { some } = sight.reach(kind, day);
    const sheets = this.index.on(kind, day).filter(({ position }) => position <= some);
    invariant(
      sheets.every((sheet) => this.covered.has(sheet)),
      'a window covers the days that are read from it',
    );
    return sheets;
  }
}

type Figure = (sheet: PriceSheet, closes: Float64Array) => Float64Array;

function hasWithdrawals(closes: Float64Array): boolean {
  for (let i = 0; i < closes.length; i++) if (Number.isNaN(closes[i])) return true;
  return false;
}
