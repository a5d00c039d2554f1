import { Injectable } from '@nestjs/common';
import { NO_SAVED_STATES, type SavedStates } from '../domain/calculation/replay.js';
import { digestOf } from '../domain/calculation/digest.js';
import { decodeSnapshot } from '../domain/calculation/snapshot.js';
import { FamilyRegister } from '../domain/methodology/family-register.js';
import { METHODOLOGY_EVENT_TYPES, type MethodologyEvent } from '../domain/methodology/methodology-events.js';
import { IndexRecord, RECORD_EVENT_TYPES, type RecordEvent } from '../domain/record/index-record.js';
import { BlobStore } from './blob-store.js';
import { EventStore } from './event-store.js';
import { Follower } from './follower.js';
import { SnapshotStore } from './snapshot-store.js';

/** This process's copy of the index record. It may be ahead of the position asked for; every reading names its own. */
@Injectable()
export class Records {
  private readonly whole: Follower<RecordEvent, IndexRecord>;
  private readonly methodologies: Follower<MethodologyEvent, FamilyRegister>;

  constructor(
    store: EventStore,
    blobs: BlobStore,
    private readonly snapshots: SnapshotStore,
  ) {
    this.whole = new Follower(store, RECORD_EVENT_TYPES, new IndexRecord(blobs));
    this.methodologies = new Follower(store, METHODOLOGY_EVENT_TYPES, new FamilyRegister());
  }

  at(position: number): Promise<IndexRecord> {
    return this.whole.at(position);
  }

  /** The methodologies alone, which a new process can read without going through years of facts. */
  families(position: number): Promise<FamilyRegister> {
    return this.methodologies.at(position);
  }

  /** A family's stored snapshots. One that does not match its publication's digest is passed over. */
  async savedStates(record: IndexRecord, family: string): Promise<SavedStates> {
    const positions = await this.snapshots.positions(family);
    if (positions.size === 0) return NO_SAVED_STATES;
    return {
      has: (link) => positions.has(record.publicationOf(link)?.position ?? 0),
      load: async (link) => {
        const { position, digest } = record.publicationOf(link)!;
        const bytes = await this.snapshots.load(position);
        const state = bytes ? decodeSnapshot(bytes, link.rules, record.book.securities) : undefined;
        return state && digestOf(state) === digest ? state : undefined;
      },
    };
  }
}
