import type { BodySource } from '../../../domain/base/events/event.js';
import type { Hash } from '../../../domain/base/proofs/hash.js';
import { type Problem, problemAt } from '../../../domain/base/proofs/problem.js';
import type { BlobStore } from '../../../ledger/blob-store.js';
import type { Progress } from '../../../ledger/caller.js';
import { BodyReader } from './body-reader.js';

/** Few enough that the parts of a large file fit in memory together. */
const AT_A_TIME = 16;

/** With fewer bodies than this, a thread takes longer to start than they take to check. */
const WORTH_A_THREAD = 1000;

/** Bodies that a replay of the publications does not read. */
export interface UnreplayedBodies {
  readonly files: Hash[];
  readonly others: Hash[];
}

function inGroups(hashes: readonly Hash[], size: number): Hash[][] {
  return Array.from({ length: Math.ceil(hashes.length / size) }, (_, i) => hashes.slice(i * size, (i + 1) * size));
}

/** Reads bodies straight from the database, and remembers which it found whole, so that each is hashed only once. */
export class BodyCheck implements BodySource {
  private readonly whole = new Set<Hash>();
  private reader?: BodyReader;

  constructor(private readonly blobs: BlobStore) {}

  async read(hashes: readonly Hash[]): Promise<Uint8Array[]> {
    const found = await this.reader?.contents(hashes);
    const contents = hashes.every((hash) => found?.has(hash))
      ? hashes.map((hash) => found!.get(hash)!)
      : await this.blobs.uncached.read(hashes);
    for (const hash of hashes) this.whole.add(hash);
    return contents;
  }

  /** While `work` runs, another thread fetches what it reads, and checks these. `checkRest` does any that it fails to. */
  async beside(url: string, { files, others }: UnreplayedBodies, work: () => Promise<void>): Promise<void> {
    if (files.length + others.length < WORTH_A_THREAD) return work();
    const reader = (this.reader = new BodyReader(url));
    const checks = [...inGroups(files, 1), ...inGroups(others, 2 * AT_A_TIME)].map((hashes) => reader.whole(hashes));
    try {
      await work();
      for (const hash of (await Promise.all(checks)).flat()) this.whole.add(hash);
    } finally {
      this.reader = undefined;
      await reader.end();
    }
  }

  /** Checks those of the named bodies that no replay has read. */
  async checkRest(named: ReadonlyMap<Hash, number>, progress: Progress): Promise<Problem[]> {
    const rest = [...named.keys()].filter((hash) => !this.whole.has(hash));
    const damaged: Hash[] = [];
    let next = 0;
    const work = async (): Promise<void> => {
      while (next < rest.length) {
        const hashes = rest.slice(next, (next += AT_A_TIME));
        const intact = await this.blobs.intact(hashes);
        damaged.push(...hashes.filter((hash) => !intact.has(hash)));
        progress('Checking bodies', Math.min(next, rest.length), rest.length);
      }
    };
    await Promise.all([work(), work()]);
    return damaged
      .map((hash) => problemAt(named.get(hash)!, `its body ${hash} is missing or has been altered`))
      .sort((a, b) => a.position! - b.position!);
  }
}
