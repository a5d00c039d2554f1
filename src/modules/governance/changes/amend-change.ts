import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../../domain/base/refusal.js';
import { requireKeepsConfidence } from '../../../domain/workflows/governance/changes/confidence.js';
import { amended, amendedProposal } from '../../../domain/workflows/governance/changes/decide-amendment.js';
import { changeIn } from '../../../domain/workflows/governance/changes/governance-state.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import type { UploadedFile } from '../../http/uploads.js';
import { ContactReader } from '../contacts/contact-reader.js';
import { ChangeQueries } from './change-queries.js';
import { ProposalBuilder } from './proposal-builder.js';
import type { AmendRequest } from './requests.dto.js';
import type { ChangeReply } from './views.dto.js';

export class AmendChange extends Command<ChangeReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    /** The new document, if there is one. */
    readonly files: readonly UploadedFile[],
    readonly request: AmendRequest,
  ) {
    super();
  }
}

@CommandHandler(AmendChange)
export class AmendChangeHandler implements ICommandHandler<AmendChange> {
  constructor(
    private readonly ledger: Ledger,
    private readonly governance: GovernanceReader,
    private readonly proposals: ProposalBuilder,
    private readonly queries: ChangeQueries,
    private readonly contacts: ContactReader,
  ) {}

  async execute({ caller, id, files, request }: AmendChange): Promise<ChangeReply> {
    if (files.length > 1) throw new Refusal('bad-request', 'Send one document at most.');
    const file = files.at(0);
    const analyse = this.proposals.impactAnalysis(caller, request.impactFrom);
    const content = { ...request, id, file: file?.sha256 };
    const reply = await this.ledger.transact(caller, { name: 'amend', content }, async (head) => {
      const context = await this.governance.context(caller, head);
      const change = changeIn(context, id);
      requireKeepsConfidence(
        change,
        `${request.because}\n${request.reason ?? ''}`,
        await this.contacts.confidences(change),
      );
      const holds = change.subject.kind === 'policy' ? 'policy' : 'methodology';
      const subject = file && (await this.proposals.read({ holds, file }, head));
      const proposal = amendedProposal(context, change, { ...request, subject });
      const impact = await analyse(context, head, proposal);
      const calendars = await this.proposals.calendarsFor(proposal, head);
      const events = [...calendars, amended(context, change, proposal, impact.hash, request.because)];
      return { events, bodies: [impact], result: { id } };
    });
    return this.queries.reply(caller, reply);
  }
}
