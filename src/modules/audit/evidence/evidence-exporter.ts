import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import type { BodySource } from '../../../domain/base/events/event.js';
import type { Hash } from '../../../domain/base/proofs/hash.js';
import { inclusionProofPlan } from '../../../domain/base/proofs/merkle-proofs.js';
import { rootOf } from '../../../domain/base/proofs/merkle-tree.js';
import { type Link, Replay } from '../../../domain/engine/replay/replay.js';
import { encodeSnapshot } from '../../../domain/engine/state/snapshot.js';
import { engineOf } from '../../../domain/engine/versions.js';
import type { IndexRecord } from '../../../domain/record/index-record.js';
import { withAncestors } from '../../../domain/record/parentage.js';
import { recordOf } from '../../../domain/workflows/evidence/check-evidence.js';
import { mustDisclose, supportingEvents } from '../../../domain/workflows/evidence/disclosure.js';
import {
  type Claim,
  type DisclosedEvent,
  EVIDENCE_FORMAT,
  writeEvidence,
} from '../../../domain/workflows/evidence/evidence-file.js';
import { type Period, periodOf, recalculatePeriod } from '../../../domain/workflows/evidence/recalculate-period.js';
import { BlobStore } from '../../../ledger/blob-store.js';
import { Checkpoints } from '../../../ledger/checkpoints.js';
import { EventStore, type StoredEvent } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { EvidenceQuery } from './evidence.dto.js';

function proofOf(events: readonly StoredEvent[], position: number): string[] {
  return inclusionProofPlan(position - 1, events.length).map((subtrees) => {
    const hashes = subtrees.map(({ last, height }) =>
      Buffer.from(events[last - 1].tree.slice(64 * height, 64 * height + 64), 'hex'),
    );
    return rootOf(hashes).toString('base64');
  });
}

/** Writes one file with all that a period's levels depend on. */
@Injectable()
export class EvidenceExporter {
  constructor(
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly blobs: BlobStore,
    private readonly records: RecordReader,
    private readonly checkpoints: Checkpoints,
  ) {}

  async export(index: string, { from, to, knownAt }: EvidenceQuery): Promise<Readable> {
    const size = await this.ledger.resolve(knownAt);
    const record = await this.records.at(size);
    const period = periodOf(record, { index, from, to }, size);
    const claim: Claim = { format: EVIDENCE_FORMAT, index, from, to, checkpoint: await this.checkpoints.sign(size) };

    const stored = await this.store.stored({ through: size });
    const supporting = supportingEvents(stored, period.family);
    // A derived family's days are calculated along its ancestors' records.
    const isFollowing = period.official.some(
      ({ manifest }) => engineOf(manifest.engine).followsParent || manifest.underlyings,
    );
    const own = record.families.family(period.family, size)!;
    const line = isFollowing ? withAncestors(record, [own], size) : [own];
    const events = stored.map(({ header, salt, payload }): DisclosedEvent => {
      const isShown = line.some(({ id }) => mustDisclose(header, id)) || supporting.has(header.position);
      return isShown ? { header, salt, payload } : { header, withheld: true };
    });
    const publications = period.official.slice(period.first, period.last + 1);
    const proofs = new Map(publications.map(({ position }) => [position, proofOf(stored, position)]));

    // Check it as the auditor will, and keep each body that the check reads.
    const states = await this.openingStates(record, period);
    const bodies = new Map<Hash, Uint8Array>();
    const keeping: BodySource = {
      read: async (hashes) => {
        const contents = await this.blobs.read(hashes);
        hashes.forEach((hash, i) => bodies.set(hash, contents[i]));
        return contents;
      },
    };
    await recalculatePeriod(recordOf(events, keeping), claim, size, states);
    const evidence = {
      claim,
      events,
      proofs,
      states,
      bodies: new Map([...bodies].sort(([a], [b]) => (a < b ? -1 : 1))),
    };
    return Readable.from(writeEvidence(evidence, await this.checkpoints.key(size)), { objectMode: false });
  }

  /** The state on the eve of the period, and earlier ones where the period takes up facts about earlier days. */
  private async openingStates(
    record: IndexRecord,
    { family, official, first, last }: Period,
  ): Promise<Map<number, Uint8Array>> {
    const chain = await record.chainOf(official);
    const source = new Replay(record.facts, await this.records.savedStates(record, family));
    const states = new Map<number, Uint8Array>();
    const replay = new Replay(record.facts, {
      has: ({ day }: Link) => day < official[first].day,
      load: async (link) => {
        const state = await source.stateAfter(chain, chain.indexOf(link));
        states.set(record.publicationOf(link)!.position, encodeSnapshot(state));
        return state.copy();
      },
    });
    replay.lookAheadTo(official[last].day);
    for (let place = first; place <= last; place++) await replay.calculate(chain, place);
    return states;
  }
}
