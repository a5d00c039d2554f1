import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decideSummary } from '../../../domain/workflows/governance/changes/decide-consultation.js';
import { changeIn } from '../../../domain/workflows/governance/changes/governance-state.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import { ChangeQueries } from '../changes/change-queries.js';
import type { ChangeReply } from '../changes/views.dto.js';
import { ContactReader } from '../contacts/contact-reader.js';

export class Summarise extends Command<ChangeReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly summary: string,
  ) {
    super();
  }
}

@CommandHandler(Summarise)
export class SummariseHandler implements ICommandHandler<Summarise> {
  constructor(
    private readonly ledger: Ledger,
    private readonly governance: GovernanceReader,
    private readonly contacts: ContactReader,
    private readonly queries: ChangeQueries,
  ) {}

  async execute({ caller, id, summary }: Summarise): Promise<ChangeReply> {
    const reply = await this.ledger.transact(caller, { name: 'summarise', content: { id, summary } }, async (head) => {
      const context = await this.governance.context(caller, head);
      const change = changeIn(context, id);
      return {
        events: decideSummary(context, change, summary, await this.contacts.confidences(change)),
        result: { id },
      };
    });
    return this.queries.reply(caller, reply);
  }
}
