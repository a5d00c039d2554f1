import type { KeyObject } from 'node:crypto';
import { type Checkpoint, isSignedBy, type PublicKey, publicKeyOf, signText } from '../proofs/checkpoint.js';
import type { NewEvent, Recorded } from './event.js';

export const KEYS_STREAM = 'keys';

/** From here on, checkpoints are signed with this key. Only its public half is ever in the database. */
export interface SigningKeyAdded {
  readonly type: 'SigningKeyAdded';
  readonly data: {
    readonly key: PublicKey;
    readonly reason: string;
    /** The previous key's signature over the new one, in base64. Null for the first, and where that key was lost. */
    readonly endorsement: string | null;
  };
}

export type KeyHistory = readonly Recorded<SigningKeyAdded>[];

function handover(origin: string, key: PublicKey): string {
  return `indexledger key rotation\n${origin}\n${key}\n`;
}

export function keyAdded(
  key: KeyObject,
  reason: string,
  previous?: { origin: string; key: KeyObject },
): NewEvent<SigningKeyAdded> {
  const publicKey = publicKeyOf(key);
  const endorsement = previous ? signText(handover(previous.origin, publicKey), previous.key).toString('base64') : null;
  return {
    type: 'SigningKeyAdded',
    stream: KEYS_STREAM,
    visibility: 'public',
    data: { key: publicKey, reason, endorsement },
  };
}

/** The key that was in force when a ledger had this many events. */
export function keyAt(keys: KeyHistory, size: number): PublicKey | undefined {
  return keys.findLast(({ position }) => position <= size)?.data.key;
}

export function isEndorsed(keys: KeyHistory, place: number, origin: string): boolean {
  const { key, endorsement } = keys[place].data;
  const signature = Buffer.from(endorsement ?? '', 'base64');
  return place > 0 && endorsement !== null && isSignedBy(handover(origin, key), signature, keys[place - 1].data.key);
}

/** Whether someone who trusts one key has reason to trust another: each rotation between them was endorsed. */
export function leadsTo(keys: KeyHistory, origin: string, trusted: PublicKey, key: PublicKey): boolean {
  const [from, to] = [trusted, key].map((wanted) => keys.findIndex(({ data }) => data.key === wanted));
  return (
    from >= 0 && from <= to && keys.slice(from + 1, to + 1).every((_, i) => isEndorsed(keys, from + 1 + i, origin))
  );
}

/** Why a checkpoint is not one of this ledger's, if it is not. Its root is for the caller to compare. */
export function flawInCheckpoint(checkpoint: Checkpoint, origin: string, keys: KeyHistory): string | undefined {
  if (checkpoint.origin !== origin) return `it is of another ledger, ${checkpoint.origin}`;
  const key = keyAt(keys, checkpoint.size);
  if (key && checkpoint.note.isSignedBy(origin, key)) return undefined;
  return `it is not signed by the key that this ledger had at position ${checkpoint.size}`;
}
