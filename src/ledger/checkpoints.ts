import type { KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LessThanOrEqual } from 'typeorm';
import { keyAt, type KeyHistory, KEYS_STREAM, type SigningKeyAdded } from '../domain/base/events/signing-keys.js';
import { originOf, publicKeyOf, signCheckpoint } from '../domain/base/proofs/checkpoint.js';
import { Refusal } from '../domain/base/refusal.js';
import { Clock } from './clock.js';
import { Database } from './database/database.js';
import { CheckpointEntity } from './database/entities/checkpoint.entity.js';
import { EventStore } from './event-store.js';
import { KeyRing } from './key-ring.js';
import { Ledger } from './ledger.js';

/** Signs the ledger's Merkle root, and keeps a copy of each note. */
@Injectable()
export class Checkpoints {
  constructor(
    private readonly database: Database,
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly ring: KeyRing,
    private readonly clock: Clock,
  ) {}

  async origin(): Promise<string> {
    return originOf((await this.ledger.identity()).id);
  }

  keys(through: number): Promise<KeyHistory> {
    return this.store.read<SigningKeyAdded>({ stream: KEYS_STREAM, through });
  }

  /** The private key that was in force at a position, if this process has it. */
  async findKey(position: number): Promise<KeyObject | undefined> {
    const key = keyAt(await this.keys(position), position);
    return key === undefined ? undefined : this.ring.find(key);
  }

  async key(position: number): Promise<KeyObject> {
    const key = await this.findKey(position);
    if (key) return key;
    const remedy = 'Use the --data folder that has it, or, if it is lost, run "key rotate".';
    throw new Refusal('no-signing-key', `The ledger's signing key is not in ${this.ring.folder}. ${remedy}`);
  }

  /** `size` must be the end of a batch. */
  async sign(size: number): Promise<string> {
    const key = await this.key(size);
    const note = signCheckpoint(await this.origin(), { size, root: await this.store.root(size) }, key);
    await this.database.query(
      'INSERT INTO checkpoints (size, key, signed_at, note) VALUES ($1, $2, $3, $4) ON CONFLICT DO NOTHING',
      [size, publicKeyOf(key), this.clock.now(), note],
    );
    return note;
  }

  /** Signs after a publication. A missing key does not undo what is published, so it gives a warning and no refusal. */
  async mark(size: number): Promise<string[]> {
    try {
      await this.sign(size);
      return [];
    } catch (error) {
      if (error instanceof Refusal && error.code === 'no-signing-key')
        return [`No checkpoint was signed. ${error.message}`];
      throw error;
    }
  }

  /** Oldest first. */
  stored(through = Number.MAX_SAFE_INTEGER): Promise<CheckpointEntity[]> {
    return this.database.manager.find(CheckpointEntity, {
      where: { size: LessThanOrEqual(through) },
      order: { size: 'ASC' },
    });
  }
}
