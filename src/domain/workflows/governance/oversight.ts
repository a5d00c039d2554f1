import { addMonths, type Day, formatDay, type IsoDate, parseDay } from '../../base/calendar/day.js';
import type { Instant } from '../../base/calendar/instant.js';
import type { NewEvent, Recorded } from '../../base/events/event.js';
import type { Hash } from '../../base/proofs/hash.js';
import { Refusal } from '../../base/refusal.js';
import { changeIn, type GovernanceState, policyOf } from './changes/governance-state.js';

export const OVERSIGHT_STREAM = 'oversight';

export const COMPLAINT_OUTCOMES = ['upheld', 'partly-upheld', 'not-upheld'] as const;
export type ComplaintOutcome = (typeof COMPLAINT_OUTCOMES)[number];

interface Event<Type extends string, Data> {
  readonly type: Type;
  readonly data: Readonly<Data> & { readonly id: string };
}

interface Submission {
  readonly text: string;
  readonly family?: string;
  readonly change?: string;
  /** The accounts that took part in what is complained of. */
  readonly involved: readonly string[];
  /** The vault entry with the complainant's name and contact details. */
  readonly contact: Hash;
}

export type OversightEvent =
  | Event<'MethodologyReviewed', { family: string; version: number; findings: string }>
  | Event<'FeedbackReceived', { change: string; text: string }>
  | Event<'FeedbackConsidered', { conclusion: string }>
  | Event<'ComplaintReceived', Submission & { due: IsoDate; by?: string }>
  | Event<'ComplaintResolved', { outcome: ComplaintOutcome; reason: string }>;

export const OVERSIGHT_EVENT_TYPES: readonly OversightEvent['type'][] = [
  'MethodologyReviewed',
  'FeedbackReceived',
  'FeedbackConsidered',
  'ComplaintReceived',
  'ComplaintResolved',
];

/** The first release did not mark these as confidential, so they are known by their type. */
export function isOfComplaint({ type }: { readonly type: string }): boolean {
  return type === 'ComplaintReceived' || type === 'ComplaintResolved';
}

interface Received {
  readonly id: string;
  readonly by: string;
  readonly at: Instant;
}

export type Feedback = Received & { change: string; text: string; conclusion?: string; consideredBy?: string };
export type Complaint = Received &
  Submission & { due: IsoDate; outcome?: ComplaintOutcome; reason?: string; resolvedBy?: string };

/** What follows a change: the regular reviews of each methodology, feedback, and complaints. */
export class Oversight {
  readonly reviews: (Received & { family: string; findings: string })[] = [];
  readonly feedback = new Map<string, Readonly<Feedback>>();
  readonly complaints = new Map<string, Readonly<Complaint>>();

  record({ type, data, actor: by, recordedAt: at }: Recorded<OversightEvent>): void {
    const { id } = data;
    if (type === 'MethodologyReviewed') this.reviews.push({ ...data, by, at });
    else if (type === 'FeedbackReceived') this.feedback.set(id, { ...data, by, at });
    else if (type === 'FeedbackConsidered')
      this.feedback.set(id, { ...this.feedback.get(id)!, ...data, consideredBy: by });
    else if (type === 'ComplaintReceived') this.complaints.set(id, { by, ...data, at });
    else this.complaints.set(id, { ...this.complaints.get(id)!, ...data, resolvedBy: by });
  }
}

export const REVIEW_STATUSES = ['current', 'due', 'overdue'] as const;

export interface ReviewDuty {
  readonly family: string;
  readonly status: (typeof REVIEW_STATUSES)[number];
  readonly due: IsoDate;
  readonly lastReviewed?: IsoDate;
  readonly findings?: string;
}

/** Each live methodology is reviewed within a set time of its launch or its last review. A client's is the client's affair. */
export function reviewDuties(state: GovernanceState, { reviews }: Oversight): ReviewDuty[] {
  const { families, today } = state;
  const { reviewEveryMonths, reviewWarningDays } = policyOf(state);
  return families.flatMap((family): ReviewDuty[] => {
    const { launched, methodology } = family.on(today);
    if ((family.ceases && parseDay(family.ceases) <= today) || methodology.governance.administrator === 'client')
      return [];
    const last = reviews.findLast((review) => review.family === family.id);
    const lastReviewed = last?.at.slice(0, 10);
    const due = addMonths(parseDay(lastReviewed ?? launched), reviewEveryMonths);
    const status = today > due ? 'overdue' : today >= due - reviewWarningDays ? 'due' : 'current';
    return [{ family: family.id, status, due: formatDay(due), lastReviewed, findings: last?.findings }];
  });
}

export type OversightStep =
  | { readonly type: 'review-methodology'; readonly family: string; readonly findings: string }
  | { readonly type: 'give-feedback'; readonly change: string; readonly text: string }
  | { readonly type: 'consider-feedback'; readonly id: string; readonly conclusion: string }
  | ({ readonly type: 'complain' } & Submission)
  | {
      readonly type: 'resolve-complaint';
      readonly id: string;
      readonly outcome: ComplaintOutcome;
      readonly reason: string;
    };

function versionInForce({ families }: GovernanceState, id: string, day: Day): number {
  const family = families.find((candidate) => candidate.id === id);
  if (!family) throw new Refusal('not-found', `There is no family "${id}".`);
  return family.on(day).version;
}

/** The accounts that the complainant names, and whoever proposed, advised on or voted on the change complained of. */
export function involvedIn(state: GovernanceState, { change, involved }: Submission): string[] {
  const stranger = involved.find((account) => !state.people.accounts.has(account));
  if (stranger) throw new Refusal('not-found', `There is no account "${stranger}".`);
  const history = change === undefined ? [] : changeIn(state, change).history;
  const actors = history.flatMap(({ type, data, actor }) => {
    if (type === 'ResolutionRecorded') return [...data.for, ...data.against];
    return [
      'ChangeProposed',
      'ChangeAmended',
      'OpinionRecorded',
      'ConflictDeclared',
      'VoteCast',
      'ReversalMoved',
    ].includes(type)
      ? actor
      : [];
  });
  return [...new Set([...involved, ...actors])];
}

function decide(state: GovernanceState, oversight: Oversight, actor: string, step: OversightStep): OversightEvent {
  const { today } = state;
  switch (step.type) {
    case 'review-methodology': {
      const { family, findings } = step;
      const id = `methodology-review-${oversight.reviews.length + 1}`;
      return {
        type: 'MethodologyReviewed',
        data: { id, family, version: versionInForce(state, family, today), findings },
      };
    }
    case 'give-feedback': {
      const { change, text } = step;
      if (state.changes.get(change)?.status !== 'approved')
        throw new Refusal('not-found', `There is no approved change "${change}".`);
      return { type: 'FeedbackReceived', data: { id: `feedback-${oversight.feedback.size + 1}`, change, text } };
    }
    case 'consider-feedback': {
      const { id, conclusion } = step;
      const feedback = oversight.feedback.get(id);
      if (!feedback) throw new Refusal('not-found', `There is no feedback "${id}".`);
      if (feedback.consideredBy) throw new Refusal('out-of-order', `${id} has been considered already.`);
      const { approver } = changeIn(state, feedback.change);
      if (!state.people.sitsOn(approver, actor, today))
        throw new Refusal('forbidden', `The ${approver} considers ${id}.`);
      return { type: 'FeedbackConsidered', data: { id, conclusion } };
    }
    case 'complain': {
      const { text, family, change, contact } = step;
      if (family !== undefined) versionInForce(state, family, today);
      const [id, due] = [
        `complaint-${oversight.complaints.size + 1}`,
        formatDay(today + policyOf(state).complaintDays),
      ];
      return {
        type: 'ComplaintReceived',
        data: { id, by: actor, text, family, change, contact, due, involved: involvedIn(state, step) },
      };
    }
    case 'resolve-complaint': {
      const { id, outcome, reason } = step;
      const complaint = oversight.complaints.get(id);
      if (!complaint) throw new Refusal('not-found', `There is no complaint "${id}".`);
      if (complaint.outcome) throw new Refusal('out-of-order', `${id} has been resolved already.`);
      if (involvedIn(state, complaint).includes(actor)) {
        throw new Refusal(
          'not-independent',
          `A complaint is handled by someone not involved, and ${actor} took part in the subject of ${id}.`,
        );
      }
      return { type: 'ComplaintResolved', data: { id, outcome, reason } };
    }
  }
}

export function decideOversight(
  state: GovernanceState,
  oversight: Oversight,
  actor: string,
  step: OversightStep,
): NewEvent<OversightEvent> {
  const event = decide(state, oversight, actor, step);
  return { ...event, stream: OVERSIGHT_STREAM, visibility: isOfComplaint(event) ? 'confidential' : 'internal' };
}
