import { remembered } from '../../base/grouping.js';
import { partitionPoint } from '../../base/ordering.js';
import { sha256 } from '../../base/proofs/hash.js';
import type { CellShare, Holding } from './holdings.js';

const PAGES = 256;
const HASH_BYTES = 32;

/** The low byte of the 32-bit FNV-1a hash of the key's UTF-16 code units. */
function pageOf(security: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < security.length; i++) hash = Math.imul(hash ^ security.charCodeAt(i), 0x01000193);
  return hash & (PAGES - 1);
}

const textOf = remembered((parts: readonly CellShare[]) =>
  parts.map(({ cell, fraction }) => ` ${cell.key} ${fraction}`).join(''),
);

function lineOf({ security, parts }: Holding): string {
  return `${JSON.stringify(security)}${textOf(parts)}\n`;
}

/** Some members in order, and a line of text for each. Copies share the pages that neither has changed. */
interface Page {
  readonly securities: readonly string[];
  readonly text: string;
}

/** Hashes members by pages, so that a merger in a family of 10,000 hashes 40 of them again and not all. */
export class MemberPages {
  private cachedHash?: Buffer;

  private constructor(
    private readonly pages: Page[],
    private readonly hashes: Uint8Array,
    /** The pages whose entries in `hashes` are out of date. */
    private readonly changed: Set<number>,
    private emptyPages: number,
  ) {}

  static of(sorted: readonly Holding[]): MemberPages {
    const groups = Array.from({ length: PAGES }, (): Holding[] => []);
    for (const member of sorted) groups[pageOf(member.security)].push(member);
    const pages = groups.map((own) => ({
      securities: own.map(({ security }) => security),
      text: own.map(lineOf).join(''),
    }));
    const empty = groups.filter(({ length }) => length === 0).length;
    return new MemberPages(pages, new Uint8Array(PAGES * HASH_BYTES), new Set(pages.keys()), empty);
  }

  /** The hash of the pages' hashes, leaving out the empty pages. */
  get hash(): Buffer {
    if (this.cachedHash) return this.cachedHash;
    const { pages, hashes, changed } = this;
    for (const page of changed) if (pages[page].text !== '') hashes.set(sha256(pages[page].text), page * HASH_BYTES);
    changed.clear();
    if (this.emptyPages === 0) return (this.cachedHash = sha256(hashes));
    const filled = [...pages.keys()].filter((page) => pages[page].text !== '');
    const own = filled.map((page) => hashes.subarray(page * HASH_BYTES, (page + 1) * HASH_BYTES));
    return (this.cachedHash = sha256(Buffer.concat(own)));
  }

  /** Gives a security this holding, or none. */
  change(security: string, holding?: Holding): void {
    const page = pageOf(security);
    const { securities, text } = this.pages[page];
    const line = partitionPoint(securities.length, (i) => securities[i] < security);
    const isPresent = securities[line] === security;
    let start = 0;
    for (let passed = 0; passed < line; passed++) start = text.indexOf('\n', start) + 1;
    const end = isPresent ? text.indexOf('\n', start) + 1 : start;
    const added = holding ? lineOf(holding) : '';
    if (added === text.slice(start, end)) return;
    this.pages[page] = {
      securities: securities.toSpliced(line, Number(isPresent), ...(holding ? [security] : [])),
      text: text.slice(0, start) + added + text.slice(end),
    };
    this.emptyPages += Number(this.pages[page].text === '') - Number(text === '');
    this.changed.add(page);
    this.cachedHash = undefined;
  }

  copy(): MemberPages {
    return new MemberPages(this.pages.slice(), this.hashes.slice(), new Set(this.changed), this.emptyPages);
  }
}
