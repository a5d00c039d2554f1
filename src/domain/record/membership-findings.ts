import { BEGINNING, type Day, formatDay, type IsoDate, parseDay } from '../base/calendar/day.js';
import { compareText } from '../base/ordering.js';
import { showDecision, type ShownDecision } from '../engine/review/findings/finding.js';
import { fractionInIndex, isExit } from '../engine/review/outcomes/membership.js';
import type { ExplainedOutcome } from '../engine/review/outcomes/outcome.js';
import { outcomeIdOf, rebalancesOf } from '../engine/review/outcomes/rebalances.js';
import type { IndexDefinition } from '../engine/settings/family-rules.js';
import { isEffective, isSpinOff } from '../facts/corporate-action.js';
import { Knowledge } from '../facts/knowledge.js';
import type { IndexRecord } from './index-record.js';
import { type Place, showPlace } from './places.js';

export interface MembershipFinding extends ShownDecision {
  /** The review, action or listing that it comes from. */
  readonly source: string;
  /** The first day that it affects. */
  readonly date: IsoDate;
}

export interface MembershipQuery {
  readonly family: string;
  readonly index: IndexDefinition;
  readonly security: string;
  readonly day: Day;
  readonly knownAt: number;
}

function findingsOf(outcome: ExplainedOutcome, { index, security }: MembershipQuery): ShownDecision[] {
  const { dimensions, family, decisions, members } = outcome;
  const member = members.find((one) => one.security === security);
  const findings = decisions.get(security);
  if (!findings) return outcome.scope === 'full' ? [showPlace('universe', { code: 'no-close' })] : [];
  const shown = findings.map(showDecision);
  if (!member) return shown;
  const labels = Object.keys({ ...index.where, ...index.except }).map((dimension) => {
    return { dimension, label: member.fields[dimension], split: member.splits[dimension] };
  });
  const code = fractionInIndex(member, dimensions, index) > 0 ? 'placed' : 'placed-elsewhere';
  return [...shown, showPlace('index', { code, values: { family, index: index.id, labels } })];
}

/** All that has decided a security's place in an index, from the last full review to a day. The last one settles it. */
export async function membershipFindings(record: IndexRecord, inquiry: MembershipQuery): Promise<MembershipFinding[]> {
  const { family, security, day, knownAt } = inquiry;
  const published = record.publications.official(family, knownAt).filter((publication) => publication.day <= day);
  const applied = new Set(published.flatMap(({ manifest }) => manifest.reviews));
  const reached: { id: string; isFull: boolean; cutOff: Day; date: IsoDate }[] = [];
  for (const outcome of await record.reviews.outcomesOf([...new Set([...applied].map(outcomeIdOf))])) {
    const early = outcome.early.findIndex(({ securities }) => securities.includes(security));
    const { id, day: effective, cutOff } = rebalancesOf(outcome).at(early)!;
    const date = published.find((publication) => publication.day >= effective)?.date;
    if (applied.has(id) && date) reached.push({ id: outcome.id, isFull: outcome.scope === 'full', cutOff, date });
  }

  const current = reached.slice(
    Math.max(
      0,
      reached.findLastIndex(({ isFull }) => isFull),
    ),
  );
  const findings: MembershipFinding[] = [];
  for (const { id, date, isFull } of current) {
    const own = findingsOf(await record.reviews.explained(id), inquiry);
    // A review of additions turns most of the market away unseen, which says less than the full review did.
    const isTelling = isFull || own.at(-1)?.step === 'index' || findings.every(({ step }) => step === 'universe');
    for (const one of isTelling ? own : []) findings.push({ source: id, date, ...one });
  }

  const knowledge = Knowledge.at(knownAt);
  const since = current.length > 0 ? current[0].cutOff + 1 : BEGINNING;
  const reviewed = current.length > 0 ? parseDay(current[0].date) : BEGINNING;
  const note = (source: string, on: Day, step: string, place: Place): number =>
    findings.push({ source, date: formatDay(Math.max(on, reviewed)), ...showPlace(step, place) });
  for (const action of await record.facts.facts('actions', knowledge, since, day)) {
    const { subject, value } = action;
    const values = { terms: value, exDate: formatDay(action.day) };
    if (isExit(action) && value.security === security)
      note(subject, action.day, 'action', { code: 'left-market', values });
    if (isEffective(action) && isSpinOff(value) && value.other === security) {
      note(subject, action.day, 'action', { code: 'spun-off', values });
    }
  }
  for (const change of await record.facts.facts('members', knowledge, reviewed, day)) {
    if (change.field !== family || change.subject !== security) continue;
    const { file = 'members', row } = record.facts.placeOf(change);
    note(row ? `${file}, row ${row}` : file, change.day, 'listed', {
      code: change.value === 'delete' ? 'list-deletes' : 'list-adds',
    });
  }
  return findings.sort((a, b) => compareText(a.date, b.date));
}
