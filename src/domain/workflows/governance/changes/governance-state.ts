import type { People } from '../../../access/people.js';
import { type Day, formatDay } from '../../../base/calendar/day.js';
import { canonicalText } from '../../../base/canonical.js';
import { type Hash, hashOf } from '../../../base/proofs/hash.js';
import { Refusal } from '../../../base/refusal.js';
import type { Family } from '../../../engine/methodology/family-register.js';
import type { Calendars } from '../../../facts/fact-register.js';
import { EngineSchedule } from '../../../record/engine-register.js';
import type { Change } from './change.js';
import type { MotionKind, Subject } from './change-events.js';
import { type Policy, policyOn, type PolicyVersion } from './policy.js';
import { isConsultation, type Stage } from './route.js';

/** All that governance knows on a day. */
export interface GovernanceState {
  readonly today: Day;
  readonly people: People;
  readonly policies: readonly PolicyVersion[];
  readonly engines: EngineSchedule;
  readonly families: readonly Family[];
  readonly changes: ReadonlyMap<string, Change>;
}

/** What a decision is made from. */
export interface GovernanceContext extends GovernanceState {
  readonly actor: string;
  readonly calendars: Calendars;
  /** Whether any published day was calculated with this version of the engine, or a later one. */
  readonly hasPublishedWith: (engine: number) => boolean;
  readonly lastPublished: (family: string) => Day | undefined;
}

export function policyOf({ policies, today }: GovernanceState): Policy {
  return policyOn(policies, today).policy;
}

export function familyIn({ families }: GovernanceState, subject: Subject): Family | undefined {
  return 'family' in subject ? families.find(({ id }) => id === subject.family) : undefined;
}

export function changeIn({ changes }: Pick<GovernanceState, 'changes'>, id: string): Change {
  const change = changes.get(id);
  if (!change) throw new Refusal('not-found', `There is no change "${id}". See them all with: change list`);
  return change;
}

/** The hash of the latest approved document on the same subject, if there is one. */
export function latestHash(state: GovernanceState, subject: Subject): Hash | null {
  if (subject.kind === 'policy') return state.policies.at(-1)!.hash;
  if (subject.kind === 'engine') return hashOf(canonicalText({ kind: 'engine', engine: state.engines.newest }));
  if (subject.kind !== 'reclassification') return familyIn(state, subject)?.latest.hash ?? null;
  const approved = [...state.changes.values()].filter(
    ({ status, subject: other }) => status === 'approved' && 'country' in other && other.country === subject.country,
  );
  return approved.sort((a, b) => (a.approval!.at < b.approval!.at ? -1 : 1)).at(-1)?.hash ?? null;
}

/** The earlier stage of its timetable, while that is still to be decided. */
export function awaitedPredecessor({ changes }: GovernanceState, { after }: Change): Change | undefined {
  const predecessor = after === undefined ? undefined : changes.get(after);
  return predecessor?.status === 'open' ? predecessor : undefined;
}

/** Why an open change no longer rests on what it was written against, if it does not. */
export function staleness(state: GovernanceState, change: Change): string | undefined {
  if (change.status !== 'open') return undefined;
  const ceases = familyIn(state, change.subject)?.ceases;
  if (ceases) return `the index ceases on ${ceases}`;
  const predecessor = awaitedPredecessor(state, change);
  if (predecessor) {
    const isSound = predecessor.hash === change.basis && !staleness(state, predecessor);
    return isSound ? undefined : `${predecessor.id}, on which it was written, has been amended or is stale`;
  }
  if (latestHash(state, change.subject) === change.basis) return undefined;
  return 'the document on which it was written is not the latest approved one';
}

export function isPassed(change: Change, stage: Stage): boolean {
  if (stage === 'approval') return change.approval !== undefined;
  if (isConsultation(stage)) return change.consultation?.summary !== undefined;
  // A client's index changes only on the client's word. Anyone else is heard, and may disagree.
  return change.opinions.some((opinion) => opinion.stage === stage && (opinion.supports || stage !== 'client'));
}

export function nextStage(change: Change): Stage | undefined {
  return change.status === 'open' ? change.route.find((stage) => !isPassed(change, stage)) : undefined;
}

export function isConsulting({ status, consultation }: Change, today: Day): boolean {
  return status === 'open' && consultation?.closes !== undefined && formatDay(today) <= consultation.closes;
}

/** What the members would be voting on now, if anything. */
export function motionBefore(change: Change): MotionKind | undefined {
  const stage = nextStage(change);
  if (stage === 'approval') return stage;
  const isDrafted = change.consultation !== undefined && change.consultation.opens === undefined;
  return isConsultation(stage) && isDrafted ? 'consultation' : change.reversal?.kind;
}
