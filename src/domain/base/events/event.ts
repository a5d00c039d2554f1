import type { Instant } from '../calendar/instant.js';
import { type Hash, hashOf } from '../proofs/hash.js';

/** Who may read a payload: any subscriber, the administrator's staff and auditors, or only those whom it concerns. */
export type Visibility = 'public' | 'internal' | 'confidential';

/** Something that happened. Each part of the domain declares its own as a tagged union of this shape. */
export interface DomainEvent {
  readonly type: string;
  readonly data: object;
}

export interface EventOf<Type extends string, Data> {
  readonly type: Type;
  readonly data: Readonly<Data>;
}

/** An event that a command wants appended. It is `internal` unless it says otherwise. */
export type NewEvent<E extends DomainEvent = DomainEvent> = E & {
  readonly stream: string;
  readonly visibility?: Visibility;
};

/** An event read from the ledger, upcast to the current version of its type. */
export type Recorded<E extends DomainEvent = DomainEvent> = E & {
  readonly position: number;
  readonly batchEnd: number;
  readonly stream: string;
  readonly streamVersion: number;
  readonly recordedAt: Instant;
  readonly actor: string;
};

/** The blobs that a payload names. They all stand under its `bodies` field, so that any reader can find them. */
export function bodiesOf(data: object): Hash[] {
  const { bodies } = data as { bodies?: Record<string, Hash | Hash[]> };
  return Object.values(bodies ?? {}).flat();
}

/** Content for the blob store, named by its SHA-256. */
export interface Body {
  readonly hash: Hash;
  readonly content: Uint8Array;
  /** Whether the store should compress it. Bodies on the replay's hot path are packed already. */
  readonly compress: boolean;
}

export function bodyOf(content: Uint8Array, { compress }: { compress: boolean }): Body {
  return { hash: hashOf(content), content, compress };
}

/** Where the domain gets bodies from: the blob store, an evidence file, or memory. */
export interface BodySource {
  /** The contents, in the order asked for, each checked against its hash. */
  read(hashes: readonly Hash[]): Promise<Uint8Array[]>;
}

/** Bodies that are in no store yet, laid over those that are. */
export function withBodies(bodies: Iterable<Body>, stored: BodySource): BodySource {
  const held = new Map([...bodies].map(({ hash, content }) => [hash, content]));
  return {
    async read(hashes) {
      const missing = hashes.filter((hash) => !held.has(hash));
      const fetched = (await stored.read(missing)).values();
      return hashes.map((hash) => held.get(hash) ?? fetched.next().value!);
    },
  };
}

export function isOneOf<E extends DomainEvent>(types: readonly E['type'][], event: Recorded): event is Recorded<E> {
  return (types as readonly string[]).includes(event.type);
}
