import { gunzipSync } from 'node:zlib';
import { bodiesOf, type Recorded } from '../../domain/base/events/event.js';
import { saltedHash } from '../../domain/base/events/event-header.js';
import type { VaultErased } from '../../domain/base/events/ledger-events.js';
import { SequenceCheck } from '../../domain/base/events/sequence-check.js';
import type { SigningKeyAdded } from '../../domain/base/events/signing-keys.js';
import { openEvent } from '../../domain/base/events/upcasting.js';
import { originOf } from '../../domain/base/proofs/checkpoint.js';
import { type Hash, hashOf } from '../../domain/base/proofs/hash.js';
import type { VaultEntry } from '../../ledger/vault.js';
import type { PackedBody } from '../../ledger/write-bodies.js';
import { CheckpointCheck } from '../audit/verification/check-checkpoints.js';
import { type BACKUP_FORMAT, badBackup, type LineOf } from './backup-format.js';

function unzipped(stored: Buffer): Buffer {
  try {
    return gunzipSync(stored);
  } catch {
    return stored;
  }
}

/** Checks each line of a backup against the hashes that it must match, and turns it into what is stored. */
export class BackupCheck {
  private readonly sequence = new SequenceCheck();
  /** Bodies that an event names and no line has yet supplied, each with the first position that names it. */
  private readonly awaited = new Map<Hash, number>();
  private readonly erased = new Set<Hash>();
  private readonly keys: Recorded<SigningKeyAdded>[] = [];

  constructor(
    private readonly file: string,
    readonly opening: LineOf<typeof BACKUP_FORMAT>,
  ) {}

  /** Returns the subtrees that end at the event. */
  event({ header, salt, payload }: LineOf<'event'>, row: number): Buffer[] {
    const subtrees = this.sequence.next(header);
    if (this.sequence.problems.length > 0) throw badBackup(this.file, row, this.sequence.problems[0].message);
    if (saltedHash(salt, payload) !== header.payloadHash) {
      throw badBackup(this.file, row, `the payload of event ${header.position} has been altered`);
    }
    const event = openEvent<SigningKeyAdded | VaultErased>({ header, payload });
    for (const hash of bodiesOf(event.data)) if (!this.awaited.has(hash)) this.awaited.set(hash, header.position);
    if (event.type === 'SigningKeyAdded') this.keys.push(event);
    if (event.type === 'VaultErased') for (const entry of event.data.entries) this.erased.add(entry);
    return subtrees;
  }

  blob({ hash, gzip, content }: LineOf<'blob'>, row: number): PackedBody {
    const stored = Buffer.from(content, 'base64');
    const unpacked = gzip ? unzipped(stored) : stored;
    if (hashOf(unpacked) !== hash || (gzip && unpacked === stored)) {
      throw badBackup(this.file, row, `the body ${hash} has been altered`);
    }
    this.awaited.delete(hash);
    return { hash, compressed: gzip, stored };
  }

  vault({ hash, salt, content: encoded }: LineOf<'vault'>, row: number): VaultEntry {
    const content = Buffer.from(encoded, 'base64');
    if (saltedHash(salt, content) !== hash) throw badBackup(this.file, row, `the vault entry ${hash} has been altered`);
    if (this.erased.has(hash)) throw badBackup(this.file, row, `the ledger has erased the vault entry ${hash}`);
    return { hash, salt, content };
  }

  /** `rootAt` gives the Merkle root of so many of the events that have been checked. */
  async finish(
    stored: readonly LineOf<'checkpoint'>[],
    held: string | undefined,
    rootAt: (size: number) => Promise<Hash>,
  ): Promise<void> {
    const refuse = (cause: string): never => {
      throw badBackup(this.file, undefined, cause.replace(/\.$/, ''));
    };
    const { sequence, opening } = this;
    sequence.finish();
    if (sequence.problems.length > 0) refuse(sequence.problems[0].message);
    if (
      opening.size === 0 ||
      sequence.tree.size !== opening.size ||
      sequence.tree.root.toString('hex') !== opening.root
    ) {
      refuse('its events are not those that its first line says');
    }
    for (const [hash, position] of this.awaited) refuse(`the body ${hash}, which event ${position} names, is missing`);

    const notes = new CheckpointCheck(stored, held);
    for (const { size, root, witness } of notes.claims) {
      if (size > opening.size) refuse(`it ends at ${opening.size}, but ${witness} saw the ledger reach ${size}`);
      if (root !== (await rootAt(size))) refuse(`the events through ${size} are not those that ${witness} saw`);
    }
    for (const { message } of notes.signatureProblems(originOf(opening.ledger), this.keys)) refuse(message);
  }
}
