import { Injectable } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ShowCase } from '../../cases/case-queries.js';
import type { CaseView } from '../../cases/case-views.dto.js';
import { jsonOf } from '../../domain/columns/column-pack.js';
import type { Subject } from '../../domain/governance/changes/change-events.js';
import { proposalOf } from '../../domain/governance/changes/decide-proposal.js';
import type { Impact } from '../../domain/governance/impact/impact.js';
import { Chamber } from '../../governance/chamber.js';
import { Drafter } from '../../governance/changes/drafter.js';
import type { ProposeRequest } from '../../governance/changes/requests.dto.js';
import type { Caller } from '../../ledger/caller.js';
import { type JobOrder, WholeJob } from '../job.js';
import type { CaseImpactRequest } from '../jobs.dto.js';

/** `case show`. */
@Injectable()
export class CaseImpactJob extends WholeJob<CaseImpactRequest, CaseView> {
  constructor(private readonly queries: QueryBus) {
    super();
  }

  run({ request, position }: JobOrder<CaseImpactRequest>, _: null, caller: Caller): Promise<CaseView> {
    return this.queries.execute(new ShowCase(caller, request.case, { ...request, knownAt: String(position) }));
  }
}

export type DraftTerms = ProposeRequest & { readonly subject: Subject };

/** The impact analysis that a proposal of this draft would get. Nothing is proposed. */
@Injectable()
export class ChangeImpactJob extends WholeJob<DraftTerms, Impact> {
  constructor(
    private readonly chamber: Chamber,
    private readonly drafter: Drafter,
  ) {
    super();
  }

  async run({ request, position }: JobOrder<DraftTerms>, _: null, caller: Caller): Promise<Impact> {
    const context = await this.chamber.context(caller, position);
    const proposal = proposalOf(context, { ...request, origin: request.origin ?? 'internal' });
    const { content } = await this.drafter.analyst(caller, request.impactFrom)(context, position, proposal);
    return jsonOf<Impact>(content);
  }
}
