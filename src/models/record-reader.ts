import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { FamilyRegister } from '../domain/engine/methodology/family-register.js';
import {
  METHODOLOGY_EVENT_TYPES,
  METHODOLOGY_STREAM,
  type MethodologyEvent,
} from '../domain/engine/methodology/methodology-events.js';
import { type Link, NO_SAVED_STATES, type SavedStates } from '../domain/engine/replay/replay.js';
import { reviewStream } from '../domain/engine/review/outcomes/review-events.js';
import { digestOf } from '../domain/engine/state/digest.js';
import type { FamilyState } from '../domain/engine/state/family-state.js';
import { decodeSnapshot } from '../domain/engine/state/snapshot.js';
import { CALENDARS_STREAM, FACT_STREAMS, factStream } from '../domain/facts/fact-events.js';
import { FACT_KINDS } from '../domain/facts/input-rows.js';
import {
  ENGINE_EVENT_TYPES,
  type EngineEvent,
  EngineRegister,
  EngineSchedule,
} from '../domain/record/engine-register.js';
import { IndexRecord, RECORD_EVENT_TYPES, type RecordEvent } from '../domain/record/index-record.js';
import { publicationStream } from '../domain/record/publication.js';
import { RESTATEMENTS_STREAM } from '../domain/record/restatement-register.js';
import { BlobStore } from '../ledger/blob-store.js';
import { EventStore } from '../ledger/event-store.js';
import { Follower } from '../ledger/follower.js';
import { noteRead } from '../ledger/read-streams.js';
import { SnapshotStore } from './snapshot-store.js';

/** How many securities the decoded snapshots may hold between them: about 200 MB. */
const DECODED_SECURITIES = 1_500_000;

/** The facts that may arrive all day. Slow work that does not rest on the latest of them ignores these streams. */
export const MARKET_DATA_STREAMS = FACT_KINDS.filter((kind) => kind !== 'securities' && kind !== 'calendars').map(
  factStream,
);

/** This process's copy of the index record. It may be ahead of the position asked for; every reading names its own. */
@Injectable()
export class RecordReader {
  private readonly whole: Follower<RecordEvent, IndexRecord>;
  private readonly methodologies: Follower<MethodologyEvent, FamilyRegister>;
  private readonly engineVersions: Follower<EngineEvent, EngineRegister>;
  private readonly decoded = new LRUCache<Link, FamilyState>({
    maxSize: DECODED_SECURITIES,
    sizeCalculation: ({ market }) => market.close.length + 1000,
  });

  constructor(
    store: EventStore,
    blobs: BlobStore,
    private readonly snapshots: SnapshotStore,
  ) {
    this.whole = new Follower(store, RECORD_EVENT_TYPES, new IndexRecord(blobs));
    this.methodologies = new Follower(store, METHODOLOGY_EVENT_TYPES, new FamilyRegister());
    this.engineVersions = new Follower(store, ENGINE_EVENT_TYPES, new EngineRegister());
  }

  async at(position: number): Promise<IndexRecord> {
    const record = await this.whole.at(position);
    noteRead([...FACT_STREAMS, CALENDARS_STREAM, METHODOLOGY_STREAM, RESTATEMENTS_STREAM]);
    noteRead(record.families.families(position).flatMap(({ id }) => [publicationStream(id), reviewStream(id)]));
    return record;
  }

  /** The methodologies alone, which a new process can read without going through years of facts. */
  families(position: number): Promise<FamilyRegister> {
    noteRead([METHODOLOGY_STREAM]);
    return this.methodologies.at(position);
  }

  /** Likewise the engines alone. */
  async engines(position: number): Promise<EngineSchedule> {
    noteRead([METHODOLOGY_STREAM]);
    return (await this.engineVersions.at(position)).at(position);
  }

  /** A family's stored snapshots. One that does not match its publication's digest is passed over. */
  async savedStates(record: IndexRecord, family: string): Promise<SavedStates> {
    const positions = await this.snapshots.positions(family);
    if (positions.size === 0) return NO_SAVED_STATES;
    return {
      has: (link) => positions.has(record.publicationOf(link)?.position ?? 0),
      load: async (link) => (this.decoded.get(link) ?? (await this.decode(record, link)))?.fork(),
    };
  }

  private async decode(record: IndexRecord, link: Link): Promise<FamilyState | undefined> {
    const { position, digest } = record.publicationOf(link)!;
    const bytes = await this.snapshots.load(position);
    const state = bytes ? decodeSnapshot(bytes, link.rules, record.facts.securities, link.parentCourse) : undefined;
    if (!state || digestOf(state) !== digest) return undefined;
    // Planned once here, the roll-up serves every fork.
    void state.rollUp;
    this.decoded.set(link, state);
    return state;
  }
}
