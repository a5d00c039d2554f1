import { createHash, type KeyObject } from 'node:crypto';
import type { IsoDate } from '../../base/calendar/day.js';
import { canonicalText } from '../../base/canonical.js';
import type { EventHeader } from '../../base/events/event-header.js';
import { signText } from '../../base/proofs/checkpoint.js';
import type { Hash } from '../../base/proofs/hash.js';
import { Refusal } from '../../base/refusal.js';

export const EVIDENCE_FORMAT = 'indexledger-evidence/1';

/** What the file is evidence of. */
export interface Claim {
  readonly format: typeof EVIDENCE_FORMAT;
  readonly index: string;
  readonly from: IsoDate;
  readonly to: IsoDate;
  /** A signed note over every header in the file. */
  readonly checkpoint: string;
}

/** An event whose payload is withheld has neither salt nor payload. */
export type DisclosedEvent = { readonly header: EventHeader } & (
  { readonly salt: string; readonly payload: string } | { readonly withheld: true }
);

export interface Evidence {
  readonly claim: Claim;
  readonly events: readonly DisclosedEvent[];
  /** Inclusion proofs in base64, by position, with which one publication can be passed on without the rest. */
  readonly proofs: ReadonlyMap<number, readonly string[]>;
  /** The states after some publications before the period, by position. */
  readonly states: ReadonlyMap<number, Uint8Array>;
  readonly bodies: ReadonlyMap<Hash, Uint8Array>;
}

/** The hash of every byte before the last line, and a signature over it. */
export interface Seal {
  readonly sha256: Hash;
  readonly signature: string;
}

export function sealedText(sha256: Hash): string {
  return `${EVIDENCE_FORMAT} seal\n${sha256}\n`;
}

function base64(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');
}

function* linesOf({ claim, events, proofs, states, bodies }: Evidence): Generator<object> {
  yield { claim };
  for (const event of events) yield { event };
  for (const [position, hashes] of proofs) yield { proof: { position, hashes } };
  for (const [position, content] of states) yield { state: { position, content: base64(content) } };
  for (const [sha256, content] of bodies) yield { body: { sha256, content: base64(content) } };
}

/** JSON Lines: one record a line, each under the name of its kind, and a seal last. */
export function* writeEvidence(evidence: Evidence, key: KeyObject): Generator<string> {
  const hash = createHash('sha256');
  for (const record of linesOf(evidence)) {
    const line = `${canonicalText(record)}\n`;
    hash.update(line);
    yield line;
  }
  const sha256 = hash.digest('hex');
  yield `${canonicalText({ seal: { sha256, signature: base64(signText(sealedText(sha256), key)) } })}\n`;
}

interface Line {
  readonly claim?: Claim;
  readonly event?: DisclosedEvent;
  readonly proof?: { position: number; hashes: string[] };
  readonly state?: { position: number; content: string };
  readonly body?: { sha256: Hash; content: string };
  readonly seal?: Seal;
}

async function* splitLines(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let pending: Uint8Array[] = [];
  for await (const chunk of chunks) {
    let start = 0;
    for (let end = chunk.indexOf(10); end >= 0; end = chunk.indexOf(10, start)) {
      yield Buffer.concat([...pending, chunk.subarray(start, end + 1)]);
      [pending, start] = [[], end + 1];
    }
    if (start < chunk.length) pending.push(chunk.subarray(start));
  }
  if (pending.length > 0) yield Buffer.concat(pending);
}

/** Reads a file and checks that it is whole. Who sealed it, and whether it is true, is for `checkEvidence`. */
export async function readEvidence(chunks: AsyncIterable<Uint8Array>): Promise<Evidence & { readonly seal: Seal }> {
  const hash = createHash('sha256');
  const read = {
    events: [] as DisclosedEvent[],
    proofs: new Map<number, string[]>(),
    states: new Map<number, Uint8Array>(),
    bodies: new Map<Hash, Uint8Array>(),
  };
  let [claim, seal, number] = [undefined as Claim | undefined, undefined as Seal | undefined, 0];
  const damaged = (what: string): Refusal => new Refusal('bad-input', `Line ${number} of the evidence file ${what}.`);

  for await (const bytes of splitLines(chunks)) {
    number++;
    if (seal) throw damaged('comes after the seal');
    let line: Line;
    try {
      line = { ...(JSON.parse(bytes.toString()) as Line) };
      if (line.state) read.states.set(line.state.position, Buffer.from(line.state.content, 'base64'));
      if (line.body) read.bodies.set(line.body.sha256, Buffer.from(line.body.content, 'base64'));
    } catch {
      throw damaged('is not a record of this format');
    }
    if (number === 1 && (claim = line.claim)?.format !== EVIDENCE_FORMAT)
      throw damaged(`does not begin a file in the format ${EVIDENCE_FORMAT}`);
    if (line.event) read.events.push(line.event);
    if (line.proof) read.proofs.set(line.proof.position, line.proof.hashes);
    if (!line.seal) hash.update(bytes);
    else {
      seal = { sha256: hash.digest('hex'), signature: base64(Buffer.from(String(line.seal.signature), 'base64')) };
      if (!bytes.equals(Buffer.from(`${canonicalText({ seal })}\n`)))
        throw damaged('is a seal that does not match: the file has been altered');
    }
  }
  if (!claim || !seal) throw new Refusal('bad-input', 'The evidence file ends before its seal.');
  return { claim, ...read, seal };
}
