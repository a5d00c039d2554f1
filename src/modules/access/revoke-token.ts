import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decideRevocation } from '../../domain/access/decide-credentials.js';
import type { Caller } from '../../ledger/caller.js';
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

  execute({ caller, id, reason }: RevokeToken): Promise<CommandReply> {
    return this.ledger.transact(caller, { name: 'revoke-token', content: id }, async (head) => ({
      events: decideRevocation(await this.people.at(head), caller.actor, id, reason),
      result: {},
    }));
  }
}
