import { type Day, formatDay } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { suggestion } from '../../base/suggestion.js';
import type { Family } from '../../engine/methodology/family-register.js';
import { isReviewed, type Methodology } from '../../engine/methodology/methodology.js';
import { BUILT_IN_FIELDS } from '../../engine/review/step-run/fields.js';
import type { FamilyState } from '../../engine/state/family-state.js';
import type { MadeFacts } from '../../facts/fact-events.js';
import { decideImport, stagingFor } from '../../facts/importing/decide-import.js';
import type { InputRows } from '../../facts/input-rows.js';
import { Knowledge } from '../../facts/knowledge.js';
import type { IndexRecord } from '../../record/index-record.js';
import { noticeEvent } from '../notices/notice.js';
import { type ComplianceEvent, type ComplianceRegister, complianceStream } from './compliance-events.js';

export interface ComplianceContext {
  readonly record: IndexRecord;
  readonly head: number;
  readonly family: Family;
  readonly register: ComplianceRegister;
  readonly today: Day;
}

export interface ComplianceDecision {
  readonly id: string;
  readonly ruling: NewEvent;
  readonly facts: MadeFacts;
  readonly notices?: readonly NewEvent[];
}

/** The decision, with the facts through which reviews and the calculation obey it. */
async function withFacts<K extends 'members' | 'attributes'>(
  { record, head, today }: ComplianceContext,
  event: ComplianceEvent,
  kind: K,
  rows: readonly InputRows[K][],
): Promise<ComplianceDecision> {
  const { id, family } = event.data;
  const staging = stagingFor(kind);
  rows.forEach((row, i) => staging.add(row, i + 1));
  const staged = { kind, staging, files: [], fileParts: [], options: { cause: id } };
  const facts = await decideImport(record.facts, head, staged, today);
  return { id, ruling: { ...event, stream: complianceStream(family) }, facts };
}

/** A step allows exceptions if it exempts those for whom one attribute is true. Gives that attribute, by step. */
function exceptionColumns(methodology: Methodology): Map<string, string> {
  return new Map(
    (isReviewed(methodology) ? methodology.steps : []).flatMap(({ id, exempt = {} }) => {
      const [[column, test] = [], ...others] = Object.entries(exempt);
      const isFlag = column !== undefined && others.length === 0 && test?.in?.join() === 'true';
      return isFlag && !BUILT_IN_FIELDS.includes(column) && !column.includes('.') ? [[id, column] as const] : [];
    }),
  );
}

export interface ExceptionTerms {
  readonly security: string;
  readonly step?: string;
  readonly until: Day;
  readonly reason: string;
}

export async function decideException(context: ComplianceContext, terms: ExceptionTerms): Promise<ComplianceDecision> {
  const { record, head, family, register, today } = context;
  const { security, until, reason } = terms;
  const columns = exceptionColumns(family.on(today).methodology);
  const step = terms.step ?? (columns.size === 1 ? [...columns.keys()][0] : '');
  const column = columns.get(step);
  if (column === undefined) {
    const allowed = columns.size > 0 ? `Name one of ${[...columns.keys()].join(', ')}.` : 'None of its steps does.';
    throw new Refusal('bad-request', `An exception needs a step of ${family.id} that allows one. ${allowed}`);
  }
  if (until < today)
    throw new Refusal('bad-request', `An exception runs from today, so it cannot end on ${formatDay(until)}.`);
  const knowledge = Knowledge.at(head);
  const known = await record.facts.descriptions(until, knowledge);
  if (!known.has(security))
    throw new Refusal(
      'not-found',
      `There is no security "${security}". ${suggestion(security, [...known.keys()])}`.trim(),
    );

  // An earlier exception's end must not cut this one short.
  const ends = (await record.facts.facts('attributes', knowledge, today + 1, until))
    .filter(({ subject, field }) => subject === security && field === column)
    .map(({ day }) => day);
  const rows = [today, ...ends, until + 1].map((date) => ({
    date,
    security,
    announced: today,
    values: { [column]: date <= until },
  }));
  const id = `${family.id}.exception-${register.of('ExceptionGranted', family.id).length + 1}`;
  const data = { id, family: family.id, security, step, reason, from: formatDay(today), until: formatDay(until) };
  return withFacts(context, { type: 'ExceptionGranted', data }, 'attributes', rows);
}

export interface RemovalTerms {
  readonly security: string;
  readonly reason: string;
  readonly inErrorSince?: Day;
}

/** Tells the index's users today, and removes the member once the methodology's notice has run. `latest` is its last close. */
export async function decideRemoval(
  context: ComplianceContext,
  latest: FamilyState,
  { security, reason, inErrorSince }: RemovalTerms,
): Promise<ComplianceDecision> {
  const { record, head, family, register, today } = context;
  const { calendar, maintenance, name } = family.on(today).methodology;
  const earlier = register.of('RemovalAnnounced', family.id);
  if (!latest.holdings.members.some((holding) => holding.security === security)) {
    throw new Refusal('not-found', `"${security}" is not a member of ${family.id} on ${formatDay(latest.day)}.`);
  }
  const pending = earlier.find(({ data }) => data.security === security && data.effective > formatDay(latest.day));
  if (pending)
    throw new Refusal('already-exists', `${security} leaves on ${pending.data.effective}, by ${pending.data.id}.`);
  if (inErrorSince !== undefined && inErrorSince > today)
    throw new Refusal('bad-request', 'An error cannot begin after today.');

  const days = (await record.facts.calendars(Knowledge.at(head)))(calendar);
  const day = Math.max(days.shift(today, maintenance.noticeDays + 1), days.next(latest.day));
  const [id, effective] = [`${family.id}.removal-${earlier.length + 1}`, formatDay(day)];
  const since = inErrorSince === undefined ? undefined : formatDay(inErrorSince);
  const data = { id, family: family.id, security, reason, announced: formatDay(today), effective, inErrorSince: since };
  const row = { date: day, announced: today, index: family.id, security, change: 'delete' } as const;
  const decision = await withFacts(context, { type: 'RemovalAnnounced', data }, 'members', [row]);
  const cause = since ? `It has been a member in error since ${since}.` : 'It no longer meets the screens.';
  const leaves = `${security} leaves after the close of ${formatDay(days.previous(day))}, and is not replaced.`;
  const notice = noticeEvent({
    ...{ kind: 'removal', about: id, families: [family.id], title: `${name}: ${security} is removed`, effective },
    sections: [{ heading: 'Removal', paragraphs: [`${leaves} ${cause}`, reason] }],
  });
  return { ...decision, notices: [notice] };
}
