import { Injectable } from '@nestjs/common';
import type { AccessChange } from '../../domain/access/access-events.js';
import { confirmersOf } from '../../domain/access/decide-people.js';
import type { People } from '../../domain/access/people.js';
import { may, PERMISSIONS, permissionsOf } from '../../domain/access/roles.js';
import { type Day, formatDay } from '../../domain/base/calendar/day.js';
import { type Caller, dayAsked } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { PeopleReader } from '../../models/people-reader.js';
import type { AsOfQuery } from '../http/requests.js';
import type { AccessRequestView, AccountView, MeView, SeatView, SignInOptionsView, TokenView } from './access.dto.js';

function describe(change: AccessChange): string {
  if (change.kind === 'reset') return `reset the credentials of ${change.account}`;
  if (change.kind === 'unseat') return `end the seat of ${change.account} on the ${change.body} after ${change.until}`;
  const names = change.seats.map(({ account, chair }) => (chair ? `${account} (chair)` : account));
  const [{ body, from, until }] = change.seats;
  return `seat ${names.join(', ')} on the ${body} from ${from}${until ? ` through ${until}` : ''}`;
}

type Requester = Pick<Caller, 'actor' | 'now'>;

/** The read side of accounts, bodies and tokens. */
@Injectable()
export class PeopleQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly people: PeopleReader,
  ) {}

  async me(caller: Requester, query: AsOfQuery = {}): Promise<MeView> {
    const { people, day } = await this.load(caller, query);
    const roles = people.rolesOf(caller.actor, day);
    const { account, name } = people.account(caller.actor);
    const { mode } = await this.ledger.identity();
    return { account, name, roles, permissions: permissionsOf(roles), rolesByPermission: PERMISSIONS, mode };
  }

  async signInOptions(isLocal: boolean): Promise<Omit<SignInOptionsView, 'session'>> {
    const { accounts, isSandbox } = await this.people.at(await this.ledger.resolve());
    const open = [...accounts.values()].filter(({ closed }) => isSandbox && isLocal && !closed);
    return { mode: isSandbox ? 'sandbox' : 'governed', accounts: open.map(({ account }) => account) };
  }

  async accounts(caller: Requester, query: AsOfQuery): Promise<AccountView[]> {
    const { people, day } = await this.load(caller, query);
    return [...people.accounts.values()].map(({ account, name, closed }) => {
      const status = closed ? 'closed' : people.credentialsOf(account, 'invitation').length > 0 ? 'invited' : 'active';
      return { account, name, roles: people.rolesOf(account, day), status };
    });
  }

  async seats(caller: Requester, query: AsOfQuery): Promise<SeatView[]> {
    const { people, day } = await this.load(caller, query);
    const date = formatDay(day);
    return people.seats.map((seat) => {
      const sitting = seat.from <= date && date <= (seat.until ?? date);
      return { ...seat, sitting, chair: seat.chair && (!sitting || people.chair(seat.body, day) === seat.account) };
    });
  }

  async requests(caller: Requester, query: AsOfQuery): Promise<AccessRequestView[]> {
    const { people, day } = await this.load(caller, query);
    return [...people.requests.values()].map((request) => {
      const { change, ...rest } = request;
      const waitingFor = request.status === 'pending' ? confirmersOf(people, request, day) : [];
      return { ...rest, what: describe(change), waitingFor };
    });
  }

  /** The caller's own, or everyone's for an admin. */
  async tokens(caller: Caller, query: AsOfQuery): Promise<TokenView[]> {
    const { people } = await this.load(caller, query);
    const seesAll = may(caller.roles ?? [], 'manage-people');
    return [...people.credentials.values()]
      .filter(({ kind, account }) => (kind === 'token' || kind === 'session') && (seesAll || account === caller.actor))
      .map(({ id, account, kind, label, expires }) => ({ id, account, kind, label, expires: expires! }));
  }

  private async load({ now }: Requester, { knownAt, asOf }: AsOfQuery): Promise<{ people: People; day: Day }> {
    const people = await this.people.at(await this.ledger.resolve(knownAt), asOf);
    return { people, day: dayAsked({ now }, asOf) };
  }
}
