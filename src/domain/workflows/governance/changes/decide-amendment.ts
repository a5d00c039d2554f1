import type { NewEvent } from '../../../base/events/event.js';
import type { Hash } from '../../../base/proofs/hash.js';
import { Refusal } from '../../../base/refusal.js';
import type { Methodology } from '../../../engine/methodology/methodology.js';
import { clausesOf } from './admissibility.js';
import type { Change } from './change.js';
import { type ChangeEvent, changeEvent, type Proposal, type Restart, type Subject } from './change-events.js';
import { basisOf, proposalOf, type Submission } from './decide-proposal.js';
import { changeIn, type GovernanceContext, isConsulting } from './governance-state.js';
import { isMaterial, topicOf } from './topics.js';

export type Amendment = Partial<Submission>;

function nameOf(subject: Subject): string {
  if (subject.kind === 'policy' || subject.kind === 'engine') return `the ${subject.kind}`;
  if (subject.kind === 'reclassification') return `the ${subject.scheme ?? 'market'} of ${subject.country}`;
  return `the ${subject.kind === 'cessation' ? 'cessation' : 'methodology'} of ${subject.family}`;
}

/** A change's proposal with some of it replaced, assessed afresh against what stands now. */
export function amendedProposal(context: GovernanceContext, change: Change, amendment: Amendment): Proposal {
  if (change.status !== 'open')
    throw new Refusal('out-of-order', `${change.id} is ${change.status}, and only an open change can be amended.`);
  const given = Object.fromEntries(Object.entries(amendment).filter(([, value]) => value !== undefined)) as Amendment;
  if (given.subject && nameOf(given.subject) !== nameOf(change.subject)) {
    throw new Refusal('bad-request', `${change.id} is about ${nameOf(change.subject)}, not ${nameOf(given.subject)}.`);
  }
  for (let earlier = given.after; earlier !== undefined; earlier = changeIn(context, earlier).after) {
    if (earlier === change.id) throw new Refusal('bad-request', `${change.id} cannot be a later stage of itself.`);
  }
  const predecessor = change.after === undefined ? undefined : changeIn(context, change.after);
  const after = predecessor?.status === 'open' ? predecessor.id : undefined;
  const subject = 'methodology' in change.subject ? withClausesMoved(change, change.subject, given) : change.subject;
  const proposal = proposalOf(context, { ...change, after, ...given, subject: withEdition(given.subject, subject) });
  if (isConsulting(change, context.today) && restartOf(context, change, proposal) !== 'votes') {
    throw new Refusal(
      'out-of-order',
      `The document cannot change while its consultation is open, until ${change.consultation!.closes}.`,
    );
  }
  return proposal;
}

/** An amended document that names no catalog entry extends the edition that the proposal did. */
function withEdition(given: Subject | undefined, earlier: Subject): Subject {
  if (!given) return earlier;
  return 'methodology' in given && 'methodology' in earlier
    ? { ...given, extends: given.extends ?? earlier.extends }
    : given;
}

/** The clauses that this change grants run from its date, wherever that moves. */
function withClausesMoved(
  change: Change,
  subject: Extract<Subject, { methodology: unknown }>,
  given: Amendment,
): Subject {
  if (clausesOf(subject.methodology).length === 0) return subject;
  const grandfathering = clausesOf(subject.methodology).flatMap((clause) => {
    if (clause.from !== change.effective) return clause;
    return given.grandfatherUntil === undefined ? { ...clause, from: given.effective ?? clause.from } : [];
  });
  return { ...subject, methodology: { ...subject.methodology, grandfathering } as Methodology };
}

/** A consultation covers the settings that it asked about. To touch another of substance is to begin again. */
function restartOf(context: GovernanceContext, change: Change, proposal: Proposal): Restart {
  if (proposal.route.join() !== change.route.join()) return 'route';
  if (proposal.hash === change.hash && proposal.basis === change.basis) return 'votes';
  const [old, { subject }] = [basisOf(context, proposal)?.methodology, proposal];
  if (!old || !('methodology' in subject)) return 'opinions';
  const asked = new Set([...change.diff.map(({ path }) => path), 'grandfathering']);
  const isNew = proposal.diff.some(
    (each) => !asked.has(each.path) && isMaterial(topicOf(each, old, subject.methodology)),
  );
  return isNew ? 'route' : 'opinions';
}

export function amended(
  context: GovernanceContext,
  change: Change,
  proposal: Proposal,
  impact: Hash,
  because: string,
): NewEvent<ChangeEvent> {
  const restarts = restartOf(context, change, proposal);
  return changeEvent({
    type: 'ChangeAmended',
    data: { change: change.id, proposal, bodies: { impact }, because, restarts },
  });
}
