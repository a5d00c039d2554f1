import { describeTerms, isEffective, isSpinOff } from '../actions/corporate-action.js';
import type { IndexDefinition } from '../calculation/family-rules.js';
import { BEGINNING, type Day, formatDay, type IsoDate, parseDay } from '../calendar/day.js';
import { Knowledge } from '../market/knowledge.js';
import { compareText } from '../ordering.js';
import { type Decision, describeDecision, type ExplainedOutcome } from '../review/outcome.js';
import { outcomeIdOf, rebalancesOf } from '../review/rebalances.js';
import { fractionInIndex, isExit } from '../review/roster.js';
import type { IndexRecord } from './index-record.js';

export interface Finding extends Decision {
  /** The review, action or listing that it comes from. */
  readonly source: string;
  /** The first day that it affects. */
  readonly date: IsoDate;
}

export interface Inquiry {
  readonly family: string;
  readonly index: IndexDefinition;
  readonly security: string;
  readonly day: Day;
  readonly knownAt: number;
}

function findingsOf(outcome: ExplainedOutcome, { index, security }: Inquiry): Decision[] {
  const { dimensions, family, decisions, members } = outcome;
  const member = members.find((one) => one.security === security);
  const findings = decisions.get(security);
  if (!findings)
    return outcome.scope === 'full' ? [{ step: 'universe', reason: 'it had no close by the cut-off' }] : [];
  if (!member) return [...findings];
  const fraction = fractionInIndex(member, dimensions, index);
  const labels = Object.keys({ ...index.where, ...index.except }).map((name) => {
    const sides = Object.entries(member.splits[name] ?? {}).map(
      ([label, share]) => `${Number((100 * share).toFixed(2))}% ${label}`,
    );
    return `its ${name} is ${member.fields[name] ?? (sides.join(' and ') || 'not known')}`;
  });
  const verdict = fraction > 0 ? `it is placed in ${index.id}` : `it is in ${family}, but not in ${index.id}`;
  return [...findings, { step: 'index', reason: [verdict, labels.join(', ')].filter(Boolean).join(': ') }];
}

/** All that has decided a security's place in an index, from the last full review to a day. The last one settles it. */
export async function membershipFindings(record: IndexRecord, inquiry: Inquiry): Promise<Finding[]> {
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
  const findings: Finding[] = [];
  for (const { id, date, isFull } of current) {
    const own = findingsOf(await record.reviews.explained(id), inquiry);
    // A review of additions turns most of the market away unseen, which says less than the full review did.
    const isTelling = isFull || own.at(-1)?.step === 'index' || findings.every(({ step }) => step === 'universe');
    for (const one of isTelling ? own : []) findings.push({ source: id, date, ...one, reason: describeDecision(one) });
  }

  const knowledge = Knowledge.at(knownAt);
  const since = current.length > 0 ? current[0].cutOff + 1 : BEGINNING;
  const reviewed = current.length > 0 ? parseDay(current[0].date) : BEGINNING;
  const note = (source: string, on: Day, step: string, reason: string): number =>
    findings.push({ source, date: formatDay(Math.max(on, reviewed)), step, reason });
  for (const action of await record.book.facts('actions', knowledge, since, day)) {
    const { subject, value } = action;
    const terms = `${describeTerms(value)}, ex ${formatDay(action.day)}`;
    if (isExit(action) && value.security === security)
      note(subject, action.day, 'action', `it left the market: ${terms}`);
    if (isEffective(action) && isSpinOff(value) && value.other === security) {
      note(subject, action.day, 'action', `it was spun off from ${value.security}, and follows its place: ${terms}`);
    }
  }
  for (const change of await record.book.facts('members', knowledge, reviewed, day)) {
    if (change.field !== family || change.subject !== security) continue;
    const { file = 'members', row } = record.book.placeOf(change);
    note(
      row ? `${file}, row ${row}` : file,
      change.day,
      'listed',
      `the list of members ${change.value === 'delete' ? 'deletes' : 'adds'} it`,
    );
  }
  return findings.sort((a, b) => compareText(a.date, b.date));
}
