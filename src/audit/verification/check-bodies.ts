import type { BodySource } from '../../domain/events/event.js';
import type { Hash } from '../../domain/proofs/hash.js';
import { type Problem, problemAt } from '../../domain/proofs/problem.js';
import type { BlobStore } from '../../ledger/blob-store.js';
import type { Progress } from '../../ledger/caller.js';

/** Few enough that the parts of a large file fit in memory together. */
const AT_A_TIME = 16;

/** Reads bodies straight from the database, and remembers which it found whole, so that each is hashed only once. */
export class BodyCheck implements BodySource {
  private readonly whole = new Set<Hash>();

  constructor(private readonly blobs: BlobStore) {}

  async read(hashes: readonly Hash[]): Promise<Uint8Array[]> {
    const contents = await this.blobs.uncached.read(hashes);
    for (const hash of hashes) this.whole.add(hash);
    return contents;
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
