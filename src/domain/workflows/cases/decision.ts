import { formatDay } from '../../base/calendar/day.js';
import type { NewEvent } from '../../base/events/event.js';
import { Refusal } from '../../base/refusal.js';
import { noticeEvent, type NoticeIssued, type NoticeSection } from '../notices/notice.js';
import { comparersFor, recalculationsFor, type RestatementScope } from './assess-case.js';
import type { CaseContext } from './case-context.js';
import type { CaseDecided, DecidedPart, Remedy } from './case-events.js';
import { type CasePart, judgePart } from './case-parts.js';
import type { Case } from './case-register.js';
import { caseEvent } from './decide-case.js';
import { restate, type Restatement } from './restate.js';

export interface CaseRuling extends RestatementScope {
  readonly remedy: Remedy;
  readonly reason: string;
  readonly shownAt: number;
}

async function verdictsOn(context: CaseContext, parts: readonly CasePart[]): Promise<DecidedPart[]> {
  const decided: DecidedPart[] = [];
  for await (const recalculation of recalculationsFor(context, parts, new Map())) {
    const comparerAt = comparersFor(recalculation);
    for (const part of parts.filter(({ family }) => family.id === recalculation.family.id)) {
      const { family, date, verdict, differenceBp, policyVersion } = (await judgePart(recalculation, comparerAt, part))
        .verdict;
      decided.push({ family, date, verdict, differenceBp, policyVersion });
    }
  }
  return decided;
}

function noticeOfDecision(
  { id, report }: Case,
  { remedy, reason }: CaseRuling,
  parts: readonly CasePart[],
  restatement?: Restatement,
): NewEvent<NoticeIssued> {
  const restated =
    restatement?.events.flatMap((event) => (event.type === 'RestatementRecorded' ? [event.data] : [])) ?? [];
  const named = [...restated.map(({ family }) => family), ...parts.map(({ family }) => family.id)];
  const families = [...new Set(named.length > 0 || report.index === null ? named : [report.index])];
  const dates = [...new Set(parts.map(({ errorDay }) => formatDay(errorDay)))].sort();
  const error = dates.length > 0 ? [`The error is dated ${dates.join(', ')}.`] : [];
  const sections: NoticeSection[] = [{ heading: 'Reason', paragraphs: [reason, ...error] }];
  if (!restatement) {
    sections.push({ heading: 'Files', paragraphs: ['The product files are issued again. No level changes.'] });
  } else {
    const rows = restatement.figures.map(({ index, variant, date, was, now }) => [date, index, variant, was, now]);
    const spans = restated
      .filter(({ from }) => from)
      .map(({ family, from, through }) => `${family} is published again from ${from} through ${through}.`);
    sections.push({
      heading: 'Official figures that changed',
      paragraphs: rows.length > 0 ? spans : [...spans, 'No official figure changes at its published precision.'],
      table: rows.length > 0 ? { columns: ['Date', 'Index', 'Variant', 'Was', 'Now'], rows } : undefined,
    });
  }
  const title = `${remedy === 'restate' ? 'Restatement' : 'Reissue of files'}${families.length > 0 ? `: ${families.join(', ')}` : ''}`;
  return noticeEvent({ kind: remedy === 'restate' ? 'restatement' : 'reissue', about: id, families, title, sections });
}

export interface DecidedCase {
  readonly decision: CaseDecided['data'];
  /** The restated days are not among them: they follow, in the same batch. */
  readonly events: readonly NewEvent[];
  readonly restatement?: Restatement;
  readonly warnings: readonly string[];
}

/** Applies a ruling to some of a case's open parts. Who may rule, and on what showing, is checked before. */
export async function decideParts(
  context: CaseContext,
  investigation: Case,
  parts: readonly CasePart[],
  isFinal: boolean,
  ruling: CaseRuling,
): Promise<DecidedCase> {
  const { id } = investigation;
  const { remedy, reason, shownAt, rewritePositions, rerunReviews } = ruling;
  if (remedy === 'restate' && parts.length === 0) {
    throw new Refusal(
      'bad-request',
      `${id} has no late facts that affect a published day. Record them with "case correct".`,
    );
  }
  const restatement = remedy === 'restate' ? await restate(context, id, parts, ruling) : undefined;
  const isAnnounced = remedy === 'reissue' || (restatement?.ids.length ?? 0) > 0;
  const announced = investigation.decisions.filter(({ notice }) => notice !== null).length;
  const decision = {
    ...{
      id,
      remedy,
      reason,
      parts: await verdictsOn(context, parts),
      final: isFinal,
      shownAt,
      decidedAt: context.head,
    },
    ...{ rewritePositions, rerunReviews, restatements: restatement?.ids ?? [] },
    notice: isAnnounced ? `${id}-notice-${announced + 1}` : null,
  };

  const warnings: string[] = [];
  if (restatement && !rewritePositions && parts.some(({ keys }) => keys.some(({ traded }) => traded))) {
    warnings.push(
      'Past members and share positions were left as they stood. To rewrite them, reopen the case and add --rewrite-positions.',
    );
  }
  if (restatement?.ids.length === 0) warnings.push('No published day changes, so nothing was published again.');
  if (remedy === 'dismiss' && parts.length > 0) {
    warnings.push('The late facts stay in the ledger, and later days use them. Retract them if they are wrong.');
  }
  const notice = isAnnounced ? [noticeOfDecision(investigation, ruling, parts, restatement)] : [];
  return {
    decision,
    restatement,
    warnings,
    events: [caseEvent('CaseDecided', decision), ...notice, ...(restatement?.events ?? [])],
  };
}
