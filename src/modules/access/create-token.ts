import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { credentialStream } from '../../domain/access/access-events.js';
import { concealed, decideToken, signsInUnnamed } from '../../domain/access/decide-credentials.js';
import { Refusal } from '../../domain/base/refusal.js';
import { type Caller, dayAsked, UNNAMED } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { noteRead } from '../../ledger/read-streams.js';
import { PeopleReader } from '../../models/people-reader.js';
import type { TokenReply, TokenRequest } from './access.dto.js';
import { Authenticator } from './authenticator.js';
import { mint } from './secrets.js';

export class CreateToken extends Command<TokenReply> {
  constructor(
    readonly caller: Caller,
    readonly request: TokenRequest,
    readonly kind: 'token' | 'session' = 'token',
  ) {
    super();
  }
}

@CommandHandler(CreateToken)
export class CreateTokenHandler implements ICommandHandler<CreateToken> {
  constructor(
    private readonly ledger: Ledger,
    private readonly people: PeopleReader,
    private readonly authenticator: Authenticator,
  ) {}

  async execute({ caller, request: { account, days, label }, kind }: CreateToken): Promise<TokenReply> {
    const now = this.authenticator.timeAt(caller.now);
    const { credential, entry, secret } = mint(kind, account, now, { hours: days && days * 24, label });
    // A repeat could not be given the first secret, which is stored nowhere, so an idempotency key has no effect.
    const isUnnamed =
      account === caller.actor &&
      signsInUnnamed(await this.people.at(await this.ledger.resolve()), account, dayAsked(caller));
    const once = { ...caller, actor: isUnnamed ? UNNAMED : caller.actor, idempotencyKey: undefined };
    const reply = await this.ledger.transact(once, { name: `create-${kind}`, content: account }, async (head) => {
      const people = await this.people.at(head);
      if (caller.credential !== undefined && !people.credentials.has(caller.credential)) {
        throw new Refusal('unauthenticated', 'The credential was revoked a moment ago.');
      }
      const events = decideToken(people, caller.actor, credential);
      noteRead([credentialStream(account)]);
      return { events: isUnnamed ? concealed(events) : events, secrets: [entry], result: {} };
    });
    return { token: secret, id: credential.id, account, expires: credential.expires!, ...reply };
  }
}
