import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Subject } from '../../../domain/workflows/governance/changes/change-events.js';
import { proposalOf, proposed } from '../../../domain/workflows/governance/changes/decide-proposal.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import { CatalogUpdates } from './catalog-updates.js';
import { ChangeQueries } from './change-queries.js';
import { type DraftFile, ProposalBuilder } from './proposal-builder.js';
import type { ProposeRequest } from './requests.dto.js';
import type { ChangeReply } from './views.dto.js';

export class ProposeChange extends Command<ChangeReply> {
  constructor(
    readonly caller: Caller,
    /** A catalog update sets the topic itself. */
    readonly source: DraftFile | Subject | { readonly catalogUpdateOf: string },
    readonly request: ProposeRequest,
  ) {
    super();
  }
}

@CommandHandler(ProposeChange)
export class ProposeChangeHandler implements ICommandHandler<ProposeChange> {
  constructor(
    private readonly ledger: Ledger,
    private readonly governance: GovernanceReader,
    private readonly proposals: ProposalBuilder,
    private readonly queries: ChangeQueries,
    private readonly updates: CatalogUpdates,
  ) {}

  async execute({ caller, source, request }: ProposeChange): Promise<ChangeReply> {
    const analyse = this.proposals.impactAnalysis(caller, request.impactFrom);
    const content = { ...request, source: 'file' in source ? source.file.sha256 : source };
    const reply = await this.ledger.transact(caller, { name: 'propose', content }, async (head) => {
      const context = await this.governance.context(caller, head);
      const drafted =
        'catalogUpdateOf' in source
          ? await this.updates.draft(source.catalogUpdateOf, head)
          : { subject: 'file' in source ? await this.proposals.read(source, head) : source };
      const proposal = proposalOf(context, { ...request, origin: request.origin ?? 'internal', ...drafted });
      const impact = await analyse(context, head, proposal);
      const event = proposed(context, proposal, impact.hash);
      const calendars = await this.proposals.calendarsFor(proposal, head);
      return { events: [...calendars, event], bodies: [impact], result: { id: event.data.change } };
    });
    return this.queries.reply(caller, reply);
  }
}
