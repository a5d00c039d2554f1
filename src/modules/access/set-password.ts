import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decidePassword } from '../../domain/access/decide-credentials.js';
import type { People } from '../../domain/access/people.js';
import { Refusal } from '../../domain/base/refusal.js';
import { NO_PROGRESS } from '../../ledger/caller.js';
import { Clock } from '../../ledger/clock.js';
import { Ledger } from '../../ledger/ledger.js';
import { PeopleReader } from '../../models/people-reader.js';
import type { PasswordReply } from './access.dto.js';
import { Authenticator } from './authenticator.js';
import { mintPassword } from './secrets.js';

/** An invitation, or a signed-in account together with its present password if it has one. */
export type Entitlement =
  { readonly invitation: string } | { readonly account: string; readonly current?: string; readonly address: string };

export class SetPassword extends Command<PasswordReply> {
  constructor(
    readonly entitlement: Entitlement,
    readonly password: string,
  ) {
    super();
  }
}

@CommandHandler(SetPassword)
export class SetPasswordHandler implements ICommandHandler<SetPassword> {
  constructor(
    private readonly ledger: Ledger,
    private readonly clock: Clock,
    private readonly people: PeopleReader,
    private readonly authenticator: Authenticator,
  ) {}

  async execute({ entitlement, password }: SetPassword): Promise<PasswordReply> {
    const { account, id } = await this.check(await this.people.at(await this.ledger.resolve()), entitlement);
    const { credential, entry } = await mintPassword(account, password);
    const caller = { actor: account, now: this.clock.now(), progress: NO_PROGRESS };
    return this.ledger.transact(caller, { name: 'set-password', content: account }, async (head) => {
      const people = await this.people.at(head);
      if (id !== undefined && !people.credentials.has(id)) {
        throw new Refusal('unauthenticated', 'The credential was used or revoked a moment ago.');
      }
      return { events: decidePassword(people, credential), secrets: [entry], result: { account } };
    });
  }

  private async check(people: People, entitlement: Entitlement): Promise<{ account: string; id?: string }> {
    if ('invitation' in entitlement) {
      return this.authenticator.bySecret(people, 'invitation', entitlement.invitation, this.clock.now());
    }
    const { account, current = '', address } = entitlement;
    if (people.credentialsOf(account, 'password').length === 0) return { account };
    return this.authenticator.byPassword(people, account, current, address);
  }
}
