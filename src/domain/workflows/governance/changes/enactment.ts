import { formatDay, parseDay } from '../../../base/calendar/day.js';
import type { NewEvent } from '../../../base/events/event.js';
import { Refusal } from '../../../base/refusal.js';
import { adoptionEvent } from '../../../engine/methodology/adoption.js';
import { ceasingBeneath, indexesBeneath } from '../../../engine/methodology/lineage.js';
import { METHODOLOGY_STREAM, type MethodologyEvent } from '../../../engine/methodology/methodology-events.js';
import type { EngineSet } from '../../../record/engine-register.js';
import { requireAdmissible } from './admissibility.js';
import { approvalNotice, consultationNotice, reversalNotice } from './announcements.js';
import { changeEvent, type MotionKind, type Reversal, type VoteCount } from './change-events.js';
import type { Change } from './change.js';
import { familyIn, type GovernanceContext } from './governance-state.js';
import { policyEvent } from './policy.js';
import { requireNotice, requireUnpublished, requireWholeReviews } from './timing.js';

function methodologyEvent(event: MethodologyEvent | EngineSet): NewEvent {
  return { ...event, stream: METHODOLOGY_STREAM, visibility: 'public' };
}

function effectsOf(context: GovernanceContext, { id: proposal, subject, effective }: Change): NewEvent[] {
  const { today, policies } = context;
  if (subject.kind === 'reclassification') return [];
  if (subject.kind === 'policy')
    return [policyEvent({ version: policies.length + 1, effective, policy: subject.policy, proposal })];
  if (subject.kind === 'engine') {
    return [methodologyEvent({ type: 'EngineSet', data: { engine: subject.engine, effective, proposal } })];
  }
  if (subject.kind === 'cessation') {
    return [methodologyEvent({ type: 'CessationSet', data: { family: subject.family, effective, proposal } })];
  }
  const [family, day] = [familyIn(context, subject), parseDay(effective)];
  return [adoptionEvent({ ...subject, family, effective: day, today: Math.max(today, day), proposal })];
}

function approve(context: GovernanceContext, change: Change, tally: VoteCount): NewEvent[] {
  requireAdmissible(context, change, familyIn(context, change.subject)?.latest);
  requireNotice(context, change);
  const effects = effectsOf(context, change);
  const { version } = (effects.at(0)?.data ?? {}) as { version?: number };
  const approved = changeEvent({
    type: 'ChangeApproved',
    data: { change: change.id, hash: change.hash, tally, version },
  });
  return [approved, ...effects, approvalNotice(context, change)];
}

/** An approved change can be put off or undone only while nothing rests on it. */
export function requireReversible(context: GovernanceContext, change: Change, reversal: Reversal): void {
  const { id, subject, effective } = change;
  const isPostponement = reversal.kind === 'postponement';
  if (
    subject.kind === 'launch' ||
    subject.kind === 'policy' ||
    (subject.kind === 'reclassification' && isPostponement)
  ) {
    throw new Refusal(
      'out-of-order',
      `An approved ${subject.kind} has no ${reversal.kind}. Propose another change in its place.`,
    );
  }
  requireUnpublished(context, subject, effective);
  if (isPostponement && reversal.effective <= effective) {
    throw new Refusal('bad-request', `A postponement needs a date after ${effective}.`);
  }
  if (subject.kind === 'engine') return requireEngineReversible(context, subject.engine, reversal);
  const family = familyIn(context, subject);
  if (!family) return;
  if (subject.kind === 'cessation') {
    const ceases = ceasingBeneath(context.families, family.latest.methodology);
    if (ceases && (!isPostponement || reversal.effective > ceases)) {
      throw new Refusal('out-of-order', `${family.id} cannot outlast its parent, which ceases on ${ceases}.`);
    }
    return;
  }
  const place = family.versions.findIndex(({ proposal }) => proposal === id);
  const next = family.versions.at(place + 1);
  if (next && (!isPostponement || reversal.effective >= next.effective)) {
    throw new Refusal(
      'out-of-order',
      `${next.proposal} builds on ${id} from ${next.effective}. Postpone or rescind that one first.`,
    );
  }
  const [old, draft] = [family.versions[place - 1].methodology, family.versions[place].methodology];
  const added = draft.indexes.filter((index) => !old.indexes.some((earlier) => earlier.id === index.id));
  const child = context.families.find(({ versions }) =>
    versions.some(({ methodology }) => added.some((index) => indexesBeneath(methodology).includes(index.id))),
  );
  if (child) throw new Refusal('out-of-order', `${child.id} derives from an index that ${id} adds.`);
  if (isPostponement) requireWholeReviews(context, old, draft, reversal.effective);
}

function requireEngineReversible(
  { engines, hasPublishedWith }: GovernanceContext,
  engine: number,
  reversal: Reversal,
): void {
  const next = engines.adoptions.find((adoption) => adoption.engine > engine);
  if (next && (reversal.kind === 'rescission' || reversal.effective >= next.effective)) {
    throw new Refusal(
      'out-of-order',
      `${next.proposal} builds on it from ${next.effective}. Postpone or rescind that one first.`,
    );
  }
  if (reversal.kind === 'rescission' && hasPublishedWith(engine)) {
    throw new Refusal(
      'published-day',
      `Days have been published with engine ${engine}, so its approval cannot be undone.`,
    );
  }
}

function reverse(context: GovernanceContext, change: Change, tally: VoteCount): NewEvent[] {
  const { id, subject, approval } = change;
  const reversal = change.reversal!;
  requireReversible(context, change, reversal);
  const effective = reversal.kind === 'postponement' ? reversal.effective : null;
  const data = { change: id, reason: reversal.reason, tally };
  const events: NewEvent[] = [
    changeEvent(
      effective ? { type: 'ChangePostponed', data: { ...data, effective } } : { type: 'ChangeRescinded', data },
    ),
  ];
  if (subject.kind === 'engine') {
    events.push(methodologyEvent({ type: 'EngineSet', data: { engine: subject.engine, effective, proposal: id } }));
  } else if ('family' in subject) {
    const [about, version] = [{ family: subject.family, proposal: id }, approval!.version!];
    if (subject.kind === 'cessation')
      events.push(methodologyEvent({ type: 'CessationSet', data: { ...about, effective } }));
    else if (effective)
      events.push(methodologyEvent({ type: 'MethodologyPostponed', data: { ...about, version, effective } }));
    else events.push(methodologyEvent({ type: 'MethodologyRescinded', data: { ...about, version } }));
  }
  return [...events, reversalNotice(context, change, reversal)];
}

function openConsultation(context: GovernanceContext, change: Change, tally: VoteCount): NewEvent[] {
  const [opens, closes] = [formatDay(context.today), formatDay(context.today + change.consultation!.days)];
  const opened = changeEvent({ type: 'ConsultationOpened', data: { change: change.id, opens, closes, tally } });
  return change.route.includes('public-consultation')
    ? [opened, consultationNotice(context, change, closes)]
    : [opened];
}

/** All that follows from a motion that is carried. Nothing else in governance puts a version in force. */
export function enact(context: GovernanceContext, change: Change, motion: MotionKind, tally: VoteCount): NewEvent[] {
  if (motion === 'consultation') return openConsultation(context, change, tally);
  return motion === 'approval' ? approve(context, change, tally) : reverse(context, change, tally);
}
