import { MerkleTree } from '../proofs/merkle-tree.js';
import { type Problem, problemAt } from '../proofs/problem.js';
import { type EventHeader, HEADER_FORMAT, headerLeaf } from './event-header.js';

/** Checks that headers, given in order, form one unbroken ledger, and builds the Merkle tree over them. */
export class SequenceCheck {
  readonly problems: Problem[] = [];
  readonly tree = new MerkleTree();
  private previous?: EventHeader;
  private readonly streams = new Map<string, number>();

  /** Returns the hashes of the subtrees that end at this header. They mean nothing once an event was missing. */
  next(header: EventHeader): Buffer[] {
    const { position } = header;
    const expected = (this.previous?.position ?? 0) + 1;
    if (position !== expected) {
      const more = position - expected > 1 ? `, and so are those after it through ${position - 1}` : '';
      this.problems.push(problemAt(expected, `it is missing${more}`));
    } else if (this.problems.length === 0) {
      const flaw = this.flawIn(header);
      if (flaw) this.problems.push(problemAt(position, flaw));
    }
    this.streams.set(header.stream, header.streamVersion);
    this.previous = header;
    return this.tree.append(headerLeaf(header));
  }

  /** Call it after the last header. */
  finish(): void {
    const last = this.previous;
    if (last && last.batchEnd > last.position) {
      this.problems.push(problemAt(last.position + 1, `it is missing from a batch that ends at ${last.batchEnd}`));
    }
  }

  private flawIn(header: EventHeader): string | undefined {
    const { previous } = this;
    if (header.format !== HEADER_FORMAT) return `its header has the unknown format ${header.format}`;
    if (header.batchEnd < header.position) return 'its batch ends before it';
    if (header.streamVersion !== (this.streams.get(header.stream) ?? 0) + 1)
      return 'its stream version is out of order';
    if (!previous) return header.type === 'LedgerStarted' ? undefined : 'it does not start a ledger';
    if (header.ledger !== previous.ledger) return 'it belongs to another ledger';
    if (header.recordedAt <= previous.recordedAt) return 'it was not recorded after the event before it';
    const isInBatch = previous.batchEnd > previous.position;
    return isInBatch && header.batchEnd !== previous.batchEnd ? 'it breaks into a batch' : undefined;
  }
}
