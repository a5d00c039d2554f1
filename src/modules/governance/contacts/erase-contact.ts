import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../../domain/base/refusal.js';
import { nextStage } from '../../../domain/workflows/governance/changes/governance-state.js';
import { isConsultation } from '../../../domain/workflows/governance/changes/route.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { Vault } from '../../../ledger/vault.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import type { RecordReply } from '../../http/replies.js';

/** Destroys the contact details that came with a response or a complaint. */
export class EraseContact extends Command<RecordReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    /** With `whole`, a confidential response's name and answers go too. */
    readonly request: { readonly reason: string; readonly whole?: boolean },
  ) {
    super();
  }
}

@CommandHandler(EraseContact)
export class EraseContactHandler implements ICommandHandler<EraseContact> {
  constructor(
    private readonly ledger: Ledger,
    private readonly governance: GovernanceReader,
    private readonly vault: Vault,
  ) {}

  execute({ caller, id, request: { reason, whole } }: EraseContact): Promise<RecordReply> {
    return this.ledger.transact(caller, { name: 'erase-contact', content: { id, reason, whole } }, async (head) => {
      const changes = [...(await this.governance.changes.at(head)).byId.values()];
      const change = changes.find(({ responses }) => responses.some((each) => each.id === id));
      const response = change?.responses.find((each) => each.id === id);
      const contact = (response ?? (await this.governance.oversight.at(head)).complaints.get(id))?.contact;
      if (contact === undefined) throw new Refusal('not-found', `There is no response or complaint "${id}".`);
      const sealed = whole && response?.sealed !== undefined ? [response.sealed] : [];
      if (sealed.length > 0 && isConsultation(nextStage(change!))) {
        throw new Refusal(
          'out-of-order',
          `The summary must be checked against ${id} before the whole of it is erased.`,
        );
      }
      const entries = [...(await this.vault.read([contact, ...sealed])).keys()];
      const erased = { type: 'VaultErased', stream: `erasures:${id}`, data: { entries, reason } };
      return { events: entries.length > 0 ? [erased] : [], result: { id } };
    });
  }
}
