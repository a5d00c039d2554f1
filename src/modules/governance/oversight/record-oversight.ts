import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decideOversight, type OversightStep } from '../../../domain/workflows/governance/oversight.js';
import { type Caller, UNNAMED } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import type { VaultEntry } from '../../../ledger/vault.js';
import { GovernanceReader } from '../../../models/governance-reader.js';
import type { RecordReply } from '../../http/replies.js';
import { personalEntry } from '../contacts/contact-reader.js';
import type { ComplaintRequest } from './oversight.dto.js';

/** Records a methodology review, or takes or settles feedback or a complaint. */
export class RecordOversight extends Command<RecordReply> {
  constructor(
    readonly caller: Caller,
    readonly step: OversightStep,
    readonly secrets: readonly VaultEntry[] = [],
  ) {
    super();
  }

  static complaint(caller: Caller, { contact, involved = [], ...grievance }: ComplaintRequest): RecordOversight {
    const entry = personalEntry({ contact });
    return new RecordOversight(caller, { type: 'complain', ...grievance, involved, contact: entry.hash }, [entry]);
  }
}

@CommandHandler(RecordOversight)
export class RecordOversightHandler implements ICommandHandler<RecordOversight> {
  constructor(
    private readonly ledger: Ledger,
    private readonly governance: GovernanceReader,
  ) {}

  execute({ caller, step, secrets }: RecordOversight): Promise<RecordReply> {
    const { actor, idempotencyKey: key } = caller;
    const sender =
      step.type === 'complain' ? { ...caller, actor: UNNAMED, idempotencyKey: key && `${actor} ${key}` } : caller;
    // A vault entry's hash is salted afresh each time, so it cannot be part of what makes a repeat the same.
    return this.ledger.transact(sender, { name: step.type, content: { ...step, contact: undefined } }, async (head) => {
      const state = await this.governance.state(caller, head);
      const event = decideOversight(state, await this.governance.oversight.at(head), caller.actor, step);
      return { events: [event], secrets, result: { id: event.data.id } };
    });
  }
}
