import { formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import { Family } from '../../engine/methodology/family-register.js';
import type { Outcome } from '../../engine/review/outcomes/outcome.js';
import { type ReviewAnnounced, reviewStream, withdrawalEvent } from '../../engine/review/outcomes/review-events.js';
import { fastEntryReview } from '../../engine/review/schedule/fast-entry.js';
import { LAUNCH } from '../../engine/review/schedule/review-schedule.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { FamilyClose } from '../../record/close-family.js';
import { IndexRecord } from '../../record/index-record.js';
import type { RecordedReview } from '../../record/review-register.js';
import { isBackTested, type RunReview } from '../../record/review-scheduler.js';
import { noticeEvent, type NoticeSection } from './notice.js';

/** A run that is signed off, or is in the batch that is being made. */
export type SignedRun = Pick<RunReview, 'outcome' | 'supersedes'>;

function titleOf(family: Family, { kind, dates }: Pick<Outcome, 'kind' | 'dates'>): string {
  const { name } = family.on(parseDay(dates.afterClose)).methodology;
  return `${name}: the ${kind.replaceAll('-', ' ')} of ${dates.afterClose}`;
}

function lastAnnounced(
  { reviews }: IndexRecord,
  head: number,
  { family, key }: Pick<Outcome, 'family' | 'key'>,
): RecordedReview | undefined {
  return reviews.all(family, head).findLast((run) => run.key === key && reviews.isAnnounced(run.id, head));
}

async function sectionsOf(
  record: IndexRecord,
  head: number,
  { outcome, supersedes }: SignedRun,
): Promise<NoticeSection[]> {
  const { adds, deletes, dates } = outcome;
  const described = await record.facts.descriptions(parseDay(dates.afterClose), Knowledge.at(head));
  const listOf = (heading: string, securities: readonly string[]): NoticeSection => {
    const rows = securities.map((security) => [security, described.get(security)?.value.name ?? '']);
    return rows.length > 0
      ? { heading, table: { columns: ['Security', 'Name'], rows } }
      : { heading, paragraphs: ['None.'] };
  };
  const paragraphs = [
    `These changes take effect after the close of ${dates.afterClose}. They rest on the data of ${dates.cutOff}.`,
  ];
  if (supersedes?.afterLockDown)
    paragraphs.push(`By exception, the review was run again after its lock-down: ${supersedes.reason}`);
  else if (dates.lockDown !== undefined) paragraphs.push(`The lists are final from ${dates.lockDown}.`);
  const sections = [{ heading: 'Review', paragraphs }, listOf('Adds', adds), listOf('Deletes', deletes)];
  const earlier = lastAnnounced(record, head, outcome);
  if (!earlier) return sections;
  const before = await record.reviews.outcome(earlier.id);
  const without = (these: readonly string[], those: readonly string[]): string[] =>
    these.filter((one) => !those.includes(one));
  const differences = Object.entries({
    'Now added': without(adds, before.adds),
    'No longer added': without(before.adds, adds),
    'Now deleted': without(deletes, before.deletes),
    'No longer deleted': without(before.deletes, deletes),
  }).flatMap(([what, securities]) => (securities.length > 0 ? `${what}: ${securities.join(', ')}.` : []));
  const changed = differences.length > 0 ? differences : ['The lists are the same. Weights may differ.'];
  return [sections[0], { heading: 'Since the last notice', paragraphs: changed }, ...sections.slice(1)];
}

/**
 * Announces those of some signed runs whose announcement date has been closed. A launch is not announced here, and nor
 * is a back-tested review of a governed ledger.
 */
export async function announceReviews(
  record: IndexRecord,
  head: number,
  family: Family,
  runs: readonly SignedRun[],
  lastClosed: IsoDate = '',
): Promise<NewEvent[]> {
  const events: NewEvent[] = [];
  for (const run of runs) {
    const { outcome, supersedes } = run;
    const { id, key, kind, scope, adds, dates, effective } = outcome;
    const isRevised = lastAnnounced(record, head, outcome) !== undefined;
    const isNews = isRevised || supersedes?.afterLockDown === true;
    if (key === LAUNCH || record.reviews.isAnnounced(id, head)) continue;
    if (!isNews && (lastClosed < (dates.announcement ?? dates.cutOff) || lastClosed < dates.cutOff)) continue;
    if (!isNews && record.ledger.mode === 'governed' && isBackTested(family, outcome)) continue;
    if (
      !isNews &&
      scope === 'additions' &&
      adds.length === 0 &&
      key === fastEntryReview({ kind }, parseDay(dates.cutOff)).key
    )
      continue;
    const calendar = (await record.facts.calendars(Knowledge.at(head)))(
      family.on(parseDay(effective)).methodology.calendar,
    );
    const announced: NewEvent<ReviewAnnounced> = {
      type: 'ReviewAnnounced',
      stream: reviewStream(family.id),
      data: { id, family: family.id },
    };
    const notice = noticeEvent({
      kind: 'review',
      about: `${family.id}.${key}`,
      families: [family.id],
      title: `${titleOf(family, outcome)}${isRevised ? ' is revised' : ''}`,
      effective: formatDay(calendar.onOrAfter(parseDay(effective))),
      sections: await sectionsOf(record, head, run),
    });
    events.push(announced, notice);
  }
  return events;
}

/** What a close has to say of a family's reviews: those that have left the calendar, and those that are due to be announced. */
export async function reviewNewsOf(
  record: IndexRecord,
  head: number,
  family: Family,
  close: FamilyClose,
): Promise<NewEvent[]> {
  const { reviews, publications, ledger } = record;
  const events = close.cancelled.flatMap((run): NewEvent[] => {
    const withdrawal = withdrawalEvent(run, 'it is no longer on the calendar');
    if (lastAnnounced(record, head, run) !== run) return [withdrawal];
    const paragraphs = [
      `The changes that were announced for the close of ${run.dates.afterClose} will not be made then.`,
    ];
    const title = `${titleOf(family, run)} is called off`;
    const about = `${family.id}.${run.key}`;
    return [
      withdrawal,
      noticeEvent({
        kind: 'review',
        about,
        families: [family.id],
        title,
        sections: [{ heading: 'Review', paragraphs }],
      }),
    ];
  });
  const before = publications.last(family.id, head)?.date;
  const signed = close.outcomes
    .filter(
      ({ id, dates }) => dates.afterClose >= (before ?? '') && (ledger.mode === 'sandbox' || reviews.signOff(id, head)),
    )
    .map(
      (outcome) =>
        close.reviews.find((run) => run.outcome === outcome) ?? {
          outcome,
          supersedes: reviews.get(outcome.id, head).supersedes,
        },
    );
  return [
    ...events,
    ...(await announceReviews(record, head, family, signed, close.days.at(-1)?.event.data.date ?? before)),
  ];
}
