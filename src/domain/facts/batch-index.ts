import type { Day } from '../base/calendar/day.js';
import { entryOf } from '../base/grouping.js';
import { partitionPoint } from '../base/ordering.js';
import type { FactBatch } from './fact-batch.js';
import type { FactKind } from './input-rows.js';

interface KindIndex {
  readonly days: Day[];
  readonly batches: Map<Day, FactBatch[]>;
}

const NONE: readonly FactBatch[] = [];

/** Every batch, by position and by kind and day. */
export class BatchIndex {
  private readonly inOrder: FactBatch[] = [];
  private readonly kinds = new Map<FactKind, KindIndex>();

  /** Batches must come in the order of their positions. */
  add(batch: FactBatch): void {
    this.inOrder.push(batch);
    const { days, batches } = this.indexOf(batch.kind);
    if (!batches.has(batch.day)) days.splice(countBefore(days, batch.day), 0, batch.day);
    entryOf(batches, batch.day, () => []).push(batch);
  }

  /** Oldest first. */
  on(kind: FactKind, day: Day): readonly FactBatch[] {
    return this.indexOf(kind).batches.get(day) ?? NONE;
  }

  /** The days from `first` through `last` that have batches of this kind. */
  days(kind: FactKind, first: Day, last: Day): Day[] {
    const { days } = this.indexOf(kind);
    return days.slice(countBefore(days, first), countBefore(days, last + 1));
  }

  /** The batches recorded after one position and through another. */
  recorded(after: number, through: number): FactBatch[] {
    const countThrough = (position: number): number =>
      partitionPoint(this.inOrder.length, (i) => this.inOrder[i].position <= position);
    return this.inOrder.slice(countThrough(after), countThrough(through));
  }

  private indexOf(kind: FactKind): KindIndex {
    return entryOf(this.kinds, kind, () => ({ days: [], batches: new Map() }));
  }
}

function countBefore(days: readonly Day[], day: Day): number {
  return partitionPoint(days.length, (i) => days[i] < day);
}
