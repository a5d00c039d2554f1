import { formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import type { Recorded } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { currencyCode, majorCurrency } from '../../facts/currency.js';
import type { MadeFacts } from '../../facts/fact-events.js';
import { type Fact, OVERRIDE_SOURCE } from '../../facts/fact.js';
import { decideRetraction } from '../../facts/importing/decide-retraction.js';
import { decideStated } from '../../facts/importing/decide-stated.js';
import { Knowledge } from '../../facts/knowledge.js';
import { describeMove } from '../../record/checks/check-flag.js';
import type { Intervention, InterventionCommand, InterventionContext, InterventionKind } from './intervention.js';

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

/** With what each source had, and the last figure before that day, so that the second person sees both sides. */
type Proposed = OverrideTerms & {
  readonly id: string;
  readonly sources: readonly { source: string; value: number }[];
  readonly previous?: { readonly date: IsoDate; readonly value: number };
};

export type OverrideEvent =
  | { readonly type: 'OverrideProposed'; readonly data: Proposed }
  | { readonly type: 'OverrideConfirmed'; readonly data: { readonly id: string } }
  | { readonly type: 'OverrideWithdrawn'; readonly data: { readonly id: string; readonly reason: string } };

export const OVERRIDE_EVENT_TYPES = ['OverrideProposed', 'OverrideConfirmed', 'OverrideWithdrawn'] as const;

export const OVERRIDE_STATUSES = ['proposed', 'confirmed', 'superseded', 'withdrawn'] as const;

export interface Override extends Proposed, Intervention {
  readonly status: (typeof OVERRIDE_STATUSES)[number];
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

export type OverrideCommand = InterventionCommand<OverrideTerms>;

function asFact(
  { facts, head }: InterventionContext,
  { id: cause, kind, subject, date, value }: OverrideTerms & { id: string },
): Promise<MadeFacts> {
  const key = { date: parseDay(date), source: OVERRIDE_SOURCE };
  return kind === 'fx'
    ? decideStated(facts, head, { kind, cause, row: { ...key, currency: subject, per_usd: value } })
    : decideStated(facts, head, { kind, cause, row: { ...key, security: subject, close: value } });
}

async function quotesFor(
  { facts: register, head }: InterventionContext,
  { kind, subject, date }: OverrideTerms,
): Promise<Proposed['sources']> {
  const facts: Fact<'prices' | 'fx'>[] = await register.facts(kind, Knowledge.at(head), parseDay(date), parseDay(date));
  return facts
    .filter((fact) => fact.subject === subject)
    .map(({ field, value }) => ({ source: field, value: typeof value === 'number' ? value : value.close }));
}

/** No figure further back than this is looked for. */
const LOOK_BACK_DAYS = 30;

async function previousOf(context: InterventionContext, terms: OverrideTerms): Promise<Proposed['previous']> {
  const day = parseDay(terms.date);
  for (const earlier of context.facts.batches.days(terms.kind, day - LOOK_BACK_DAYS, day - 1).toReversed()) {
    const date = formatDay(earlier);
    const quotes = await quotesFor(context, { ...terms, date });
    const used = quotes.find(({ source }) => source === OVERRIDE_SOURCE) ?? quotes.at(0);
    if (used) return { date, value: used.value };
  }
  return undefined;
}

export function describeOverride({ subject, date, value, sources, previous, reason }: Proposed): string {
  const given = sources.map((quote) => `${quote.source} has ${quote.value}`).join(', ') || 'no source has a figure';
  const move = previous
    ? `Since ${previous.date} it ${describeMove(previous.value, value)}.`
    : 'It has no recent figure.';
  return `${subject} on ${date} is to be ${value}, where ${given}. ${move} ${reason}`;
}

/** An override changes nothing until a second person confirms it, and then holds until it is withdrawn. */
export const OVERRIDES: InterventionKind<OverrideTerms, Override> = {
  noun: 'override',
  stream: OVERRIDES_STREAM,
  eventTypes: OVERRIDE_EVENT_TYPES,
  async propose(context, given): Promise<Proposed> {
    const subject = given.kind === 'fx' ? currencyCode(given.subject) : given.subject;
    if (subject === undefined || (given.kind === 'fx' && (subject === 'USD' || majorCurrency(subject) !== subject))) {
      throw new Refusal('bad-request', `"${given.subject}" is not a currency that has a rate against the US dollar.`);
    }
    const terms = { ...given, subject };
    await asFact(context, terms);
    return { ...terms, sources: await quotesFor(context, terms), previous: await previousOf(context, terms) };
  },
  factsOnConfirming: asFact,
  async factsOnWithdrawing(context, override, reason) {
    if (!(await quotesFor(context, override)).some(({ source }) => source === OVERRIDE_SOURCE)) return undefined;
    const facts = [{ subject: override.subject, field: OVERRIDE_SOURCE, day: parseDay(override.date) }];
    return decideRetraction(context.facts, context.head, { kind: override.kind, facts, reason });
  },
};
