import { type Day, formatDay, type IsoDate } from '../../base/calendar/day.js';
import { addMicros, dayOfInstant, type Instant } from '../../base/calendar/instant.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import type { ErrorKind } from '../../engine/error-kind.js';
import { type CaseEvent, type CaseOpened, CASES_STREAM, type FactSelection } from './case-events.js';
import type { CasePart } from './case-parts.js';
import { type Case, type CaseRegister, isSelected } from './case-register.js';

/** Streamed corrections belong to one case until none has come for this long. */
const STREAM_PAUSE_MICROS = 3600 * 1_000_000;

export function caseEvent<E extends CaseEvent>(type: E['type'], data: E['data']): NewEvent<CaseEvent> {
  return { type, data, stream: CASES_STREAM } as NewEvent<CaseEvent>;
}

export function requireOpen(investigation: Case, step: string): void {
  const { id, status, mergedInto } = investigation;
  if (status === 'merged')
    throw new Refusal('case-closed', `${id} was merged into ${mergedInto}, so it cannot be ${step}.`);
  if (status !== 'open')
    throw new Refusal('case-closed', `${id} is ${status}, so it cannot be ${step} unless it is reopened.`);
}

function requireUndecided(investigation: Case, step: string): void {
  requireOpen(investigation, step);
  if (investigation.decisions.length > 0) {
    throw new Refusal('case-closed', `${investigation.id} has had a decision, so it cannot be ${step}.`);
  }
}

export interface LateArrival {
  readonly origin: string;
  readonly families: readonly string[];
  readonly kind: ErrorKind;
  readonly description: string;
  readonly actor: string;
  readonly now: Instant;
  /** Who supplied them, where the actor has only confirmed them. */
  readonly maker?: string;
  /** The case for which the facts were supplied, if any. */
  readonly case?: string;
  /** Whether they come from a stream, so that a run of them shares one case. */
  readonly streamed?: boolean;
}

function runInProgress(cases: CaseRegister, { actor, now }: LateArrival): Case | undefined {
  return [...cases.cases.values()].findLast(({ report, status, decisions, shares }) => {
    const last = shares.at(-1)?.finding.recordedAt;
    const isRecent = last !== undefined && now <= addMicros(last, STREAM_PAUSE_MICROS);
    return (
      report.origin === 'stream' && report.reporter === actor && status === 'open' && decisions.length === 0 && isRecent
    );
  });
}

/** Records that facts came late, and gives those that matter a case. */
export function decideLateArrival(
  cases: CaseRegister,
  arrival: LateArrival,
): { events: NewEvent<CaseEvent>[]; case: string | null } {
  const { origin, families, kind, description, actor, maker, now, streamed } = arrival;
  const matters = families.length > 0;
  const existing = arrival.case
    ? cases.get(arrival.case)
    : matters && streamed
      ? runInProgress(cases, arrival)
      : undefined;
  const id = existing?.id ?? (matters ? cases.nextId() : null);
  const events = [caseEvent('LateFactsFound', { origin, families, case: id, maker })];
  if (id === null || existing) return { events, case: id };
  const report = {
    id,
    kind,
    reporter: maker ?? actor,
    description,
    reported: formatDay(dayOfInstant(now)),
    index: null,
    date: null,
    attachments: [],
  };
  return {
    events: [caseEvent<CaseOpened>('CaseOpened', { ...report, origin: streamed ? 'stream' : 'late-facts' }), ...events],
    case: id,
  };
}

export function decideSplit(
  cases: CaseRegister,
  investigation: Case,
  parts: readonly CasePart[],
  { facts, reason }: { facts: FactSelection; reason: string },
): { events: NewEvent<CaseEvent>[]; into: string } {
  requireUndecided(investigation, 'split');
  const keys = parts.flatMap((part) => part.keys);
  const moved = keys.filter((key) => isSelected(key, facts));
  if (moved.length === 0 || moved.length === keys.length) {
    throw new Refusal(
      'bad-request',
      `That selects ${moved.length === 0 ? 'none' : 'all'} of the facts of ${investigation.id}.`,
    );
  }
  const into = cases.nextId();
  const { id, reporter, reported, index, date } = investigation.report;
  const report = { id: into, kind: moved[0].errorKind, reporter, reported, index, date, attachments: [] };
  return {
    into,
    events: [
      caseEvent<CaseOpened>('CaseOpened', { ...report, origin: 'split', description: `Split from ${id}: ${reason}` }),
      caseEvent('CaseSplit', { id, into, facts, reason }),
    ],
  };
}

export function decideMerge(into: Case, others: readonly Case[], reason: string): NewEvent<CaseEvent>[] {
  for (const investigation of [into, ...others]) requireUndecided(investigation, 'merged');
  if (new Set([into, ...others]).size <= others.length) throw new Refusal('bad-request', 'Name each case once.');
  return [caseEvent('CasesMerged', { id: into.id, merged: others.map(({ id }) => id), reason })];
}

export function decideReopen(investigation: Case, reason: string): NewEvent<CaseEvent>[] {
  const { id, status } = investigation;
  if (status === 'merged') requireOpen(investigation, 'reopened');
  if (investigation.standingDecisions.length === 0)
    throw new Refusal('bad-request', `${id} has no decision to reopen.`);
  return [caseEvent('CaseReopened', { id, reason })];
}

/** The open parts that a decision names. With no family and no dates, it names them all. */
export function partsNamed(
  id: string,
  open: readonly CasePart[],
  family?: string,
  dates?: readonly IsoDate[],
): CasePart[] {
  const isNamed = (day: Day): boolean => dates?.includes(formatDay(day)) ?? true;
  const named = open.filter((part) => part.family.id === (family ?? part.family.id) && isNamed(part.errorDay));
  const unmatched = dates?.find((date) => !named.some(({ errorDay }) => formatDay(errorDay) === date));
  if (unmatched !== undefined || (family !== undefined && named.length === 0)) {
    const known = open.map((part) => `${part.family.id} ${formatDay(part.errorDay)}`).join(', ') || 'none';
    throw new Refusal(
      'not-found',
      `${id} has no open part for ${[family, unmatched].filter(Boolean).join(' on ')}. Its open parts: ${known}.`,
    );
  }
  return named;
}
