import { bodiesOf } from '../../../domain/base/events/event.js';
import { saltedHash } from '../../../domain/base/events/event-header.js';
import { SequenceCheck } from '../../../domain/base/events/sequence-check.js';
import { openEvent } from '../../../domain/base/events/upcasting.js';
import { groupBy } from '../../../domain/base/grouping.js';
import type { Hash } from '../../../domain/base/proofs/hash.js';
import { type Problem, problemAt } from '../../../domain/base/proofs/problem.js';
import { type IndexRecord, RECORD_EVENT_TYPES, type RecordEvent } from '../../../domain/record/index-record.js';
import type { Progress } from '../../../ledger/caller.js';
import type { EventStore } from '../../../ledger/event-store.js';
import type { UnreplayedBodies } from './check-bodies.js';

/** A Merkle root that something outside the events table says the ledger had. */
export interface ClaimedRoot {
  readonly size: number;
  readonly root: Hash;
  /** Who says so, such as "the publications projection". */
  readonly witness: string;
}

export interface CheckedEvents {
  readonly problems: Problem[];
  readonly count: number;
  readonly root: Hash;
  /** Each body that an event names, with the first position that does. */
  readonly bodies: Map<Hash, number>;
  readonly unreplayed: UnreplayedBodies;
}

/** Hashes every event again, and gives those that bear on a level to `record`, for as long as all is well. */
export async function checkEvents(
  store: EventStore,
  head: number,
  claims: readonly ClaimedRoot[],
  record: IndexRecord,
  progress: Progress,
): Promise<CheckedEvents> {
  const sequence = new SequenceCheck();
  const { problems, tree } = sequence;
  const bodies = new Map<Hash, number>();
  const unreplayed: UnreplayedBodies = { files: [], others: [] };
  const claimsBySize = groupBy(claims, ({ size }) => size);
  const recorded = new Set<string>(RECORD_EVENT_TYPES);

  for await (const page of store.pages({ through: head })) {
    for (const stored of page) {
      const { header, salt, payload } = stored;
      const { position } = header;
      const before = problems.length;
      const subtrees = Buffer.concat(sequence.next(header)).toString('hex');
      if (!stored.tree.startsWith(subtrees.slice(0, 64))) {
        problems.splice(before, Infinity, problemAt(position, 'its header has been altered'));
      } else if (saltedHash(salt, payload) !== header.payloadHash) {
        problems.push(problemAt(position, 'its payload has been altered'));
      } else if (problems.length === 0 && stored.tree !== subtrees) {
        const first = position - 2 ** (firstDifference(stored.tree, subtrees) >> 6) + 1;
        problems.push(problemAt(first, `it, or an event after it through ${position}, was altered and hashed again`));
      }
      if (problems.length > 0) continue;

      for (const { root, witness } of claimsBySize.get(position) ?? []) {
        if (root !== tree.root.toString('hex')) {
          problems.push(problemAt(position, `the events through here are not those that ${witness} saw`));
        }
      }
      const event = openEvent<RecordEvent>(stored);
      for (const hash of bodiesOf(event.data)) if (!bodies.has(hash)) bodies.set(hash, position);
      if (event.type === 'ImportRecorded') for (const part of event.data.bodies.files) unreplayed.files.push(part);
      if (event.type === 'PricesRecorded') unreplayed.others.push(event.data.bodies.details);
      if (event.type === 'DayPublished') unreplayed.others.push(event.data.bodies.figures);
      if (recorded.has(event.type)) record.record(event);
    }
    progress('Checking events', tree.size, head);
  }

  sequence.finish();
  const longest = claims.toSorted((a, b) => b.size - a.size).at(0);
  if (longest && longest.size > head && !problems.some(({ position }) => position === head + 1)) {
    problems.push(problemAt(head + 1, `it is missing: ${longest.witness} saw the ledger reach ${longest.size}`));
  }
  return { problems, count: tree.size, root: tree.root.toString('hex'), bodies, unreplayed };
}

function firstDifference(a: string, b: string): number {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  return at;
}
