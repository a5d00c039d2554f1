import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decideAttachment, requireOpen } from '../../../domain/workflows/analysis/attachment.js';
import type { Change } from '../../../domain/workflows/governance/changes/change.js';
import { changeIn } from '../../../domain/workflows/governance/changes/governance-state.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { ignoringReads } from '../../../ledger/read-streams.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import type { RecordReply } from '../../http/replies.js';
import type { UploadedFile } from '../../http/uploads.js';
import type { AnalysisView, NationalityRequest, PairRequest, SweepRequest } from './analyses.dto.js';
import { AnalysisQueries } from './analysis-queries.js';

export type AnalysisOrder =
  | { readonly kind: 'turnover'; readonly request: PairRequest }
  | { readonly kind: 'nationality'; readonly request: NationalityRequest }
  | { readonly kind: 'sweep'; readonly request: SweepRequest; readonly files?: readonly UploadedFile[] };

/** Works an analysis out, and pins it to an open change. */
export class AttachAnalysis extends Command<RecordReply> {
  constructor(
    readonly caller: Caller,
    readonly change: string,
    readonly order: AnalysisOrder,
  ) {
    super();
  }
}

@CommandHandler(AttachAnalysis)
export class AttachAnalysisHandler implements ICommandHandler<AttachAnalysis> {
  constructor(
    private readonly ledger: Ledger,
    private readonly governance: GovernanceReader,
    private readonly analyses: AnalysisQueries,
  ) {}

  execute({ caller, change: id, order }: AttachAnalysis): Promise<RecordReply> {
    const files = order.kind === 'sweep' ? (order.files ?? []).map(({ sha256 }) => sha256) : [];
    const content = { id, kind: order.kind, request: { ...order.request }, files };
    return this.ledger.transact(caller, { name: 'attach-analysis', content }, async (head) => {
      const change = changeIn(await this.governance.state(caller, head), id);
      requireOpen(change);
      const inputs = Math.min(head, await this.ledger.resolve(order.request.knownAt));
      // The analysis names its inputs, so what arrives meanwhile does not bear on it.
      const analysis = await ignoringReads(() => this.analyse(order, String(inputs), change));
      return { ...decideAttachment(change, { kind: order.kind, inputs, ...analysis }), result: { id } };
    });
  }

  private async analyse(
    order: AnalysisOrder,
    knownAt: string,
    { subject }: Change,
  ): Promise<{ title: string; result: AnalysisView }> {
    if (order.kind === 'turnover') {
      const result = await this.analyses.turnover({ ...order.request, knownAt });
      return { title: `Turnover from ${result.from.index} to ${result.to.index} on ${result.from.date}`, result };
    }
    if (order.kind === 'nationality') {
      const result = await this.analyses.nationality({ ...order.request, knownAt });
      return { title: `Nationalities in ${result.first} and ${result.second} on ${result.date}`, result };
    }
    const proposed = 'methodology' in subject ? subject.methodology : undefined;
    const result = await this.analyses.sweep({ ...order.request, knownAt }, order.files ?? [], proposed);
    const varied = result.setting === null ? '' : `, with ${result.setting} at ${order.request.values!.join(', ')}`;
    return { title: `Moves in ${result.index} from ${result.from} through ${result.through}${varied}`, result };
  }
}
