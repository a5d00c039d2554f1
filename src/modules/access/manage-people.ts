import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Credential } from '../../domain/access/access-events.js';
import { SIGN_INS_STREAM } from '../../domain/access/decide-credentials.js';
import { decidePeople, type PeopleCommand } from '../../domain/access/decide-people.js';
import type { GoverningBody } from '../../domain/access/roles.js';
import { formatDay } from '../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../domain/base/calendar/instant.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { noteRead } from '../../ledger/read-streams.js';
import { PeopleReader } from '../../models/people-reader.js';
import { PolicyReader } from '../../models/policy-reader.js';
import type { PeopleReply, SeatRequest, UnseatRequest } from './access.dto.js';
import { Authenticator } from './authenticator.js';
import { mint, type NewCredential } from './secrets.js';

/** Opens or changes an account, or asks for, confirms or declines what needs a second person. */
export class ManagePeople extends Command<PeopleReply> {
  constructor(
    readonly caller: Caller,
    readonly step: PeopleCommand,
  ) {
    super();
  }

  static seat(caller: Caller, body: GoverningBody, request: SeatRequest): ManagePeople {
    const { accounts, from = formatDay(dayOfInstant(caller.now)), until, chair, reason } = request;
    if (accounts.length === 0 || (chair !== undefined && !accounts.includes(chair))) {
      throw new Refusal('bad-request', 'Name at least one account, and the chair among them.');
    }
    const seats = [...new Set(accounts)].map((account) => ({ body, account, from, until, chair: account === chair }));
    return new ManagePeople(caller, { type: 'request', change: { kind: 'seat', seats }, reason });
  }

  static unseat(caller: Caller, body: GoverningBody, request: UnseatRequest): ManagePeople {
    const { account, until = formatDay(dayOfInstant(caller.now) - 1), reason } = request;
    return new ManagePeople(caller, { type: 'request', change: { kind: 'unseat', body, account, until }, reason });
  }
}

@CommandHandler(ManagePeople)
export class ManagePeopleHandler implements ICommandHandler<ManagePeople> {
  constructor(
    private readonly ledger: Ledger,
    private readonly people: PeopleReader,
    private readonly policies: PolicyReader,
    private readonly authenticator: Authenticator,
  ) {}

  async execute({ caller, step }: ManagePeople): Promise<PeopleReply> {
    let invitation: NewCredential | undefined;
    const invite = (account: string): Credential =>
      (invitation = mint('invitation', account, this.authenticator.timeAt(caller.now))).credential;
    const reply = await this.ledger.transact(caller, { name: step.type, content: step }, async (head) => {
      const today = dayOfInstant(caller.now);
      const [people, controls] = [await this.people.at(head), await this.policies.controls(head, today)];
      // A reset or a closure must see every token.
      noteRead([SIGN_INS_STREAM]);
      const events = decidePeople({ people, controls, actor: caller.actor, today, invite }, step);
      const [named, last] = [events[0].data as { id?: string; account: string }, events[events.length - 1]];
      const waiting = last.type === 'AccessChangeRequested' ? { status: 'pending', approval: last.data.id } : undefined;
      const secrets = invitation ? [invitation.entry] : [];
      return { events, secrets, result: { id: named.id ?? named.account, status: 'done', ...waiting } };
    });
    return { ...reply, invitation: invitation?.secret };
  }
}
