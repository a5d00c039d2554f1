import type { Instant } from '../calendar/instant.js';
import { canonicalText } from '../canonical.js';
import { type Hash, hashOf } from '../proofs/hash.js';
import { leafHash } from '../proofs/merkle-tree.js';
import type { Visibility } from './event.js';

/** The version of the header layout and of the way in which it is hashed. */
export const HEADER_FORMAT = 1;

/** What the Merkle tree commits to for one event. It can be shown while the payload is withheld. */
export interface EventHeader {
  readonly format: number;
  readonly ledger: string;
  readonly position: number;
  /** The position of the last event that the same command appended. */
  readonly batchEnd: number;
  readonly type: string;
  readonly schemaVersion: number;
  readonly stream: string;
  readonly streamVersion: number;
  readonly recordedAt: Instant;
  readonly actor: string;
  /** The command that appended the event. */
  readonly cause: string;
  readonly visibility: Visibility;
  readonly payloadHash: Hash;
}

/** An event as it is stored and hashed. */
export interface SealedEvent {
  readonly header: EventHeader;
  /** Random bytes in hexadecimal, so that a withheld payload cannot be guessed from its hash. */
  readonly salt: string;
  /** RFC 8785 text. */
  readonly payload: string;
}

export function saltedHash(salt: string, content: string | Uint8Array): Hash {
  return hashOf(Buffer.from(salt, 'hex'), content);
}

/** For a flat object of text and whole numbers, JSON with its keys in order is the canonical text, and far quicker. */
function headerText(header: EventHeader): string {
  const { actor, batchEnd, cause, format, ledger, payloadHash, position, recordedAt, schemaVersion, stream } = header;
  const { streamVersion, type, visibility } = header;
  // prettier-ignore
  const ordered = {
    actor, batchEnd, cause, format, ledger, payloadHash, position, recordedAt, schemaVersion, stream, streamVersion,
    type, visibility,
  };
  for (const name in header) if (!(name in ordered)) return canonicalText(header);
  return JSON.stringify(ordered);
}

export function headerLeaf(header: EventHeader): Buffer {
  return leafHash(headerText(header));
}
