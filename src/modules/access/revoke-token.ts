import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { concealed, decideRevocation, signsInUnnamed } from '../../domain/access/decide-credentials.js';
import { type Caller, dayAsked, UNNAMED } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { PeopleReader } from '../../models/people-reader.js';
import type { CommandReply } from '../http/replies.js';

export class RevokeToken extends Command<CommandReply> {
  constructor(
    readonly caller: Caller,
    readonly id: string,
    readonly reason = 'Revoked',
  ) {
    super();
  }
}

@CommandHandler(RevokeToken)
export class RevokeTokenHandler implements ICommandHandler<RevokeToken> {
  constructor(
    private readonly ledger: Ledger,
    private readonly people: PeopleReader,
  ) {}

  async execute({ caller, id, reason }: RevokeToken): Promise<CommandReply> {
    const isUnnamed = signsInUnnamed(await this.people.at(await this.ledger.resolve()), caller.actor, dayAsked(caller));
    const sender = isUnnamed ? { ...caller, actor: UNNAMED, idempotencyKey: undefined } : caller;
    return this.ledger.transact(sender, { name: 'revoke-token', content: id }, async (head) => {
      const events = decideRevocation(await this.people.at(head), caller.actor, id, reason);
      return { events: isUnnamed ? concealed(events) : events, result: {} };
    });
  }
}
