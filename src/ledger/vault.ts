import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { saltedHash } from '../domain/base/events/event-header.js';
import type { Hash } from '../domain/base/proofs/hash.js';
import { Refusal } from '../domain/base/refusal.js';
import { Database } from './database/database.js';
import { VaultEntity } from './database/entities/vault.entity.js';

/** Something that may have to be erased one day. An event carries its `hash` and never its content. */
export interface VaultEntry {
  readonly hash: Hash;
  readonly salt: string;
  readonly content: Buffer;
}

/** Prepares an entry. It is stored by the batch whose event names it, and erased by a `VaultErased` event. */
export function vaultEntry(content: string | Uint8Array): VaultEntry {
  const salt = randomBytes(16).toString('hex');
  return { hash: saltedHash(salt, content), salt, content: Buffer.from(content) };
}

/** Credentials, contact details, attachments and confidential replies. */
@Injectable()
export class Vault {
  constructor(private readonly database: Database) {}

  /** The contents of those entries that have not been erased. */
  async read(hashes: readonly Hash[]): Promise<Map<Hash, Buffer>> {
    const entries = await this.database.manager.findBy(VaultEntity, { hash: In([...hashes]) });
    const altered = entries.find(({ hash, salt, content }) => saltedHash(salt, content) !== hash);
    if (altered) throw new Refusal('damaged-ledger', `The vault entry ${altered.hash} has been altered.`);
    return new Map(entries.map(({ hash, content }) => [hash, content]));
  }
}
