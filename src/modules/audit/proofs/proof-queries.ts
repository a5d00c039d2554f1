import { Readable } from 'node:stream';
import { Injectable } from '@nestjs/common';
import { canonicalText } from '../../../domain/base/canonical.js';
import { headerLeaf } from '../../../domain/base/events/event-header.js';
import { isEndorsed } from '../../../domain/base/events/signing-keys.js';
import { parseCheckpoint, verifierKey } from '../../../domain/base/proofs/checkpoint.js';
import { consistencyProofPlan, inclusionProofPlan } from '../../../domain/base/proofs/merkle-proofs.js';
import { rootOf, type Subtree } from '../../../domain/base/proofs/merkle-tree.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { BlobStore } from '../../../ledger/blob-store.js';
import { Checkpoints } from '../../../ledger/checkpoints.js';
import { EventStore } from '../../../ledger/event-store.js';
import { Ledger } from '../../../ledger/ledger.js';
import { ApprovalReader } from '../../../models/control-readers.js';
import { RecordReader } from '../../../models/record-reader.js';
import { eventView } from '../log/event-queries.js';
import type { CheckpointView, ConsistencyProofView, InclusionProofView, KeyView, ProofView } from './proofs.dto.js';

function checkpointView(note: string): CheckpointView {
  const { size, root } = parseCheckpoint(note);
  return { size, root: root.toString('base64'), note };
}

/** What an auditor asks for in order to check the ledger with tools of their own. */
@Injectable()
export class ProofQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly blobs: BlobStore,
    private readonly records: RecordReader,
    private readonly approvals: ApprovalReader,
    private readonly checkpoints: Checkpoints,
  ) {}

  async checkpoint(knownAt?: string): Promise<CheckpointView> {
    return checkpointView(await this.checkpoints.sign(await this.size(knownAt)));
  }

  async signed(knownAt?: string): Promise<CheckpointView[]> {
    const stored = await this.checkpoints.stored(await this.ledger.resolve(knownAt));
    return stored.map(({ note, signedAt }) => ({ ...checkpointView(note), signedAt: signedAt.toISOString() }));
  }

  async keys(knownAt?: string): Promise<KeyView[]> {
    const origin = await this.checkpoints.origin();
    const keys = await this.checkpoints.keys(await this.ledger.resolve(knownAt));
    return keys.map(({ data: { key, reason }, position, recordedAt, actor }, i) => ({
      ...{ key: verifierKey(origin, key), position, recordedAt, actor, reason },
      endorsed: isEndorsed(keys, i, origin),
      current: i === keys.length - 1,
    }));
  }

  async inclusion(position: number, knownAt?: string): Promise<InclusionProofView> {
    const size = await this.size(knownAt);
    if (!(position >= 1 && position <= size))
      throw new Refusal('not-found', `There is no event ${position}: the ledger ends at ${size}.`);
    const [stored] = await this.store.stored({ positions: [position] });
    const event = eventView(stored);
    const { origin, id } = (event.payload ?? {}) as { origin?: string; id?: string };
    const source = (await this.records.at(size)).facts.imports.get(origin ?? id ?? '')?.data;
    return {
      event,
      header: canonicalText(stored.header),
      leaf: headerLeaf(stored.header).toString('base64'),
      ...(event.payload && { salt: stored.salt, payload: stored.payload }),
      ...(await this.proof(inclusionProofPlan(position - 1, size), size)),
      files:
        source?.files.map(({ name, size, sha256 }, i) => ({ import: source.id, number: i + 1, name, size, sha256 })) ??
        [],
    };
  }

  async consistency(from: number, knownAt?: string): Promise<ConsistencyProofView> {
    const size = await this.size(knownAt);
    if (from > size) throw new Refusal('not-found', `The ledger has ${size} events, which is fewer than ${from}.`);
    const fromRoot = (await this.store.root(from)).toString('base64');
    return { from, fromRoot, ...(await this.proof(consistencyProofPlan(from, size), size)) };
  }

  /** A file exactly as its user supplied it. `number` counts from 1. */
  async sourceFile(id: string, number: number): Promise<{ name: string; content: Readable }> {
    const head = await this.ledger.resolve();
    const source =
      (await this.records.at(head)).facts.imports.get(id)?.data ?? (await this.approvals.at(head)).byId.get(id);
    const file = source?.files[number - 1];
    if (!source || !file) throw new Refusal('not-found', `There is no file ${number} of an import "${id}".`);
    const start = source.files.slice(0, number - 1).reduce((count, { parts }) => count + parts, 0);
    const { uncached } = this.blobs;
    async function* parts(hashes: readonly string[]): AsyncGenerator<Uint8Array> {
      for (const hash of hashes) yield* await uncached.read([hash]);
    }
    return { name: file.name, content: Readable.from(parts(source.bodies.files.slice(start, start + file.parts))) };
  }

  private async size(knownAt?: string): Promise<number> {
    const size = await this.ledger.resolve(knownAt);
    if (size === 0) throw new Refusal('not-found', 'The ledger had no events then.');
    return size;
  }

  private async proof(plan: readonly Subtree[][], size: number): Promise<ProofView> {
    const hashes = await this.store.subtrees(plan.flat());
    const proof = plan.map(({ length }) => rootOf(hashes.splice(0, length)).toString('base64'));
    return { size, root: (await this.store.root(size)).toString('base64'), proof };
  }
}
