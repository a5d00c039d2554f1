import type { Day } from '../base/calendar/day.js';
import { entryOf } from '../base/grouping.js';
import { partitionPoint } from '../base/ordering.js';
import type { Sheet } from './fact-batch.js';
import type { FactKind } from './input-rows.js';

interface KindIndex {
  readonly days: Day[];
  readonly sheets: Map<Day, Sheet[]>;
}

const NONE: readonly Sheet[] = [];

/** Every sheet, by position and by kind and day. */
export class SheetIndex {
  private readonly inOrder: Sheet[] = [];
  private readonly kinds = new Map<FactKind, KindIndex>();

  /** Sheets must come in the order of their positions. */
  add(sheet: Sheet): void {
    this.inOrder.push(sheet);
    const { days, sheets } = this.indexOf(sheet.kind);
    if (!sheets.has(sheet.day)) days.splice(countBefore(days, sheet.day), 0, sheet.day);
    entryOf(sheets, sheet.day, () => []).push(sheet);
  }

  /** Oldest first. */
  on(kind: FactKind, day: Day): readonly Sheet[] {
    return this.indexOf(kind).sheets.get(day) ?? NONE;
  }

  /** The days from `first` through `last` that have sheets of this kind. */
  days(kind: FactKind, first: Day, last: Day): Day[] {
    const { days } = this.indexOf(kind);
    return days.slice(countBefore(days, first), countBefore(days, last + 1));
  }

  /** The sheets recorded after one position and through another. */
  recorded(after: number, through: number): Sheet[] {
    const countThrough = (position: number): number =>
      partitionPoint(this.inOrder.length, (i) => this.inOrder[i].position <= position);
    return this.inOrder.slice(countThrough(after), countThrough(through));
  }

  private indexOf(kind: FactKind): KindIndex {
    return entryOf(this.kinds, kind, () => ({ days: [], sheets: new Map() }));
  }
}

function countBefore(days: readonly Day[], day: Day): number {
  return partitionPoint(days.length, (i) => days[i] < day);
}
