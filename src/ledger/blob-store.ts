import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { PoolClient } from 'pg';
import { Database } from '../database/database.js';
import type { Body, BodySource } from '../domain/events/event.js';
import { compareText } from '../domain/ordering.js';
import type { Hash } from '../domain/proofs/hash.js';
import { Refusal } from '../domain/refusal.js';
import { intactBodies } from './read-bodies.js';

/** A body in the form in which it is stored. */
export interface PackedBody {
  readonly hash: Hash;
  readonly compressed: boolean;
  readonly stored: Uint8Array;
}

const CACHE_BYTES = 256 * 2 ** 20;
const INSERT_BYTES = 2 ** 20;
const INSERT_ROWS = 1000;
const PACKED_AT_ONCE = 64;
const WORTH_COMPRESSING_BYTES = 200;

export async function packBody(body: Body | PackedBody): Promise<PackedBody> {
  if ('stored' in body) return body;
  const compressed = body.compress && body.content.length > WORTH_COMPRESSING_BYTES;
  // With room for all of its output, zlib finishes in one turn of a worker thread while this one goes on.
  const options = { level: 1, chunkSize: Math.max(1024, body.content.length >> 1) };
  const stored = compressed ? Buffer.from(await promisify(gzip)(body.content, options)) : body.content;
  return { hash: body.hash, compressed, stored };
}

/** A few at a time, since each compression under way holds a quarter of a megabyte. */
export async function packBodies(bodies: readonly (Body | PackedBody)[]): Promise<PackedBody[]> {
  const packed: PackedBody[] = [];
  while (packed.length < bodies.length) {
    packed.push(...(await Promise.all(bodies.slice(packed.length, packed.length + PACKED_AT_ONCE).map(packBody))));
  }
  return packed;
}

/** Writes bodies within a transaction. In order of hash, so that two writers of the same ones cannot deadlock. */
export async function insertBodies(client: PoolClient, bodies: readonly PackedBody[]): Promise<void> {
  const unique = [...new Map(bodies.map((body) => [body.hash, body])).values()];
  unique.sort((a, b) => compareText(a.hash, b.hash));
  for (let start = 0, end = 0; start < unique.length; start = end) {
    for (let bytes = 0; end < unique.length && end - start < INSERT_ROWS && bytes < INSERT_BYTES; end++) {
      bytes += unique[end].stored.length;
    }
    const rows = unique.slice(start, end);
    await client.query(
      `INSERT INTO blobs (hash, compressed, content)
       VALUES ${rows.map((_, i) => `($${3 * i + 1}, $${3 * i + 2}, $${3 * i + 3})`).join()} ON CONFLICT DO NOTHING`,
      rows.flatMap(({ hash, compressed, stored }) => [Buffer.from(hash, 'hex'), compressed, stored]),
    );
  }
}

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

  /** Those of these bodies that the database holds unaltered. */
  intact(hashes: readonly Hash[]): Promise<Map<Hash, Uint8Array>> {
    return intactBodies((work) => this.database.withConnection(work), hashes);
  }
}

function refuseDamaged(hash: Hash): never {
  throw new Refusal('damaged-ledger', `The body ${hash} is missing or altered. Run verify to find its event.`);
}
