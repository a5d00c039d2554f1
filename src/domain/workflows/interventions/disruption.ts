import { formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import type { Instant } from '../../base/calendar/instant.js';
import type { NewEvent, Recorded } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { suggestion } from '../../base/suggestion.js';
import type { MadeFacts } from '../../facts/fact-events.js';
import { decideStated } from '../../facts/importing/decide-stated.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { IndexRecord } from '../../record/index-record.js';
import { noticeEvent } from '../notices/notice.js';

export const DISRUPTIONS_STREAM = 'disruptions';

export interface DisruptionTerms {
  readonly exchange: string;
  readonly date: IsoDate;
  /** Whether it did not open at all, so that an index on its calendar has no such day. */
  readonly closed: boolean;
  readonly reason: string;
}

export interface DelayTerms {
  readonly family: string;
  readonly date: IsoDate;
  /** When the day is now expected to be published. */
  readonly expected: Instant;
  readonly reason: string;
}

export type DisruptionEvent =
  | { readonly type: 'MarketDisrupted'; readonly data: DisruptionTerms & { readonly id: string } }
  | { readonly type: 'PublicationDelayed'; readonly data: DelayTerms & { readonly id: string } };

export const DISRUPTION_EVENT_TYPES = ['MarketDisrupted', 'PublicationDelayed'] as const;

export class Disruptions {
  readonly all: Recorded<DisruptionEvent>[] = [];

  record(event: Recorded<DisruptionEvent>): void {
    this.all.push(event);
  }

  nextId(type: DisruptionEvent['type']): string {
    const count = this.all.filter((event) => event.type === type).length;
    return `${type === 'MarketDisrupted' ? 'disruption' : 'delay'}-${count + 1}`;
  }
}

export interface DisruptionDecision {
  readonly id: string;
  readonly events: readonly NewEvent[];
}

/** Marks the day in the exchange's calendar, so that closes go ahead on carried prices, and tells the users. */
export async function decideDisruption(
  disruptions: Disruptions,
  record: IndexRecord,
  head: number,
  terms: DisruptionTerms,
): Promise<DisruptionDecision & { facts: MadeFacts }> {
  const { exchange, date, closed, reason } = terms;
  const { facts } = record;
  const [day, knowledge, id] = [parseDay(date), Knowledge.at(head), disruptions.nextId('MarketDisrupted')];
  const families = record.families.families(head);
  const listed = (await facts.facts('securities', knowledge)).flatMap(({ value }) => value.exchange ?? []);
  const known = [...new Set([...listed, ...families.map((family) => family.on(day).methodology.calendar)])];
  if (!known.includes(exchange)) {
    throw new Refusal(
      'not-found',
      `No security or index uses the market "${exchange}". ${suggestion(exchange, known)}`,
    );
  }
  const [status, present] = [
    closed ? 'closed' : 'disrupted',
    (await facts.calendars(knowledge))(exchange).statusOn(day),
  ] as const;
  if (present === status || present === 'closed') {
    throw new Refusal('already-exists', `${exchange} is recorded as ${present} on ${date} already.`);
  }
  const effect =
    'Where it gives no price, a security is held at its last close until the market trades again.' +
    (closed ? ' An index that follows its calendar is not calculated for that day.' : '');
  const notice = noticeEvent({
    kind: 'disruption',
    about: id,
    families: families.map((family) => family.id),
    title: `${exchange} is ${status} on ${date}`,
    effective: date,
    sections: [
      { heading: 'What happened', paragraphs: [reason] },
      { heading: 'What it means for the indexes', paragraphs: [effect] },
    ],
  });
  return {
    id,
    events: [{ type: 'MarketDisrupted', stream: DISRUPTIONS_STREAM, data: { ...terms, id } }, notice],
    facts: await decideStated(facts, head, {
      kind: 'calendars',
      row: { date: day, calendar: exchange, status },
      cause: id,
    }),
  };
}

/** By default the delay is of the family's next day to be published. */
export async function decideDelay(
  disruptions: Disruptions,
  record: IndexRecord,
  { head, now }: { head: number; now: Instant },
  request: { index: string; date?: IsoDate; expected: Instant; reason: string },
): Promise<DisruptionDecision> {
  const { expected, reason } = request;
  const { family } = record.families.index(request.index, head);
  const { name, calendar, base } = family.latest.methodology;
  const last = record.publications.last(family.id, head);
  const days = (await record.facts.calendars(Knowledge.at(head)))(calendar);
  const date = request.date ?? formatDay(last ? days.next(last.day) : days.onOrAfter(parseDay(base.date)));
  if (last && date <= last.date) throw new Refusal('published-day', `${family.id} is published through ${last.date}.`);
  if (!days.isBusinessDay(parseDay(date)))
    throw new Refusal('bad-request', `${family.id} is not calculated on ${date}.`);
  if (expected <= now) throw new Refusal('bad-request', `The new time of publication, ${expected}, has passed.`);
  const id = disruptions.nextId('PublicationDelayed');
  const notice = noticeEvent({
    kind: 'delay',
    about: id,
    families: [family.id],
    title: `${name} for ${date} is delayed`,
    effective: date,
    sections: [
      { heading: 'Why', paragraphs: [reason] },
      { heading: 'New time of publication', paragraphs: [`${expected.slice(0, 16).replace('T', ' ')} UTC`] },
    ],
  });
  const data = { id, family: family.id, date, expected, reason };
  return { id, events: [{ type: 'PublicationDelayed', stream: DISRUPTIONS_STREAM, data }, notice] };
}
