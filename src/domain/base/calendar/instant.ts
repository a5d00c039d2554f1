import { Refusal } from '../refusal.js';
import { type Day, formatDay, parseDay, tryParseDay } from './day.js';

/** A moment in UTC, to the microsecond: `2024-02-05T21:30:00.000000Z`. In this form, text order is time order. */
export type Instant = string;

const MICROS_A_SECOND = 1_000_000n;
const MICROS_A_DAY = 86_400n * MICROS_A_SECOND;
const ISO_TIME =
  /^(\d{4}-\d\d-\d\d)(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:[.,](\d{1,9}))?)?(?:Z|([+-])([01]\d):?([0-5]\d)?)?)?$/i;

/** The events of a batch are a microsecond apart, so most share their second with the one before. */
let lastSecond = { start: 0n, text: '1970-01-01T00:00:00' };

export function instantOfMicros(micros: bigint): Instant {
  if (micros < lastSecond.start || micros - lastSecond.start >= MICROS_A_SECOND) {
    const inDay = ((micros % MICROS_A_DAY) + MICROS_A_DAY) % MICROS_A_DAY;
    const seconds = Number(inDay / MICROS_A_SECOND);
    const clock = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
    const time = clock.map((part) => String(part).padStart(2, '0')).join(':');
    const date = formatDay(Number((micros - inDay) / MICROS_A_DAY));
    lastSecond = { start: micros - (inDay % MICROS_A_SECOND), text: `${date}T${time}` };
  }
  return `${lastSecond.text}.${String(Number(micros - lastSecond.start)).padStart(6, '0')}Z`;
}

/** Microseconds since 1970 of an ISO 8601 time. With no offset it is UTC; a date alone is its first moment. */
export function microsOf(text: string): bigint {
  const [, date = '', hour, minute, second, fraction = '', sign, offsetHour, offsetMinute] = ISO_TIME.exec(text) ?? [];
  const day = tryParseDay(date);
  if (day === undefined) {
    throw new Refusal('bad-request', `"${text}" is not a time. Write it as ISO 8601, such as 2024-02-05T21:30:00Z.`);
  }
  const minutes = (hours = '0', rest = '0'): number => Number(hours) * 60 + Number(rest);
  const offset = (sign === '-' ? -1 : 1) * minutes(offsetHour, offsetMinute);
  const seconds = (minutes(hour, minute) - offset) * 60 + Number(second ?? 0);
  return BigInt(day) * MICROS_A_DAY + BigInt(seconds) * MICROS_A_SECOND + BigInt(fraction.padEnd(6, '0').slice(0, 6));
}

export function parseInstant(text: string): Instant {
  return instantOfMicros(microsOf(text));
}

export function addMicros(instant: Instant, micros: number | bigint): Instant {
  return instantOfMicros(microsOf(instant) + BigInt(micros));
}

export function dayOfInstant(instant: Instant): Day {
  return parseDay(instant.slice(0, 10));
}

export function lastInstantOf(day: Day): Instant {
  return instantOfMicros(BigInt(day + 1) * MICROS_A_DAY - 1n);
}
