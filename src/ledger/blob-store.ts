import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { BodySource } from '../domain/base/events/event.js';
import type { Hash } from '../domain/base/proofs/hash.js';
import { Refusal } from '../domain/base/refusal.js';
import { Database } from './database/database.js';
import { intactBodies } from './read-bodies.js';

const CACHE_BYTES = 256 * 2 ** 20;

/** Columnar bodies and users' files, named by their SHA-256. Nothing leaves the store without matching its name. */
@Injectable()
export class BlobStore implements BodySource {
  private readonly cache = new LRUCache<Hash, Uint8Array>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ length }) => length + 100,
  });

  constructor(private readonly database: Database) {}

  async read(hashes: readonly Hash[]): Promise<Uint8Array[]> {
    const cached = hashes.map((hash) => this.cache.get(hash));
    const fetched = await this.intact(hashes.filter((_, i) => !cached[i]));
    for (const [hash, content] of fetched) this.cache.set(hash, content);
    return hashes.map((hash, i) => cached[i] ?? fetched.get(hash) ?? refuseDamaged(hash));
  }

  /** Reads past the cache, for a check that must see what the database holds now. */
  readonly uncached: BodySource = {
    read: async (hashes) => {
      const fetched = await this.intact(hashes);
      return hashes.map((hash) => fetched.get(hash) ?? refuseDamaged(hash));
    },
  };

  /** The requested bodies that the database holds unaltered. */
  intact(hashes: readonly Hash[]): Promise<Map<Hash, Uint8Array>> {
    return intactBodies((work) => this.database.withConnection(work), hashes);
  }
}

function refuseDamaged(hash: Hash): never {
  throw new Refusal('damaged-ledger', `The body ${hash} is missing or altered. Run verify to find its event.`);
}
