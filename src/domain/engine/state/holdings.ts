import { compareText, partitionPoint } from '../../base/ordering.js';
import type { FamilyCell } from './cells.js';
import { HoldingColumns } from './holding-columns.js';
import { MemberPages } from './member-pages.js';

/** The fraction of a holding that lies in one cell. A security that is part growth and part value has two. */
export interface CellShare {
  readonly cell: FamilyCell;
  readonly fraction: number;
}

/** A member of a family. */
export interface Holding {
  readonly security: string;
  readonly slot: number;
  /** The weighting factor: index shares are shares x float x this. */
  readonly factor: number;
  readonly parts: readonly CellShare[];
}

/** After more changes than this on one day, it is quicker to lay the columns out afresh. */
const EDITS_IN_PLACE = 16;

/** A family's members, always in order of security, which is the order in which each cell is summed. */
export class Holdings {
  private sorted: Holding[] = [];
  private bySlot: (Holding | undefined)[] = [];
  private pages?: MemberPages;
  private cachedColumns?: HoldingColumns;
  private editsSinceRead = 0;

  static of(members: readonly Holding[]): Holdings {
    const holdings = new Holdings();
    holdings.sorted = members.toSorted((a, b) => compareText(a.security, b.security));
    for (const member of holdings.sorted) holdings.place(member.slot, member);
    return holdings;
  }

  get members(): readonly Holding[] {
    return this.sorted;
  }

  get(slot: number): Holding | undefined {
    return slot < this.bySlot.length ? this.bySlot[slot] : undefined;
  }

  /** The holdings as they are now, by slot. */
  get present(): readonly (Holding | undefined)[] {
    return this.bySlot.slice();
  }

  /** Adds a member, or replaces its holding. */
  set(holding: Holding): void {
    this.splice(holding, [holding]);
    this.place(holding.slot, holding);
  }

  remove(slot: number): void {
    const holding = this.get(slot);
    if (!holding) return;
    this.splice(holding, []);
    this.place(slot, undefined);
  }

  get columns(): HoldingColumns {
    this.editsSinceRead = 0;
    return (this.cachedColumns ??= HoldingColumns.of(this.sorted));
  }

  /** A hash of who the members are and in which cells they lie. */
  get membershipHash(): Buffer {
    return (this.pages ??= MemberPages.of(this.sorted)).hash;
  }

  copy(): Holdings {
    const copy = new Holdings();
    copy.sorted = this.sorted.slice();
    copy.bySlot = this.bySlot.slice();
    copy.pages = this.pages?.copy();
    copy.cachedColumns = this.cachedColumns?.copy();
    return copy;
  }

  private place(slot: number, holding: Holding | undefined): void {
    while (this.bySlot.length < slot) this.bySlot.push(undefined);
    this.bySlot[slot] = holding;
  }

  private splice({ security, slot }: Holding, replacement: readonly Holding[]): void {
    const present = this.get(slot) ? 1 : 0;
    const { sorted } = this;
    const place = partitionPoint(sorted.length, (i) => sorted[i].security < security);
    sorted.splice(place, present, ...replacement);
    if (++this.editsSinceRead > EDITS_IN_PLACE) this.cachedColumns = undefined;
    this.cachedColumns?.splice(place, present, replacement[0]);
    this.pages?.change(security, replacement[0]);
  }
}
