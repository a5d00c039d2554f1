import { flawInCheckpoint, type KeyHistory } from '../../../domain/base/events/signing-keys.js';
import { type Checkpoint, parseCheckpoint } from '../../../domain/base/proofs/checkpoint.js';
import type { Problem } from '../../../domain/base/proofs/problem.js';
import type { ClaimedRoot } from './check-events.js';

/** The ledger's own copies of its checkpoints, and one that the caller kept. */
export class CheckpointCheck {
  private readonly notes: { readonly checkpoint: Checkpoint; readonly witness: string }[] = [];
  private readonly unreadable: Problem[] = [];

  constructor(stored: readonly { size: number; note: string }[], held?: string) {
    if (held !== undefined) this.notes.push({ checkpoint: parseCheckpoint(held), witness: 'your checkpoint' });
    for (const { size, note } of stored) {
      try {
        this.notes.push({ checkpoint: parseCheckpoint(note), witness: 'a stored checkpoint' });
      } catch {
        this.unreadable.push({ position: size, message: `The stored checkpoint of size ${size} has been altered.` });
      }
    }
  }

  get claims(): ClaimedRoot[] {
    return this.notes.map(({ checkpoint: { size, root }, witness }) => ({ size, root: root.toString('hex'), witness }));
  }

  signatureProblems(origin: string, keys: KeyHistory): Problem[] {
    const flawed = this.notes.flatMap(({ checkpoint, witness }) => {
      const flaw = flawInCheckpoint(checkpoint, origin, keys);
      return flaw
        ? { position: checkpoint.size, message: `At size ${checkpoint.size}, ${witness} fails: ${flaw}.` }
        : [];
    });
    return [...flawed, ...this.unreadable];
  }
}
