import type { IsoDate } from '../../../base/calendar/day.js';
import { canonicalText } from '../../../base/canonical.js';
import type { NewEvent } from '../../../base/events/event.js';
import { type Hash, hashOf } from '../../../base/proofs/hash.js';
import { Refusal } from '../../../base/refusal.js';
import { isReviewed, type Methodology } from '../../../engine/methodology/methodology.js';
import { correctionsBetween } from '../../../engine/versions.js';
import { clausesOf, type ReplacedVersion, requireAdmissible } from './admissibility.js';
import { type ChangeEvent, changeEvent, type Proposal, type Subject, type Terms } from './change-events.js';
import { differences } from './difference.js';
import {
  changeIn,
  familyIn,
  type GovernanceContext,
  type GovernanceState,
  latestHash,
  staleness,
} from './governance-state.js';
import { routeOf, strictestClass } from './route.js';
import { isHarmless, stepOf, type Topic, topicOf, TOPICS } from './topics.js';

export interface Submission extends Terms {
  /** A document is a launch or a new version according to whether its family exists. */
  readonly subject: Subject;
  /** Spares existing members, until this day, from every step that the document changes. */
  readonly grandfatherUntil?: IsoDate;
}

/** The document that a proposal is written on: its predecessor's, or the latest that was approved. */
export function basisOf(
  state: GovernanceState,
  { subject, after }: Pick<Proposal, 'subject' | 'after'>,
): ReplacedVersion | undefined {
  const family = familyIn(state, subject);
  if (after === undefined) return family?.latest;
  const predecessor = changeIn(state, after);
  const { subject: earlier, status, effective, hash } = predecessor;
  if (!('methodology' in earlier && 'family' in subject) || earlier.family !== subject.family) {
    throw new Refusal('bad-request', `${after} is not a version of the same index, so this cannot be its next stage.`);
  }
  if (status === 'open' && !staleness(state, predecessor)) return { methodology: earlier.methodology, effective };
  if (status === 'approved' && family?.latest.hash === hash) return family.latest;
  throw new Refusal('stale', `${after} has been overtaken or has ended, so nothing can be written on top of it.`);
}

/** Clauses that were granted stay unless the document says otherwise, so that none ends by being left out. */
function withClauses(draft: Methodology, old: Methodology | undefined, submission: Submission): Methodology {
  const { effective: from, grandfatherUntil: until } = submission;
  const steps = isReviewed(draft) ? draft.steps.map(({ id }) => id) : [];
  const changed = old
    ? differences(old, draft).flatMap(({ path }) => (path.endsWith('.note') ? [] : (stepOf(path) ?? [])))
    : [];
  const granted =
    until === undefined ? [] : steps.filter((step) => changed.includes(step)).map((step) => ({ step, from, until }));
  if (until !== undefined && granted.length === 0) {
    throw new Refusal('bad-request', 'Grandfathering spares members from a step that changes, and none does.');
  }
  if (!isReviewed(draft)) return draft;
  const kept = draft.grandfathering ?? clausesOf(old).filter(({ step }) => steps.includes(step));
  const grandfathering = [...kept, ...granted];
  return { ...draft, grandfathering: grandfathering.length > 0 ? grandfathering : undefined };
}

type ProposalAnalysis = Omit<Proposal, keyof Terms | 'hash' | 'basis'> & { readonly document: unknown };

function assessIndex(submission: Submission, family: string, old?: Methodology): ProposalAnalysis {
  const written = 'methodology' in submission.subject ? submission.subject.methodology : undefined;
  if (!written && !old) throw new Refusal('not-found', `There is no family "${family}".`);
  const draft = written && withClauses(written, old, submission);
  const diff = old && draft ? differences(old, draft) : [];
  if (old && draft && diff.length === 0) {
    throw new Refusal(
      'bad-request',
      `The document is the same as the latest version of ${family}, so there is nothing to change.`,
    );
  }
  const found: Topic[] = !draft ? ['cessation'] : !old ? ['launch'] : diff.map((each) => topicOf(each, old, draft));
  // The label can lengthen the route of a change of substance. It can never shorten one.
  const topics = TOPICS.filter(
    (topic) => found.includes(topic) || (topic === submission.topic && !found.every(isHarmless)),
  );
  const documents = [old, draft].filter((document) => document !== undefined);
  const byCommittee =
    old !== undefined && documents.every(({ governance }) => governance.approver === 'action-committee');
  return {
    subject: draft
      ? { ...submission.subject, kind: old ? 'methodology' : 'launch', family, methodology: draft }
      : { kind: 'cessation', family },
    document: draft ?? { ceases: family },
    diff,
    topics,
    class: strictestClass(documents),
    route: routeOf(documents, topics),
    approver: byCommittee ? 'action-committee' : 'board',
    clientAdministered: documents.every(({ governance }) => governance.administrator === 'client'),
  };
}

function assess(
  { policies, engines }: GovernanceState,
  submission: Submission,
  basis?: ReplacedVersion,
): ProposalAnalysis {
  const { subject } = submission;
  const shared = { subject, approver: 'board', clientAdministered: false } as const;
  if (subject.kind === 'reclassification') {
    const diff = [{ path: `${subject.country}.${subject.scheme ?? 'market'}`, before: null, after: subject.market }];
    return { ...shared, document: subject, diff, topics: ['market-structure'], route: ['advice', 'approval'] };
  }
  if (subject.kind === 'engine') {
    if (subject.engine <= engines.newest) {
      throw new Refusal(
        'bad-request',
        `Engine ${engines.newest} is approved already, and this release has no later one.`,
      );
    }
    const corrections = correctionsBetween(engines.newest, subject.engine);
    const diff = [
      { path: 'Engine version', before: String(engines.newest), after: String(subject.engine) },
      ...corrections.map(({ title, before, after }) => ({ path: title, before, after })),
    ];
    return { ...shared, document: subject, diff, topics: ['calculation'], route: ['approval'] };
  }
  if (subject.kind !== 'policy') return assessIndex(submission, subject.family, basis?.methodology);
  const diff = differences(policies.at(-1)!.policy, subject.policy);
  if (diff.length === 0) throw new Refusal('bad-request', 'The document is the same as the latest policy.');
  return { ...shared, document: subject.policy, diff, topics: ['governance'], route: ['approval'] };
}

/** Works out a submission's diff, topics and route, and refuses one that could never take effect. */
export function proposalOf(context: GovernanceContext, submission: Submission): Proposal {
  const { topic, origin, reason, effective, urgent, after } = submission;
  const basis = basisOf(context, submission);
  const { document, ...assessment } = assess(context, submission, basis);
  const proposal = {
    ...{ topic, origin, reason, effective, urgent, after, ...assessment },
    hash: hashOf(canonicalText(document)),
    basis: after === undefined ? latestHash(context, submission.subject) : changeIn(context, after).hash,
  };
  requireAdmissible(context, proposal, basis);
  return proposal;
}

export function proposed({ changes }: GovernanceState, proposal: Proposal, impact: Hash): NewEvent<ChangeEvent> {
  return changeEvent({
    type: 'ChangeProposed',
    data: { change: `change-${changes.size + 1}`, proposal, bodies: { impact } },
  });
}
