import { Audience } from '../../../access/entitlements.js';
import type { NewEvent } from '../../../base/events/event.js';
import { Refusal } from '../../../base/refusal.js';
import { summaryNotice } from './announcements.js';
import { changeEvent, type ConsultationPaper, type Response } from './change-events.js';
import type { Change } from './change.js';
import { type Confidence, requireKeepsConfidence } from './confidence.js';
import { type GovernanceContext, type GovernanceState, isConsulting, nextStage, policyOf } from './governance-state.js';
import { outOfOrder, requireFresh } from './order.js';
import { isConsultation } from './route.js';

export type PaperDraft = Omit<ConsultationPaper, 'days'> & { readonly days?: number };

export function decidePaper(context: GovernanceContext, change: Change, draft: PaperDraft): NewEvent[] {
  requireFresh(context, change);
  if (!isConsultation(nextStage(change)) || change.consultation?.opens)
    throw outOfOrder(context, change, "a consultation's questions");
  const usual = policyOf(context).consultationDays;
  const { questions, audience, days = usual, shorterBecause } = draft;
  if (questions.length === 0 || audience.length === 0) {
    throw new Refusal('bad-request', 'A consultation needs at least one question, and an audience.');
  }
  if (days < usual && shorterBecause === undefined) {
    throw new Refusal('short-notice', `A consultation is open ${usual} days unless a reason is recorded for ${days}.`);
  }
  return [
    changeEvent({
      type: 'ConsultationDrafted',
      data: { change: change.id, questions, audience, days, shorterBecause },
    }),
  ];
}

/** A consultation of known users, or on a restricted index, is no business of any other subscriber. */
export function isAddressedTo(
  { consultation, route, subject }: Change,
  account: string,
  isStaff: boolean,
  audience: Audience,
): boolean {
  if (consultation?.opens === undefined) return false;
  const isPublic =
    route.includes('public-consultation') && (!('family' in subject) || audience.follows(subject.family));
  return isStaff || isPublic || consultation.audience.includes(account);
}

/** `answered` is how many answers it has, which a confidential response does not show. */
export function decideResponse(
  context: GovernanceState,
  change: Change,
  response: Omit<Response, 'id'>,
  answered: number,
): NewEvent[] {
  const { closes, questions } = change.consultation!;
  if (!isConsulting(change, context.today)) {
    const why = change.status === 'open' ? `closed on ${closes}` : `ended when the change was ${change.status}`;
    throw new Refusal(
      'consultation-closed',
      `The consultation on ${change.id} ${why}, and takes no response after that.`,
    );
  }
  if (answered === 0 || answered > questions.length) {
    throw new Refusal(
      'bad-request',
      `Give the answers in the order of the questions, of which there are ${questions.length}.`,
    );
  }
  const data = { ...response, change: change.id, id: `${change.id}-response-${change.responses.length + 1}` };
  return [
    {
      ...changeEvent({ type: 'ResponseRecorded', data }),
      visibility: response.confidential ? 'confidential' : 'internal',
    },
  ];
}

export function decideSummary(
  context: GovernanceContext,
  change: Change,
  summary: string,
  confidences: readonly Confidence[],
): NewEvent[] {
  const hasClosed = change.consultation?.closes !== undefined && !isConsulting(change, context.today);
  if (!isConsultation(nextStage(change)) || !hasClosed) throw outOfOrder(context, change, 'a summary');
  requireKeepsConfidence(change, summary, confidences);
  const summarised = changeEvent({ type: 'ConsultationSummarised', data: { change: change.id, summary } });
  return change.route.includes('public-consultation')
    ? [summarised, summaryNotice(context, change, summary)]
    : [summarised];
}
