import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { EventBus } from '@nestjs/cqrs';
import { tryParseDay } from '../domain/base/calendar/day.js';
import { lastInstantOf, parseInstant } from '../domain/base/calendar/instant.js';
import { canonicalText, requireStorable } from '../domain/base/canonical.js';
import type { Body, NewEvent } from '../domain/base/events/event.js';
import { type CommandReceipted, LEDGER_STREAM, type LedgerStarted } from '../domain/base/events/ledger-events.js';
import { invariant } from '../domain/base/invariant.js';
import { hashOf } from '../domain/base/proofs/hash.js';
import { Refusal } from '../domain/base/refusal.js';
import { Appender } from './appender.js';
import type { Caller } from './caller.js';
import { EventStore } from './event-store.js';
import { trackReads } from './read-streams.js';
import type { VaultEntry } from './vault.js';
import type { PackedBody } from './write-bodies.js';

export type LedgerIdentity = LedgerStarted['data'];

/** What a command wants recorded, and what it will reply. With no events, nothing is recorded. */
export interface Transaction<Result extends object = object> {
  readonly events: readonly NewEvent[];
  readonly bodies?: readonly (Body | PackedBody)[];
  readonly secrets?: readonly VaultEntry[];
  /** Kept in the ledger if the caller gave an idempotency key, so it must hold no secret. */
  readonly result: Result;
  /** Runs once the events are durable, with the position of the first. For caches only: a failure is just logged. */
  readonly afterwards?: (firstPosition: number) => Promise<void>;
}

/** A command's name, and the content by which a repeat under one idempotency key is recognised. */
export interface CommandIdentity {
  readonly name: string;
  readonly content: unknown;
  /** What to run again if it is held for a second person, where `content` does not say. */
  readonly request?: unknown;
}

/** `position` is the ledger's last position once the command is done. */
export type Reply<Result> = Result & { readonly position: number };

/** Tells subscribers in this process that there is something new. They read it from the table, never from here. */
export class BatchAppended {
  constructor(readonly position: number) {}
}

const ATTEMPTS = 40;

function isConflict(error: unknown): boolean {
  return error instanceof Refusal && error.code === 'stream-conflict';
}

type Decide<Result extends object> = (head: number) => Promise<Transaction<Result>>;

/** The way in for every command: load, decide, append, and try again if the ledger moved meanwhile. */
@Injectable()
export class Ledger {
  private known?: LedgerIdentity;
  private readonly reserved = new Set<string>();

  constructor(
    private readonly store: EventStore,
    private readonly appender: Appender,
    private readonly bus: EventBus,
  ) {}

  async findIdentity(): Promise<LedgerIdentity | undefined> {
    this.known ??= (await this.store.read<LedgerStarted>({ types: ['LedgerStarted'], limit: 1 }))[0]?.data;
    return this.known;
  }

  async identity(): Promise<LedgerIdentity> {
    const identity = await this.findIdentity();
    if (identity) return identity;
    if ((await this.store.head()) > 0) throw new Refusal('damaged-ledger', 'The first event is missing. Run verify.');
    throw new Refusal('no-ledger', 'There is no ledger here yet. Start one with init, run or demo.');
  }

  async isSandbox(): Promise<boolean> {
    return (await this.identity()).mode === 'sandbox';
  }

  async requireSandbox(what: string): Promise<void> {
    if (!(await this.isSandbox())) throw new Refusal('sandbox-only', `A governed ledger does not allow ${what}.`);
  }

  /** Appends the first event, and with it whatever the new ledger starts with. */
  async start(
    caller: Caller,
    terms: Omit<LedgerIdentity, 'id'>,
    first: Omit<Transaction, 'result'>,
  ): Promise<Reply<LedgerIdentity>> {
    const data = { id: randomUUID(), ...terms };
    const started: NewEvent<LedgerStarted> = {
      type: 'LedgerStarted',
      stream: LEDGER_STREAM,
      visibility: 'public',
      data,
    };
    try {
      const position = await this.appender.append({
        ...this.unreserved(first),
        ledger: data.id,
        actor: caller.actor,
        cause: 'init',
        events: [started, ...first.events],
        expected: new Map([[LEDGER_STREAM, 0]]),
        time: caller.clockIsSet ? caller.now : undefined,
      });
      return { ...data, position };
    } catch (error) {
      throw isConflict(error) ? new Refusal('ledger-exists', 'There is a ledger here already.') : error;
    }
  }

  /** The position that a `knownAt` stands for: a position, a time, or a date's end in UTC. By default, the last. */
  async resolve(knownAt?: string): Promise<number> {
    await this.identity();
    const head = await this.store.head();
    if (knownAt === undefined) return head;
    if (!/^\d+$/.test(knownAt)) {
      const day = tryParseDay(knownAt);
      return this.store.lastWholeBatch({ time: day === undefined ? parseInstant(knownAt) : lastInstantOf(day) });
    }
    if (Number(knownAt) > head) throw new Refusal('not-found', `The ledger ends at position ${head}, not ${knownAt}.`);
    return this.store.lastWholeBatch({ position: Number(knownAt) });
  }

  /**
   * `decide` gets the last position, and must read the ledger as it stood there. It is called again if a stream that
   * it read or writes has moved since.
   */
  transact<Result extends object>(
    caller: Caller,
    intent: CommandIdentity,
    decide: Decide<Result>,
  ): Promise<Reply<Result>> {
    return this.retrying(caller, intent, async (head) => this.unreserved(await decide(head)));
  }

  /** From now on, events of these types can be appended only through the `transact` that this returns. */
  reserve(types: readonly string[]): Ledger['transact'] {
    invariant(!types.some((type) => this.reserved.has(type)), 'an event type is reserved once');
    for (const type of types) this.reserved.add(type);
    return this.retrying.bind(this);
  }

  private unreserved<T extends Pick<Transaction, 'events'>>(transaction: T): T {
    for (const { type } of transaction.events) invariant(!this.reserved.has(type), `${type} goes through its recorder`);
    return transaction;
  }

  private async retrying<Result extends object>(
    caller: Caller,
    intent: CommandIdentity,
    decide: Decide<Result>,
  ): Promise<Reply<Result>> {
    requireStorable(intent.content);
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.attempt(caller, intent, decide);
      } catch (error) {
        if (!isConflict(error) || attempt === ATTEMPTS) throw error;
        await sleep(Math.random() * Math.min(200, 2 ** attempt));
      }
    }
  }

  private async attempt<Result extends object>(
    caller: Caller,
    intent: CommandIdentity,
    decide: Decide<Result>,
  ): Promise<Reply<Result>> {
    const { id, mode } = await this.identity();
    const head = await this.store.head();
    const receipt = receiptFor(caller, intent);
    const [earlier] = receipt ? await this.store.read<CommandReceipted>({ stream: receipt.stream, through: head }) : [];
    if (earlier) {
      if (earlier.data.fingerprint === receipt!.fingerprint) {
        return { ...(earlier.data.result as Result), position: earlier.batchEnd };
      }
      const message = `The idempotency key "${earlier.data.key}" was used at position ${earlier.position}`;
      throw new Refusal('idempotency-conflict', `${message} for a request with other content.`);
    }

    const { decided, streams } = await trackReads(() => decide(head));
    const { result, afterwards, bodies, secrets } = decided;
    const events = [...decided.events];
    if (receipt) {
      const data: CommandReceipted['data'] = { key: receipt.key, fingerprint: receipt.fingerprint, result };
      events.push({ type: 'CommandReceipted', stream: receipt.stream, visibility: 'confidential', data });
    }
    if (events.length === 0) return { ...result, position: head };

    for (const { stream } of events) streams.add(stream);
    const position = await this.appender.append({
      ledger: id,
      actor: caller.actor,
      cause: intent.name,
      events,
      bodies,
      secrets,
      expected: await this.store.versionsAt([...streams], head),
      time: caller.clockIsSet ? caller.now : undefined,
      refuseEarlierDay: mode === 'sandbox',
    });
    this.bus.publish(new BatchAppended(position));
    await afterwards?.(position - events.length + 1).catch((error: unknown) => new Logger().error(error));
    return { ...result, position };
  }
}

/** Each account's key is a stream with one event, so the stream's version keeps two first uses apart. */
function receiptFor(
  caller: Caller,
  intent: CommandIdentity,
): { stream: string; key: string; fingerprint: string } | undefined {
  const key = caller.idempotencyKey;
  if (key === undefined) return undefined;
  const stream = `receipt:${hashOf(canonicalText([caller.actor, key])).slice(0, 32)}`;
  return { stream, key, fingerprint: hashOf(canonicalText({ name: intent.name, content: intent.content })) };
}
