import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { addMicros, type Instant } from '../../domain/base/calendar/instant.js';
import { Refusal } from '../../domain/base/refusal.js';
import { Clock } from '../../ledger/clock.js';

const WINDOW_MINUTES = 15;
const MOST_FAILURES = { account: 5, address: 50 };

/** Limits guesses at passwords, by account and by network address. Each server counts its own. */
@Injectable()
export class AttemptLimiter {
  private readonly attempts = new LRUCache<string, readonly Instant[]>({ max: 100_000 });

  constructor(private readonly clock: Clock) {}

  /** An attempt counts from its start, so that many at once cannot slip under the limit. Success takes it back. */
  async attempt<T>(who: Record<keyof typeof MOST_FAILURES, string>, check: () => Promise<T>): Promise<T> {
    const now = this.clock.now();
    const since = addMicros(now, -WINDOW_MINUTES * 60_000_000);
    const [account, address] = (['account', 'address'] as const).map((kind) => {
      const key = `${kind}:${who[kind]}`;
      const recent = this.attempts.get(key)?.filter((time) => time > since) ?? [];
      if (recent.length < MOST_FAILURES[kind]) return { key, recent };
      throw new Refusal('too-many-attempts', `Too many failed attempts. Try again in ${WINDOW_MINUTES} minutes.`);
    });
    for (const { key, recent } of [account, address]) this.attempts.set(key, [...recent, now]);
    const result = await check();
    this.attempts.delete(account.key);
    this.attempts.set(address.key, this.attempts.get(address.key)?.slice(0, -1));
    return result;
  }
}
