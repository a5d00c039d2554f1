import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../../domain/base/refusal.js';
import type { Response } from '../../../domain/workflows/governance/changes/change-events.js';
import { decideResponse, isAddressedTo } from '../../../domain/workflows/governance/changes/decide-consultation.js';
import { type Caller, isStaff, UNNAMED } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { EntitlementReader } from '../../../models/control-readers.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import type { RecordReply } from '../../http/replies.js';
import type { ResponseRequest } from '../changes/requests.dto.js';
import { personalEntry } from '../contacts/contact-reader.js';

export class Respond extends Command<RecordReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly request: ResponseRequest,
  ) {
    super();
  }
}

@CommandHandler(Respond)
export class RespondHandler implements ICommandHandler<Respond> {
  constructor(
    private readonly ledger: Ledger,
    private readonly governance: GovernanceReader,
    private readonly entitlements: EntitlementReader,
  ) {}

  execute({
    caller,
    id,
    request: { respondent, contact: details, answers, confidential = false },
  }: Respond): Promise<RecordReply> {
    const [contact, sealed] = [personalEntry({ contact: details }), personalEntry({ respondent, answers })];
    const response = {
      confidential,
      contact: contact.hash,
      ...(confidential ? { sealed: sealed.hash } : { respondent, answers }),
    };
    // A receipt holds an unsalted hash of its request, so it leaves out whatever must be erasable.
    const sender = confidential ? { ...caller, actor: UNNAMED, idempotencyKey: undefined } : caller;
    return this.ledger.transact(sender, { name: 'respond', content: { id, respondent, answers } }, async (head) => {
      const state = await this.governance.state(caller, head);
      const change = state.changes.get(id);
      if (
        !change ||
        !isAddressedTo(change, caller.actor, isStaff(caller), await this.entitlements.audienceOf(caller))
      ) {
        throw new Refusal('not-found', `No consultation on "${id}" has been opened to ${caller.actor}.`);
      }
      const events = decideResponse(state, change, response, answers.length);
      return {
        events,
        secrets: confidential ? [contact, sealed] : [contact],
        result: { id: (events[0].data as Response).id },
      };
    });
  }
}
