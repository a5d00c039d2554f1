import { remembered } from '../grouping.js';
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

/** Where the pages' hashes are joined. */
const pageHashes = new Uint8Array(PAGES * 32);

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

const textOf = remembered((parts: readonly Part[]) =>
  parts.map(({ cell, fraction }) => ` ${cell.key} ${fraction}`).join(''),
);

function lineOf({ security, parts }: Holding): string {
  return `${JSON.stringify(security)}${textOf(parts)}\n`;
}

/** Copies of a family's holdings share the pages that neither has changed. */
interface Page {
  readonly members: readonly Holding[];
  /** A line for each member, and their hash, once that has been asked for. */
  text?: string;
  hash?: Buffer;
}

/** A page's text with the line at a place taken out, or others put in there, or both. */
function splicedText(text: string, place: number, removed: number, added: readonly Holding[]): string {
  let start = 0;
  for (let line = 0; line < place; line++) start = text.indexOf('\n', start) + 1;
  const end = removed > 0 ? text.indexOf('\n', start) + 1 : start;
  return text.slice(0, start) + added.map(lineOf).join('') + text.slice(end);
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
    if (this.cachedHash) return this.cachedHash;
    let length = 0;
    for (const page of this.pages) {
      if (page.members.length === 0) continue;
      page.hash ??= sha256((page.text ??= page.members.map(lineOf).join('')));
      pageHashes.set(page.hash, length);
      length += page.hash.length;
    }
    return (this.cachedHash = sha256(pageHashes.subarray(0, length)));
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
    const { members, text } = this.pages[page];
    const place = placeOf(this.sorted, security);
    this.sorted.splice(place, present, ...replacement);
    if (++this.editsSinceRead > EDITS_IN_PLACE) this.cachedColumns = undefined;
    this.cachedColumns?.splice(place, present, replacement[0]);
    const line = placeOf(members, security);
    this.pages[page] = {
      members: members.toSpliced(line, present, ...replacement),
      text:
        text === undefined || this.editsSinceRead > EDITS_IN_PLACE
          ? undefined
          : splicedText(text, line, present, replacement),
    };
    this.cachedHash = undefined;
  }
}
