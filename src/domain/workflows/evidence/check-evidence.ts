import { headerLeaf, saltedHash } from '../../base/events/event-header.js';
import type { BodySource, Recorded } from '../../base/events/event.js';
import { SequenceCheck } from '../../base/events/sequence-check.js';
import { flawInCheckpoint, keyAt, leadsTo, type SigningKeyAdded } from '../../base/events/signing-keys.js';
import { openEvent } from '../../base/events/upcasting.js';
import { isSignedBy, originOf, parseCheckpoint, parseVerifierKey, verifierKey } from '../../base/proofs/checkpoint.js';
import { hashOf } from '../../base/proofs/hash.js';
import { provesInclusion } from '../../base/proofs/merkle-proofs.js';
import { type Problem, problemAt } from '../../base/proofs/problem.js';
import { Refusal } from '../../base/refusal.js';
import { underlyingIndexes } from '../../engine/settings/strategy.js';
import { IndexRecord, RECORD_EVENT_TYPES, type RecordEvent } from '../../record/index-record.js';
import { mustDisclose } from './disclosure.js';
import { type DisclosedEvent, type Evidence, readEvidence, type Seal, sealedText } from './evidence-file.js';
import { type ProvenLevel, recalculatePeriod } from './recalculate-period.js';

/** What the auditor holds from elsewhere. */
export interface TrustedInputs {
  readonly key?: string;
  readonly checkpoint?: string;
}

export interface EvidenceReport {
  readonly ok: boolean;
  readonly problems: readonly Problem[];
  readonly index?: string;
  readonly from?: string;
  readonly to?: string;
  readonly ledger?: string;
  readonly sandbox?: boolean;
  /** How many events the checkpoint covers, and when the last was recorded. */
  readonly events?: number;
  readonly knownAt?: string;
  readonly withheld?: number;
  readonly key?: string;
  readonly levels: readonly ProvenLevel[];
  /** Imports and retractions that stated something about these days after they were first published. */
  readonly lateOrigins: readonly string[];
  /** What the file cannot prove by itself. */
  readonly limits: readonly string[];
}

function refuse({ message }: Pick<Problem, 'message'>): never {
  throw new Refusal('damaged-ledger', message);
}

/** The index record of those events whose payloads are shown. */
export function recordOf(events: readonly DisclosedEvent[], bodies: BodySource): IndexRecord {
  const record = new IndexRecord(bodies);
  const types = new Set<string>(RECORD_EVENT_TYPES);
  for (const event of events)
    if ('payload' in event && types.has(event.header.type)) record.record(openEvent<RecordEvent>(event));
  return record;
}

function bodiesIn({ bodies }: Evidence): BodySource {
  for (const [hash, content] of bodies)
    if (hashOf(content) !== hash) refuse({ message: `The body ${hash} has been altered.` });
  const take = (hash: string): Uint8Array =>
    bodies.get(hash) ?? refuse({ message: `The body ${hash} is needed, and has been left out.` });
  return { read: (hashes) => Promise.resolve().then(() => hashes.map(take)) };
}

/** Checks the headers against the checkpoints, and each payload against its header. Returns the key that signed. */
function checkSignatures({ claim, events, proofs, seal }: Evidence & { seal: Seal }, trusted: TrustedInputs): string {
  const checkpoint = parseCheckpoint(claim.checkpoint);
  const held = trusted.checkpoint === undefined ? undefined : parseCheckpoint(trusted.checkpoint);
  const sequence = new SequenceCheck();
  const keys: Recorded<SigningKeyAdded>[] = [];
  for (const event of events) {
    const { header } = event;
    sequence.next(header);
    if (sequence.problems.length > 0) refuse(sequence.problems[0]);
    if (header.position === held?.size && !sequence.tree.root.equals(held.root)) {
      refuse({ message: `The first ${held.size} events are not those of the checkpoint that you hold.` });
    }
    if (!('payload' in event)) continue;
    if (saltedHash(event.salt, event.payload) !== header.payloadHash)
      refuse(problemAt(header.position, 'its payload has been altered'));
    if (header.type === 'SigningKeyAdded') keys.push(openEvent(event));
  }
  sequence.finish();
  if (sequence.problems.length > 0) refuse(sequence.problems[0]);
  if (sequence.tree.size !== checkpoint.size || !sequence.tree.root.equals(checkpoint.root)) {
    refuse({ message: "The file's headers are not those that its checkpoint signs." });
  }
  if (held && held.size > checkpoint.size) {
    refuse({
      message: `The file ends at position ${checkpoint.size}, before the checkpoint that you hold, at ${held.size}.`,
    });
  }

  const origin = originOf(events[0].header.ledger);
  for (const [name, each] of [
    ["The file's checkpoint", checkpoint],
    ['Your checkpoint', held],
  ] as const) {
    const flaw = each && flawInCheckpoint(each, origin, keys);
    if (flaw) refuse({ message: `${name} fails: ${flaw}.` });
  }
  const key = keyAt(keys, checkpoint.size)!;
  if (!isSignedBy(sealedText(seal.sha256), Buffer.from(seal.signature, 'base64'), key)) {
    refuse({ message: "The seal is not by the ledger's key: the file has been altered." });
  }
  const own = trusted.key === undefined ? undefined : parseVerifierKey(trusted.key);
  if (own && !(own.name === origin && leadsTo(keys, origin, own.key, key))) {
    refuse({
      message: 'The file is signed neither by the key that you hold, nor by one to which that key handed over.',
    });
  }
  for (const [position, hashes] of proofs) {
    const proof = hashes.map((hash) => Buffer.from(hash, 'base64'));
    if (!provesInclusion(proof, headerLeaf(events[position - 1].header), position - 1, checkpoint))
      refuse(problemAt(position, 'its proof is wrong'));
  }
  return verifierKey(origin, key);
}

function limitsOf({ claim, states, events }: Evidence, record: IndexRecord, trusted: TrustedInputs): string[] {
  const { position, recordedAt } = events[events.length - 1].header;
  const hasReviews = events.some(({ header }) => header.type === 'ReviewCompleted');
  return [
    record.ledger.mode === 'sandbox' &&
      'This is from a sandbox, whose clock and actors anyone can set. It is no official record.',
    !trusted.key &&
      !trusted.checkpoint &&
      'The signing key is taken from the file itself. Give --key, or a --checkpoint that you kept, to show whose it is.',
    !trusted.checkpoint &&
      "The key's holder could have signed another history too. A checkpoint that you kept at the time rules that out up to its size.",
    `It says nothing of what was recorded after position ${position} (${recordedAt}), such as a later restatement.`,
    states.size > 0 &&
      "An opening state matches its published digest, which covers members and levels. Other securities' figures, rates and tax rates in it are borne out only as far as the period uses them.",
    hasReviews && 'Review outcomes are applied as recorded. Only verify, on the whole ledger, runs the reviews again.',
    underlyingIndexes(record.families.index(claim.index, position).family.latest.methodology.strategy).length > 0 &&
      "An underlying index's levels are taken as published. Its own evidence file calculates them again.",
    'It shows that the levels follow from the recorded inputs, not that those inputs were true.',
  ].filter((limit) => typeof limit === 'string');
}

/** Checks an evidence file, and calculates its levels again, with no database and no network. */
export async function checkEvidence(
  chunks: AsyncIterable<Uint8Array>,
  trusted: TrustedInputs = {},
): Promise<EvidenceReport> {
  try {
    const evidence = await readEvidence(chunks);
    const { claim, events, states } = evidence;
    const key = checkSignatures(evidence, trusted);
    const hidden = (family: string): void => {
      const event = events.find((one) => !('payload' in one) && mustDisclose(one.header, family));
      if (event)
        refuse(
          problemAt(
            event.header.position,
            `its payload is withheld, but a ${event.header.type} may bear on these levels`,
          ),
        );
    };
    hidden('');
    const record = recordOf(events, bodiesIn(evidence));
    hidden(record.families.index(claim.index, events.length).family.id);

    const { index, from, to } = claim;
    return {
      ...{
        ok: true,
        problems: [],
        index,
        from,
        to,
        ledger: record.ledger.id,
        sandbox: record.ledger.mode === 'sandbox',
        key,
      },
      events: events.length,
      knownAt: events[events.length - 1].header.recordedAt,
      withheld: events.filter((event) => !('payload' in event)).length,
      ...(await recalculatePeriod(record, claim, events.length, states)),
      limits: limitsOf(evidence, record, trusted),
    };
  } catch (error) {
    // Whatever a hostile file makes go wrong, it has proved nothing.
    const message = error instanceof Refusal ? error.message : `The file is malformed: ${(error as Error).message}`;
    return { ok: false, problems: [{ message }], levels: [], lateOrigins: [], limits: [] };
  }
}
