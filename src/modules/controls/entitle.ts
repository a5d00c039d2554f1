import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decideEntitlement, type EntitlementCommand } from '../../domain/access/entitlements.js';
import { type Caller, dayAsked } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { EntitlementReader } from '../../models/control-readers.js';
import { PeopleReader } from '../../models/people-reader.js';
import { RecordReader } from '../../models/record-reader.js';
import { RecordReply } from '../http/replies.js';

/** Grants or revokes an entitlement. */
export class Entitle extends Command<RecordReply> {
  constructor(
    readonly caller: Caller,
    readonly step: EntitlementCommand,
  ) {
    super();
  }
}

@CommandHandler(Entitle)
export class EntitleHandler implements ICommandHandler<Entitle> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly people: PeopleReader,
    private readonly entitlements: EntitlementReader,
  ) {}

  execute({ caller, step }: Entitle): Promise<RecordReply> {
    return this.ledger.transact(caller, { name: `${step.type}-entitlement`, content: step }, async (head) => {
      if (step.type === 'grant') {
        (await this.people.at(head)).account(step.account);
        (await this.records.families(head)).index(step.index, head);
      }
      const event = decideEntitlement(await this.entitlements.at(head), dayAsked(caller), step);
      return { events: [event], result: { id: event.data.id } };
    });
  }
}
