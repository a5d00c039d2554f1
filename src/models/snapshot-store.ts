import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { Injectable } from '@nestjs/common';
import { to as copyTo } from 'pg-copy-streams';
import { LessThan } from 'typeorm';
import { SNAPSHOT_FORMAT } from '../domain/engine/state/snapshot.js';
import type { ClosedDay } from '../domain/record/close-family.js';
import { readBinaryCopy } from '../ledger/binary-copy.js';
import { Database } from '../ledger/database/database.js';
import { SnapshotEntity } from '../ledger/database/entities/snapshot.entity.js';
import { unzipped } from '../ledger/read-bodies.js';

export interface NewSnapshot {
  /** Of its publication. */
  readonly position: number;
  readonly family: string;
  /** Whether it gives way to the family's next snapshot. */
  readonly provisional: boolean;
  readonly state: Uint8Array;
}

/** States after some of the publications. Deleting them changes nothing but speed. */
@Injectable()
export class SnapshotStore {
  constructor(private readonly database: Database) {}

  /** The positions of a family's publications that have one. */
  async positions(family: string): Promise<Set<number>> {
    const rows = await this.database.query<{ position: number }>(
      'SELECT position::float8 FROM snapshots WHERE family = $1 AND format = $2',
      [family, SNAPSHOT_FORMAT],
    );
    return new Set(rows.map(({ position }) => position));
  }

  /** Undefined if there is none, and null if what is there cannot be unpacked. */
  async load(position: number): Promise<Uint8Array | null | undefined> {
    const chosen = `position = ${BigInt(position)} AND format = ${SNAPSHOT_FORMAT}`;
    const sql = `COPY (SELECT state FROM snapshots WHERE ${chosen}) TO STDOUT BINARY`;
    const rows = await this.database.withConnection((client) => readBinaryCopy(client.query(copyTo(sql))));
    return rows.length > 0 ? ((await unzipped(rows[0][0])) ?? null) : undefined;
  }

  /** `load`, for a reader that goes through a family's publications in order. Each brings the next one on its way. */
  async inOrder(family: string): Promise<SnapshotStore['load']> {
    const positions = [...(await this.positions(family))].sort((a, b) => a - b);
    const following = new Map(positions.map((position, i) => [position, positions.at(i + 1)]));
    let ahead: { position: number; state: ReturnType<SnapshotStore['load']> } | undefined;
    return async (position) => {
      if (!following.has(position)) return undefined;
      const state = ahead?.position === position ? ahead.state : this.load(position);
      const next = following.get(position);
      ahead = next === undefined ? undefined : { position: next, state: this.load(next) };
      // If it fails, whoever asks for it gets the error.
      ahead?.state.catch(() => undefined);
      return state;
    };
  }

  async save({ position, family, provisional, state }: NewSnapshot): Promise<void> {
    const packed = await promisify(gzip)(state, { level: 1, chunkSize: 2 ** 18 });
    const row = { position, family, provisional, format: SNAPSHOT_FORMAT, state: packed };
    await this.database.manager.upsert(SnapshotEntity, row, ['position']);
    await this.database.manager.delete(SnapshotEntity, { family, provisional: true, position: LessThan(position) });
  }

  /** Saves the snapshots of days whose events were appended in this order. */
  async saveAll(days: readonly ClosedDay[], firstPosition: number): Promise<void> {
    for (const [i, { event, snapshot }] of days.entries()) {
      if (snapshot) await this.save({ ...snapshot, family: event.data.family, position: firstPosition + i });
    }
  }

  async clear(): Promise<void> {
    await this.database.query('DELETE FROM snapshots');
  }
}
