import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { decidePassword, SIGN_INS_STREAM } from '../../domain/access/decide-credentials.js';
import type { People } from '../../domain/access/people.js';
import { Refusal } from '../../domain/base/refusal.js';
import { NO_PROGRESS } from '../../ledger/caller.js';
import { Clock } from '../../ledger/clock.js';
import { Ledger } from '../../ledger/ledger.js';
import { noteRead } from '../../ledger/read-streams.js';
import { PeopleReader } from '../../models/people-reader.js';
import type { PasswordReply } from './access.dto.js';
import { Authenticator } from './authenticator.js';
import { mintPassword } from './secrets.js';

/** An invitation, or a signed-in account together with its present password if it has one. */
export type ProofOfOwner =
  { readonly invitation: string } | { readonly account: string; readonly current?: string; readonly address: string };

export class SetPassword extends Command<PasswordReply> {
  constructor(
    readonly proof: ProofOfOwner,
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

  async execute({ proof, password }: SetPassword): Promise<PasswordReply> {
    const { account, id } = await this.check(await this.people.at(await this.ledger.resolve()), proof);
    const { credential, entry } = await mintPassword(account, password);
    const caller = { actor: account, now: this.clock.now(), progress: NO_PROGRESS };
    return this.ledger.transact(caller, { name: 'set-password', content: account }, async (head) => {
      const people = await this.people.at(head);
      noteRead([SIGN_INS_STREAM]);
      if (id !== undefined && !people.credentials.has(id)) {
        throw new Refusal('unauthenticated', 'The credential was used or revoked a moment ago.');
      }
      return { events: decidePassword(people, credential), secrets: [entry], result: { account } };
    });
  }

  private async check(people: People, proof: ProofOfOwner): Promise<{ account: string; id?: string }> {
    if ('invitation' in proof) {
      return this.authenticator.bySecret(people, 'invitation', proof.invitation, this.clock.now());
    }
    const { account, current = '', address } = proof;
    if (people.credentialsOf(account, 'password').length === 0) return { account };
    return this.authenticator.byPassword(people, account, current, address);
  }
}
