import { type IsoDate, parseDay } from '../../base/calendar/day.js';
import type { Instant } from '../../base/calendar/instant.js';
import type { Body, NewEvent, Recorded } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { currencyCode, majorCurrency } from '../../facts/currency.js';
import { type Fact, OVERRIDE_SOURCE } from '../../facts/fact.js';
import type { MarketEvent } from '../../facts/fact-events.js';
import type { FactRegister } from '../../facts/fact-register.js';
import { decideRetraction } from '../../facts/importing/decide-retraction.js';
import { decideStated } from '../../facts/importing/decide-stated.js';
import { Knowledge } from '../../facts/knowledge.js';

export const OVERRIDES_STREAM = 'overrides';

export const OVERRIDE_KINDS = ['prices', 'fx'] as const;

/** A close or a rate that is to outrank every source. */
export interface OverrideTerms {
  readonly kind: (typeof OVERRIDE_KINDS)[number];
  /** The security, or the currency. */
  readonly subject: string;
  readonly date: IsoDate;
  /** A close in the security's unit of quotation, or units for one US dollar. */
  readonly value: number;
  readonly reason: string;
}

/** With what each source had, so that the second person sees both sides. */
type Proposed = OverrideTerms & { readonly id: string; readonly sources: readonly { source: string; value: number }[] };

export type OverrideEvent =
  | { readonly type: 'OverrideProposed'; readonly data: Proposed }
  | { readonly type: 'OverrideConfirmed'; readonly data: { readonly id: string } }
  | { readonly type: 'OverrideWithdrawn'; readonly data: { readonly id: string; readonly reason: string } };

export const OVERRIDE_EVENT_TYPES = ['OverrideProposed', 'OverrideConfirmed', 'OverrideWithdrawn'] as const;

export const OVERRIDE_STATUSES = ['proposed', 'confirmed', 'superseded', 'withdrawn'] as const;

export interface Override extends Proposed {
  readonly status: (typeof OVERRIDE_STATUSES)[number];
  readonly by: string;
  readonly recordedAt: Instant;
  readonly confirmedBy?: string;
  readonly withdrawnBy?: string;
  readonly withdrawnBecause?: string;
}

export class Overrides {
  readonly byId = new Map<string, Override>();

  record({ type, data, actor, recordedAt }: Recorded<OverrideEvent>): void {
    const { byId } = this;
    const own = byId.get(data.id)!;
    if (type === 'OverrideProposed') byId.set(data.id, { ...data, status: 'proposed', by: actor, recordedAt });
    else if (type === 'OverrideWithdrawn') {
      byId.set(data.id, { ...own, status: 'withdrawn', withdrawnBy: actor, withdrawnBecause: data.reason });
    } else {
      for (const other of byId.values()) {
        const isSameKey = other.kind === own.kind && other.subject === own.subject && other.date === own.date;
        if (isSameKey && other.status === 'confirmed') byId.set(other.id, { ...other, status: 'superseded' });
      }
      byId.set(data.id, { ...own, status: 'confirmed', confirmedBy: actor });
    }
  }
}

export type OverrideCommand =
  | { readonly type: 'propose'; readonly terms: OverrideTerms }
  | { readonly type: 'confirm'; readonly id: string }
  | { readonly type: 'withdraw'; readonly id: string; readonly reason: string };

/** The facts that a decision makes, to be appended with its event. */
export interface MadeFacts {
  readonly events: readonly NewEvent<MarketEvent>[];
  readonly bodies: readonly Body[];
}

export interface Desk {
  readonly facts: FactRegister;
  readonly head: number;
  readonly actor: string;
}

function asFact(
  { facts, head }: Desk,
  { id: cause, kind, subject, date, value }: OverrideTerms & { id: string },
): Promise<MadeFacts> {
  const key = { date: parseDay(date), source: OVERRIDE_SOURCE };
  return kind === 'fx'
    ? decideStated(facts, head, { kind, cause, row: { ...key, currency: subject, per_usd: value } })
    : decideStated(facts, head, { kind, cause, row: { ...key, security: subject, close: value } });
}

async function quotesFor(
  { facts: register, head }: Desk,
  { kind, subject, date }: OverrideTerms,
): Promise<Proposed['sources']> {
  const facts: Fact<'prices' | 'fx'>[] = await register.facts(kind, Knowledge.at(head), parseDay(date), parseDay(date));
  return facts
    .filter((fact) => fact.subject === subject)
    .map(({ field, value }) => ({ source: field, value: typeof value === 'number' ? value : value.close }));
}

async function propose(overrides: Overrides, desk: Desk, given: OverrideTerms): Promise<Proposed> {
  const subject = given.kind === 'fx' ? currencyCode(given.subject) : given.subject;
  if (subject === undefined || (given.kind === 'fx' && (subject === 'USD' || majorCurrency(subject) !== subject))) {
    throw new Refusal('bad-request', `"${given.subject}" is not a currency that has a rate against the US dollar.`);
  }
  const terms = { ...given, subject, id: `override-${overrides.byId.size + 1}` };
  // What could not be confirmed is refused now.
  await asFact(desk, terms);
  return { ...terms, sources: await quotesFor(desk, terms) };
}

/** An override changes nothing until a second person confirms it, and then holds until it is withdrawn. */
export async function decideOverride(
  overrides: Overrides,
  desk: Desk,
  command: OverrideCommand,
): Promise<{ event: NewEvent<OverrideEvent>; facts?: MadeFacts }> {
  const stream = OVERRIDES_STREAM;
  if (command.type === 'propose') {
    return { event: { type: 'OverrideProposed', stream, data: await propose(overrides, desk, command.terms) } };
  }
  const { id } = command;
  const override = overrides.byId.get(id);
  if (!override) throw new Refusal('not-found', `There is no override "${id}".`);
  const { status, by, kind, subject, date } = override;
  if (status !== 'proposed' && (status !== 'confirmed' || command.type === 'confirm')) {
    throw new Refusal('out-of-order', `${id} is ${status} already.`);
  }
  if (command.type === 'confirm') {
    if (by === desk.actor) throw new Refusal('second-person', `${by} proposed ${id}, so someone else must confirm it.`);
    return { event: { type: 'OverrideConfirmed', stream, data: { id } }, facts: await asFact(desk, override) };
  }
  const { reason } = command;
  const isInForce =
    status === 'confirmed' && (await quotesFor(desk, override)).some(({ source }) => source === OVERRIDE_SOURCE);
  const selectors = [{ subject, field: OVERRIDE_SOURCE, day: parseDay(date) }];
  return {
    event: { type: 'OverrideWithdrawn', stream, data: { id, reason } },
    facts: isInForce ? await decideRetraction(desk.facts, desk.head, { kind, facts: selectors, reason }) : undefined,
  };
}
