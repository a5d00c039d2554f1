import { addMicros, type Instant, parseInstant } from '../../base/calendar/instant.js';
import { unstorable } from '../../base/canonical.js';
import { jsonOf, textColumn } from '../../base/columns/column-pack.js';
import { type Body, bodyOf } from '../../base/events/event.js';
import { compareText } from '../../base/ordering.js';
import { Faults } from '../../base/refusal.js';
import { currencyCode, majorCurrency } from '../../facts/currency.js';

/** A security's price in its own unit of quotation, or the units of a currency that one US dollar buys. */
export type Tick = readonly [kind: 'price' | 'rate', subject: string, value: number, time: Instant];

/** How far a feed's clock may run ahead of ours. A tick from the future would shut out every later one. */
const CLOCK_SKEW_MICROS = 60_000_000;

const TIME_WITH_ZONE = /T.+(Z|[+-]\d\d(:?\d\d)?)$/i;

/** The latest tick of each subject. Of two with one time, the one added later stands. */
export class LatestTicks {
  private readonly bySubject = new Map<string, Tick>();

  constructor(ticks: Iterable<Tick> = []) {
    for (const tick of ticks) this.add(tick);
  }

  add(tick: Tick): void {
    const key = `${tick[0]} ${tick[1]}`;
    if ((this.bySubject.get(key)?.[3] ?? '') <= tick[3]) this.bySubject.set(key, tick);
  }

  dropBefore(time: Instant): void {
    for (const [key, tick] of this.bySubject) if (tick[3] < time) this.bySubject.delete(key);
  }

  /** In a fixed order. */
  get all(): Tick[] {
    return [...this.bySubject].sort(([a], [b]) => compareText(a, b)).map(([, tick]) => tick);
  }
}

export function ticksBody(ticks: readonly Tick[]): Body {
  return bodyOf(textColumn(JSON.stringify(ticks)), { compress: true });
}

export function ticksOf(body: Uint8Array): Tick[] {
  return jsonOf<Tick[]>(body);
}

function timeOf(text: unknown): Instant | undefined {
  try {
    return typeof text === 'string' && TIME_WITH_ZONE.test(text) ? parseInstant(text) : undefined;
  } catch {
    return undefined;
  }
}

/** The tick, or the field that is wrong with it and why. */
function tickOf(row: unknown, now: Instant): Tick | { column?: string; cause: string } {
  if (typeof row !== 'object' || row === null || Array.isArray(row)) return { cause: 'a tick is a JSON object' };
  const fields = row as Record<string, unknown>;
  const [kind, key, figure] =
    'security' in fields ? (['price', 'security', 'price'] as const) : (['rate', 'currency', 'per_usd'] as const);
  const stray = Object.keys(fields).find((name) => ![key, figure, 'time'].includes(name));
  if (stray) return { column: stray, cause: 'a tick has security, price and time; or currency, per_usd and time' };

  const [named, value, time] = [fields[key], fields[figure], timeOf(fields.time)];
  if (typeof named !== 'string' || named === '' || unstorable(named)) return { column: key, cause: 'it must be text' };
  const subject = kind === 'price' ? named : currencyCode(named);
  if (!subject || (kind === 'rate' && (subject === 'USD' || subject !== majorCurrency(subject)))) {
    return { column: key, cause: 'it must be an ISO 4217 currency other than USD' };
  }
  if (typeof value !== 'number' || !(value > 0 && value < Infinity)) {
    return { column: figure, cause: 'it must be a number above zero' };
  }
  if (!time) return { column: 'time', cause: 'write it as ISO 8601 with a zone, such as 2024-02-05T14:30:00Z' };
  return time > addMicros(now, CLOCK_SKEW_MICROS)
    ? { column: 'time', cause: 'it is in the future' }
    : [kind, subject, value, time];
}

/** Reads one tick or a list of them: all, or none. */
export function parseTicks(content: unknown, file: string, now: Instant): Tick[] {
  const faults = new Faults();
  const ticks = (Array.isArray(content) ? content : [content]).flatMap((row, i) => {
    const tick = tickOf(row, now);
    if (!('cause' in tick)) return [tick];
    faults.add({ file, row: i + 1, ...tick });
    return [];
  });
  faults.refuse('bad-input', 'The ticks are refused:');
  return ticks;
}
