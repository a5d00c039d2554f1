import { Injectable } from '@nestjs/common';
import { describeAccessChange } from '../../domain/access/access-events.js';
import { confirmersOf } from '../../domain/access/access-requests.js';
import { signsInUnnamed } from '../../domain/access/decide-credentials.js';
import type { People } from '../../domain/access/people.js';
import { may, PERMISSIONS, permissionsOf } from '../../domain/access/roles.js';
import { type Day, formatDay } from '../../domain/base/calendar/day.js';
import { dayOfInstant, lastInstantOf } from '../../domain/base/calendar/instant.js';
import { type Caller, dayAsked } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { PeopleReader } from '../../models/people-reader.js';
import type { AsOfQuery } from '../http/requests.js';
import type { AccessRequestView, AccountView, MeView, SeatView, SignInOptionsView, TokenView } from './access.dto.js';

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
      const [custodian, source] = [people.custody.custodianOf(account), people.sources.has(account)];
      return { account, name, roles: people.rolesOf(account, day), status, custodian, source };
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
      return { ...rest, what: describeAccessChange(change), waitingFor };
    });
  }

  /** The caller's own, or everyone's for an admin. */
  async tokens(caller: Caller, query: AsOfQuery): Promise<TokenView[]> {
    const { people, day } = await this.load(caller, query);
    const seesAll = may(caller.roles ?? [], 'manage-people');
    const isPresent = (query.knownAt ?? query.asOf) === undefined;
    return [...people.credentials.values()].flatMap(({ id, account, kind, label, expires }) => {
      const isOwn = account === caller.actor;
      if ((kind !== 'token' && kind !== 'session') || !(isOwn || seesAll)) return [];
      if (isOwn || !signsInUnnamed(people, account, day)) return { id, account, kind, label, expires: expires! };
      // An exact expiry, or a list as it once stood, would show when the account signed in.
      return isPresent ? { id, account, kind, label, expires: lastInstantOf(dayOfInstant(expires!)) } : [];
    });
  }

  private async load({ now }: Requester, { knownAt, asOf }: AsOfQuery): Promise<{ people: People; day: Day }> {
    const people = await this.people.at(await this.ledger.resolve(knownAt), asOf);
    return { people, day: dayAsked({ now }, asOf) };
  }
}
