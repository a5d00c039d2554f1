import { entryOf } from '../grouping.js';
import { compareText, partitionPoint } from '../ordering.js';
import { sha256 } from '../proofs/hash.js';
import type { FamilyCell } from './cells.js';
import { HoldingColumns } from './holding-columns.js';

/** The fraction of a holding that lies in one cell. A security that is part growth and part value has two. */
export interface Part {
  readonly cell: FamilyCell;
  readonly fraction: number;
}

/** A member of a family. */
export interface Holding {
  readonly security: string;
  readonly slot: number;
  /** The weighting factor: index shares are shares x float x this. */
  readonly factor: number;
  readonly parts: readonly Part[];
}

const PAGES = 256;

/** After more changes than this on one day, it is quicker to lay the columns out afresh. */
const EDITS_IN_PLACE = 16;

/** The low byte of the 32-bit FNV-1a hash of the key's UTF-16 code units. */
function pageOf(security: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < security.length; i++) hash = Math.imul(hash ^ security.charCodeAt(i), 0x01000193);
  return hash & (PAGES - 1);
}

function placeOf(sorted: readonly Holding[], security: string): number {
  return partitionPoint(sorted.length, (i) => sorted[i].security < security);
}

interface Page {
  readonly members: readonly Holding[];
  hash?: Buffer;
}

/** A family's members, always in order of security, which is the order in which each cell is summed. */
export class Holdings {
  private sorted: Holding[] = [];
  private bySlot: (Holding | undefined)[] = [];
  private pages: Page[] = Array.from({ length: PAGES }, () => ({ members: [] }));
  private cachedColumns?: HoldingColumns;
  private editsSinceRead = 0;
  private cachedHash?: Buffer;

  static of(members: readonly Holding[]): Holdings {
    const holdings = new Holdings();
    holdings.sorted = members.toSorted((a, b) => compareText(a.security, b.security));
    for (const member of holdings.sorted) {
      holdings.place(member.slot, member);
      (holdings.pages[pageOf(member.security)].members as Holding[]).push(member);
    }
    return holdings;
  }

  get members(): readonly Holding[] {
    return this.sorted;
  }

  get(slot: number): Holding | undefined {
    return slot < this.bySlot.length ? this.bySlot[slot] : undefined;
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

  /**
   * A hash of who the members are and in which cells they lie. It is taken over pages of members, so that a merger
   * in a family of 10,000 hashes 40 of them again and not all.
   */
  get membershipHash(): Buffer {
    const texts = new Map<readonly Part[], string>();
    const textOf = (parts: readonly Part[]): string =>
      parts.map(({ cell, fraction }) => ` ${cell.key} ${fraction}`).join('');
    const line = ({ security, parts }: Holding): string =>
      `${JSON.stringify(security)}${entryOf(texts, parts, () => textOf(parts))}\n`;
    const hashOfPage = (page: Page): Buffer => (page.hash ??= sha256(page.members.map(line).join('')));
    return (this.cachedHash ??= sha256(
      Buffer.concat(this.pages.filter(({ members }) => members.length > 0).map(hashOfPage)),
    ));
  }

  copy(): Holdings {
    const copy = new Holdings();
    copy.sorted = this.sorted.slice();
    copy.bySlot = this.bySlot.slice();
    copy.pages = this.pages.slice();
    copy.cachedColumns = this.cachedColumns?.copy();
    copy.cachedHash = this.cachedHash;
    return copy;
  }

  private place(slot: number, holding: Holding | undefined): void {
    while (this.bySlot.length < slot) this.bySlot.push(undefined);
    this.bySlot[slot] = holding;
  }

  private splice({ security, slot }: Holding, replacement: readonly Holding[]): void {
    const present = this.get(slot) ? 1 : 0;
    const page = pageOf(security);
    const { members } = this.pages[page];
    const place = placeOf(this.sorted, security);
    this.sorted.splice(place, present, ...replacement);
    if (++this.editsSinceRead > EDITS_IN_PLACE) this.cachedColumns = undefined;
    this.cachedColumns?.splice(place, present, replacement[0]);
    this.pages[page] = { members: members.toSpliced(placeOf(members, security), present, ...replacement) };
    this.cachedHash = undefined;
  }
}
