import { Injectable } from '@nestjs/common';
import { jsonOf } from '../../domain/columns/column-pack.js';
import { changeIn } from '../../domain/governance/changes/standing.js';
import type { Impact } from '../../domain/governance/impact/impact.js';
import { policyOn } from '../../domain/governance/policy.js';
import type { AsOfQuery } from '../../http/replies.js';
import { BlobStore } from '../../ledger/blob-store.js';
import type { Caller } from '../../ledger/caller.js';
import { Chamber } from '../chamber.js';
import type { RecordReply } from '../governance.dto.js';
import { summaryOf, viewOf } from './change-views.js';
import type { ChangesQuery } from './requests.dto.js';
import type { ChangeReply, ChangeSummaryView, ChangeView, PolicyView } from './views.dto.js';

interface Approval extends Pick<ChangeView, 'reason' | 'proposers' | 'votes'> {
  readonly approvedAt: string;
}

/** The read side of changes and of the policy. */
@Injectable()
export class ChangeQueries {
  constructor(
    private readonly chamber: Chamber,
    private readonly blobs: BlobStore,
  ) {}

  async list(caller: Caller, { family, status, waitingFor, ...query }: ChangesQuery): Promise<ChangeSummaryView[]> {
    const standing = await this.chamber.asked(caller, query);
    return [...standing.changes.values()]
      .map((change) => summaryOf(standing, change))
      .filter((view) => (!family || view.family === family) && (!status || view.status === status))
      .filter((view) => !waitingFor || view.waitingFor.some(({ from }) => from.includes(waitingFor)));
  }

  async show(caller: Caller, id: string, query: AsOfQuery): Promise<ChangeView> {
    const standing = await this.chamber.asked(caller, query);
    const change = changeIn(standing, id);
    const [impact] = await this.blobs.read([change.impact]);
    return viewOf(standing, change, jsonOf<Impact>(impact));
  }

  /** What would be put in force, whole. */
  async document(caller: Caller, id: string, query: AsOfQuery): Promise<object> {
    const { subject } = changeIn(await this.chamber.asked(caller, query), id);
    return 'methodology' in subject ? subject.methodology : 'policy' in subject ? subject.policy : subject;
  }

  /** Tells whoever took a step where that has left the change. */
  async reply(caller: Caller, { id, position }: RecordReply): Promise<ChangeReply> {
    const standing = await this.chamber.standing(caller, position);
    const { status, waitingFor } = summaryOf(standing, changeIn(standing, id));
    return { id, status, waitingFor, position };
  }

  /** The approval behind a version, as known at a position. A sandbox's shortcut has none. */
  async approval(proposal: string | null, position: number): Promise<Approval | undefined> {
    const change = proposal === null ? undefined : (await this.chamber.changes.at(position)).byId.get(proposal);
    if (!change?.approval) return undefined;
    const { reason, proposers, approval } = change;
    return { reason, proposers, approvedAt: approval.at, votes: approval.tally };
  }

  async policy(caller: Caller, query: AsOfQuery): Promise<PolicyView> {
    const { policies, today } = await this.chamber.asked(caller, query);
    return policyOn(policies, today);
  }
}
