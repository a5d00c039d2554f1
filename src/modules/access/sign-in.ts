import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { Refusal } from '../../domain/base/refusal.js';
import { NO_PROGRESS } from '../../ledger/caller.js';
import { Clock } from '../../ledger/clock.js';
import { Ledger } from '../../ledger/ledger.js';
import { PeopleReader } from '../../models/people-reader.js';
import type { TokenReply, TokenRequest } from './access.dto.js';
import { Authenticator } from './authenticator.js';
import { CreateToken } from './create-token.js';

/** Exchanges a password for a session or a token. */
export class SignIn extends Command<TokenReply> {
  constructor(
    readonly kind: 'token' | 'session',
    readonly request: TokenRequest & { readonly password?: string },
    readonly from: { readonly address: string; readonly isLocal: boolean },
  ) {
    super();
  }
}

@CommandHandler(SignIn)
export class SignInHandler implements ICommandHandler<SignIn> {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
    private readonly clock: Clock,
    private readonly people: PeopleReader,
    private readonly authenticator: Authenticator,
  ) {}

  async execute({ kind, request: { password, ...request }, from }: SignIn): Promise<TokenReply> {
    const people = await this.people.at(await this.ledger.resolve());
    if (password === undefined && !(people.isSandbox && from.isLocal)) {
      throw new Refusal('unauthenticated', 'Give the password. Only a sandbox served on loopback needs none.');
    }
    const proof =
      password === undefined
        ? undefined
        : await this.authenticator.byPassword(people, request.account, password, from.address);
    const caller = { actor: request.account, credential: proof?.id, now: this.clock.now(), progress: NO_PROGRESS };
    return this.commands.execute(new CreateToken(caller, request, kind));
  }
}
