import type { NewEvent } from '../../../base/events/event.js';
import { followsParent } from '../../../engine/methodology/flow-through.js';
import { derivedFamilies } from '../../../engine/methodology/lineage.js';
import { noticeEvent, type NoticeIssued, type NoticeSection } from '../../notices/notice.js';
import { clausesOf } from './admissibility.js';
import type { Change } from './change.js';
import type { Reversal } from './change-events.js';
import { familyIn, type GovernanceState } from './governance-state.js';

const ROWS_SHOWN = 200;

const KINDS = {
  launch: 'launch',
  methodology: 'methodology-change',
  cessation: 'cessation',
  reclassification: 'reclassification',
  policy: 'policy',
  engine: 'engine',
} as const;

export function titleOf(state: GovernanceState, { subject }: Change): string {
  if (subject.kind === 'policy') return 'Change to the policy for methodology changes';
  if (subject.kind === 'engine') return `Move to version ${subject.engine} of the calculation engine`;
  if (subject.kind === 'reclassification')
    return `Reclassification of ${subject.country} as ${subject.market}${subject.scheme ? `, by ${subject.scheme}` : ''}`;
  const { name } = 'methodology' in subject ? subject.methodology : familyIn(state, subject)!.latest.methodology;
  return `${{ launch: 'Launch of', methodology: 'Change to the methodology of', cessation: 'Cessation of' }[subject.kind]} ${name}`;
}

function section(heading: string, ...paragraphs: (string | false | undefined)[]): NoticeSection[] {
  const given = paragraphs.filter((paragraph) => typeof paragraph === 'string');
  return given.length > 0 ? [{ heading, paragraphs: given }] : [];
}

function diffSection(heading: string, { diff }: Change): NoticeSection[] {
  if (diff.length === 0) return [];
  const rows = diff
    .slice(0, ROWS_SHOWN)
    .map(({ path, before, after }) => [path, before ?? '(none)', after ?? '(none)']);
  const paragraphs = diff.length > ROWS_SHOWN ? [`The first ${ROWS_SHOWN} of ${diff.length} settings.`] : [];
  return [{ heading, paragraphs, table: { columns: ['Setting', 'Before', 'After'], rows } }];
}

/** The family, and the derived ones that the change flows through to. */
function reach({ families }: GovernanceState, { subject }: Change): string[] {
  if (subject.kind === 'engine') return families.map(({ id }) => id);
  if (!('family' in subject)) return [];
  return [subject.family, ...derivedFamilies(families, subject.family, followsParent).map(({ id }) => id)];
}

function notice(
  state: GovernanceState,
  change: Change,
  data: Omit<NoticeIssued['data'], 'about' | 'families'>,
): NewEvent {
  return noticeEvent({ ...data, about: change.id, families: reach(state, change) });
}

export function approvalNotice(state: GovernanceState, change: Change): NewEvent {
  const { subject, effective, approver, urgent, hash, reason } = change;
  const derived = 'family' in subject ? reach(state, change).slice(1) : [];
  const clauses = clausesOf('methodology' in subject ? subject.methodology : undefined).filter(
    ({ from }) => from === effective,
  );
  const sections = [
    ...section(
      'Decision',
      `The ${approver.replace('-', ' ')} has approved ${change.id}.`,
      subject.kind === 'cessation'
        ? `No level is calculated for ${effective} or later.`
        : `It applies from ${effective}, before the open.`,
      change.clientAdministered && 'The client administers this index. It is only calculated here.',
      subject.kind !== 'cessation' && subject.kind !== 'engine' && `The SHA-256 of the approved document is ${hash}.`,
    ),
    ...section('Reason', reason),
    ...section('Why the notice is short', urgent),
    ...diffSection('What changes', change),
    ...section(
      'Existing members',
      ...clauses.map(({ step, until }) => `They need not pass "${step}" at reviews through ${until}.`),
    ),
    ...section('Derived indexes', derived.length > 0 && `The change flows through to: ${derived.join(', ')}.`),
  ];
  return notice(state, change, { kind: KINDS[subject.kind], title: titleOf(state, change), effective, sections });
}

export function reversalNotice(state: GovernanceState, change: Change, reversal: Reversal): NewEvent {
  const effective = reversal.kind === 'postponement' ? reversal.effective : undefined;
  const decision = `${change.id} was to apply from ${change.effective}. ${effective ? `It now applies from ${effective}.` : 'It will not apply.'}`;
  const title = `${effective ? 'Postponed' : 'Rescinded'}: ${titleOf(state, change)}`;
  const sections = [...section('Decision', decision), ...section('Reason', reversal.reason)];
  return notice(state, change, { kind: reversal.kind, title, effective, sections });
}

export function consultationNotice(state: GovernanceState, change: Change, closes: string): NewEvent {
  const { questions, shorterBecause } = change.consultation!;
  const sections = [
    ...section('Proposal', change.reason, `It would apply from ${change.effective}. Nothing has been decided.`),
    ...diffSection('What would change', change),
    ...section('Questions', ...questions),
    ...section(
      'Responding',
      `Responses are taken through ${closes}. They need contact details, and may be confidential.`,
    ),
    ...section('Why the period is short', shorterBecause),
  ];
  return notice(state, change, {
    kind: 'consultation',
    title: `Consultation: ${titleOf(state, change)}`,
    sections,
  });
}

export function summaryNotice(state: GovernanceState, change: Change, summary: string): NewEvent {
  const responses = change.responses.filter(({ round }) => round === change.consultation!.opens);
  const names = responses.flatMap(({ respondent }) => respondent ?? []);
  const count = `Responses: ${responses.length}, of which confidential: ${responses.length - names.length}.`;
  const sections = [
    ...section('Respondents', count, names.length > 0 && `The others came from: ${[...new Set(names)].join('; ')}.`),
    ...section('Summary', summary),
  ];
  return notice(state, change, {
    kind: 'consultation-summary',
    title: `Results: ${titleOf(state, change)}`,
    sections,
  });
}
