import { Injectable } from '@nestjs/common';
import { settingsOf } from '../../../domain/access/controls.js';
import { jsonOf } from '../../../domain/base/columns/column-pack.js';
import type { Change } from '../../../domain/workflows/governance/changes/change.js';
import { changeIn } from '../../../domain/workflows/governance/changes/governance-state.js';
import { policyOn } from '../../../domain/workflows/governance/changes/policy.js';
import type { Impact } from '../../../domain/workflows/governance/impact/impact.js';
import { BlobStore } from '../../../ledger/blob-store.js';
import type { Caller } from '../../../ledger/caller.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import { ShownPositions } from '../../../models/shown-positions.js';
import type { RecordReply } from '../../http/replies.js';
import type { AsOfQuery } from '../../http/requests.js';
import { summaryOf, viewOf } from './change-views.js';
import type { ChangesQuery } from './requests.dto.js';
import type { AttachmentSummary, ChangeReply, ChangeSummaryView, ChangeView, PolicyView } from './views.dto.js';

interface Approval extends Pick<ChangeView, 'reason' | 'proposers' | 'votes'> {
  readonly approvedAt: string;
}

/** The read side of changes and of the policy. */
@Injectable()
export class ChangeQueries {
  constructor(
    private readonly shown: ShownPositions,
    private readonly governance: GovernanceReader,
    private readonly blobs: BlobStore,
  ) {}

  async list(caller: Caller, { family, status, waitingFor, ...query }: ChangesQuery): Promise<ChangeSummaryView[]> {
    const state = await this.governance.asked(caller, query);
    return [...state.changes.values()]
      .map((change) => summaryOf(state, change))
      .filter((view) => (!family || view.family === family) && (!status || view.status === status))
      .filter((view) => !waitingFor || view.waitingFor.some(({ from }) => from.includes(waitingFor)));
  }

  async show(caller: Caller, id: string, query: AsOfQuery): Promise<ChangeView> {
    const state = await this.governance.asked(caller, query);
    const change = changeIn(state, id);
    const [impact] = await this.blobs.read([change.impact]);
    const analyses = (await this.attached(change, state.position)).map(({ summary }) => summary);
    if ((query.knownAt ?? query.asOf) === undefined) await this.shown.note(change.id, caller.actor, state.position);
    return { ...viewOf(state, change, jsonOf<Impact>(impact), caller.actor), analyses };
  }

  async analyses<T>(caller: Caller, id: string, query: AsOfQuery): Promise<(AttachmentSummary & { result: T })[]> {
    const state = await this.governance.asked(caller, query);
    const attached = await this.attached(changeIn(state, id), state.position);
    const results = await this.blobs.read(attached.map(({ body }) => body));
    return attached.map(({ summary }, i) => ({ ...summary, result: jsonOf<T>(results[i]) }));
  }

  /** What would be put in force, whole. */
  async document(caller: Caller, id: string, query: AsOfQuery): Promise<object> {
    const { subject } = changeIn(await this.governance.asked(caller, query), id);
    return 'methodology' in subject ? subject.methodology : 'policy' in subject ? subject.policy : subject;
  }

  /** Tells whoever took a step where that has left the change. */
  async reply(caller: Caller, { id, position }: RecordReply): Promise<ChangeReply> {
    const state = await this.governance.state(caller, position);
    const { status, waitingFor } = summaryOf(state, changeIn(state, id));
    return { id, status, waitingFor, position };
  }

  /** The approval behind a version, as known at a position. A sandbox's shortcut has none. */
  async approval(proposal: string | null, position: number): Promise<Approval | undefined> {
    const change = proposal === null ? undefined : (await this.governance.changes.at(position)).byId.get(proposal);
    if (!change?.approval) return undefined;
    const { reason, proposers, approval } = change;
    return { reason, proposers, approvedAt: approval.at, votes: approval.tally };
  }

  async policy(caller: Caller, query: AsOfQuery): Promise<PolicyView> {
    const { policies, today } = await this.governance.asked(caller, query);
    const version = policyOn(policies, today);
    const { controls = {}, ...policy } = version.policy;
    return { ...version, policy, controls: settingsOf(controls) };
  }

  private async attached(change: Change, position: number): Promise<{ summary: AttachmentSummary; body: string }[]> {
    const own = (await this.governance.attachments.at(position)).all.filter(({ data }) => data.change === change.id);
    return own.map(({ actor: by, data: { kind, title, inputs, hash, bodies } }, i) => ({
      summary: { number: i + 1, kind, title, by, inputs, current: hash === change.hash },
      body: bodies.result,
    }));
  }
}
