import { compareText, partitionPoint } from '../ordering.js';
import { sha256 } from '../proofs/hash.js';
import type { FamilyCell } from './cells.js';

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

/** The holdings as typed arrays for the daily loop, in order of security. */
export interface HoldingColumns {
  readonly slots: Int32Array;
  readonly factors: Float64Array;
  /** For each member, where its parts end in the two columns below. */
  readonly partEnds: Int32Array;
  readonly cells: Int32Array;
  readonly fractions: Float64Array;
}

const PAGES = 256;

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
  private bySlot = new Map<number, Holding>();
  private pages: Page[] = Array.from({ length: PAGES }, () => ({ members: [] }));
  private cachedColumns?: HoldingColumns;
  private cachedHash?: Buffer;

  static of(members: readonly Holding[]): Holdings {
    const holdings = new Holdings();
    holdings.sorted = members.toSorted((a, b) => compareText(a.security, b.security));
    for (const member of holdings.sorted) {
      holdings.bySlot.set(member.slot, member);
      (holdings.pages[pageOf(member.security)].members as Holding[]).push(member);
    }
    return holdings;
  }

  get members(): readonly Holding[] {
    return this.sorted;
  }

  get(slot: number): Holding | undefined {
    return this.bySlot.get(slot);
  }

  /** Adds a member, or replaces its holding. */
  set(holding: Holding): void {
    this.splice(holding, [holding]);
    this.bySlot.set(holding.slot, holding);
  }

  remove(slot: number): void {
    const holding = this.bySlot.get(slot);
    if (!holding) return;
    this.splice(holding, []);
    this.bySlot.delete(slot);
  }

  get columns(): HoldingColumns {
    return (this.cachedColumns ??= columnsOf(this.sorted));
  }

  /**
   * A hash of who the members are and in which cells they lie. It is taken over pages of members, so that a merger
   * in a family of 10,000 hashes 40 of them again and not all.
   */
  get membershipHash(): Buffer {
    const line = ({ security, parts }: Holding): string =>
      `${JSON.stringify(security)}${parts.map(({ cell, fraction }) => ` ${cell.key} ${fraction}`).join('')}\n`;
    const hashOfPage = (page: Page): Buffer => (page.hash ??= sha256(page.members.map(line).join('')));
    return (this.cachedHash ??= sha256(
      Buffer.concat(this.pages.filter(({ members }) => members.length > 0).map(hashOfPage)),
    ));
  }

  copy(): Holdings {
    const copy = new Holdings();
    copy.sorted = this.sorted.slice();
    copy.bySlot = new Map(this.bySlot);
    copy.pages = this.pages.slice();
    copy.cachedColumns = this.cachedColumns;
    copy.cachedHash = this.cachedHash;
    return copy;
  }

  private splice({ security, slot }: Holding, replacement: readonly Holding[]): void {
    const present = this.bySlot.has(slot) ? 1 : 0;
    const page = pageOf(security);
    const { members } = this.pages[page];
    this.sorted.splice(placeOf(this.sorted, security), present, ...replacement);
    this.pages[page] = { members: members.toSpliced(placeOf(members, security), present, ...replacement) };
    this.cachedColumns = undefined;
    this.cachedHash = undefined;
  }
}

function columnsOf(members: readonly Holding[]): HoldingColumns {
  const partCount = members.reduce((count, { parts }) => count + parts.length, 0);
  const columns = {
    slots: new Int32Array(members.length),
    factors: new Float64Array(members.length),
    partEnds: new Int32Array(members.length),
    cells: new Int32Array(partCount),
    fractions: new Float64Array(partCount),
  };
  let end = 0;
  for (let i = 0; i < members.length; i++) {
    const { slot, factor, parts } = members[i];
    for (const { cell, fraction } of parts) {
      columns.cells[end] = cell.slot;
      columns.fractions[end++] = fraction;
    }
    columns.slots[i] = slot;
    columns.factors[i] = factor;
    columns.partEnds[i] = end;
  }
  return columns;
}
