import { Injectable } from '@nestjs/common';
import type { Subject } from '../../domain/workflows/governance/changes/change-events.js';
import { proposalOf } from '../../domain/workflows/governance/changes/decide-proposal.js';
import {
  joinSides,
  type Side,
  SIDES,
  type TestedSide,
  testSide,
} from '../../domain/workflows/governance/impact/analyse-impact.js';
import type { Impact } from '../../domain/workflows/governance/impact/impact.js';
import type { Caller } from '../../ledger/caller.js';
import { GovernanceReader } from '../../models/governance-reader.js';
import type { CaseQuery } from '../cases/case-requests.dto.js';
import { CaseViewer, joinViews } from '../cases/case-viewer.js';
import type { CaseView } from '../cases/case-views.dto.js';
import { ProposalBuilder } from '../governance/changes/proposal-builder.js';
import type { ProposeRequest } from '../governance/changes/requests.dto.js';
import { ALL_OF_IT, type JobKind, type JobOrder, type PlannedPart } from './job.js';
import type { CaseImpactRequest } from './jobs.dto.js';

function queryOf({ request, position }: JobOrder<CaseImpactRequest>): CaseQuery {
  return { ...request, knownAt: String(position) };
}

/** `case show`, with a part for each family that the case can reach. */
@Injectable()
export class CaseImpactJob implements JobKind<CaseImpactRequest, string | null, CaseView> {
  constructor(private readonly viewer: CaseViewer) {}

  async plan(order: JobOrder<CaseImpactRequest>): Promise<PlannedPart<string | null>[]> {
    const families = await this.viewer.families(order.request.case, queryOf(order));
    return families.length > 0 ? families.map((scope) => ({ title: `Impact on ${scope}`, scope })) : [ALL_OF_IT];
  }

  run(order: JobOrder<CaseImpactRequest>, family: string | null, caller: Caller): Promise<CaseView> {
    return this.viewer.view(caller, order.request.case, queryOf(order), family ?? undefined);
  }

  join(views: readonly CaseView[], { actor }: JobOrder<CaseImpactRequest>): Promise<CaseView> {
    return this.viewer.shown(joinViews(views), actor);
  }
}

export type DraftTerms = ProposeRequest & { readonly subject: Subject };

/**
 * The impact analysis that a proposal of this draft would get. Nothing is proposed. It is split by side and not by
 * family, since a derived family needs its parent's back-test. An earlier release queued both sides as one part.
 */
@Injectable()
export class ChangeImpactJob implements JobKind<DraftTerms, Side | null, TestedSide[], Impact> {
  constructor(
    private readonly governance: GovernanceReader,
    private readonly proposals: ProposalBuilder,
  ) {}

  plan(): Promise<PlannedPart<Side>[]> {
    return Promise.resolve(SIDES.map((side) => ({ title: `Back-test of the ${side} rules`, scope: side })));
  }

  async run({ request, position }: JobOrder<DraftTerms>, side: Side | null, caller: Caller): Promise<TestedSide[]> {
    const context = await this.governance.context(caller, position);
    const proposal = proposalOf(context, { ...request, origin: request.origin ?? 'internal' });
    const asked = await this.proposals.impactRequest(caller, context, position, proposal, request.impactFrom);
    const tested: TestedSide[] = [];
    for (const each of side ? [side] : SIDES) tested.push(await testSide(asked, each));
    return tested;
  }

  join(parts: readonly TestedSide[][]): Impact {
    const [current, draft] = parts.flat();
    return joinSides(current, draft);
  }
}
