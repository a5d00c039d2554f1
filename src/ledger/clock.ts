import { type Instant, instantOfMicros } from '../domain/base/calendar/instant.js';

/** The only source of the present time. Tests put their own in its place. */
export class Clock {
  now(): Instant {
    return instantOfMicros(BigInt(Date.now()) * 1000n);
  }
}
