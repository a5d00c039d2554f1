import { type Day, FIRST_YEAR, formatDay } from '../base/calendar/day.js';
import type { Instant } from '../base/calendar/instant.js';
import type { Recorded } from '../base/events/event.js';
import { Refusal } from '../base/refusal.js';
import {
  type AccessChange,
  type Credential,
  type CredentialKind,
  gainersOf,
  type PeopleEvent,
  type Seat,
} from './access-events.js';
import { Custody } from './custody.js';
import { BODIES, type GoverningBody, type GrantedRole, type Role, ROLE_OF_SEAT } from './roles.js';
import { SANDBOX_ACCOUNTS } from './sandbox-people.js';

export interface Account {
  readonly account: string;
  readonly name: string;
  readonly roles: readonly GrantedRole[];
  readonly closed: boolean;
}

export interface AccessRequest {
  readonly id: string;
  readonly change: AccessChange;
  readonly reason: string;
  readonly requestedBy: string;
  readonly requestedAt: Instant;
  readonly status: 'pending' | 'confirmed' | 'declined';
  readonly decidedBy?: string;
}

/** Who has an account, who sits where, and which credentials stand. */
export class People {
  isSandbox = false;
  readonly accounts = new Map<string, Account>();
  readonly requests = new Map<string, AccessRequest>();
  /** The credentials not revoked. They may have expired. */
  readonly credentials = new Map<string, Credential>();
  /** Accounts that an identity provider vouches for, each with the time of its latest word on their roles. */
  readonly identities = new Map<string, { readonly account: string; assertedAt: Instant }>();
  seats: readonly Seat[] = [];
  /** Whether a board has ever been seated. Until then, there is nobody to confirm what an admin does. */
  isFounded = false;
  readonly custody = new Custody();
  /** The service accounts whose imports need no second person. */
  readonly sources = new Set<string>();

  /** The accounts that may act before there is a ledger, in order to start one. */
  static ofSandbox(): People {
    const people = new People();
    people.startSandbox();
    return people;
  }

  record(event: Recorded<PeopleEvent>): void {
    const { type, data, actor } = event;
    this.recordTrust(event);
    if (type === 'LedgerStarted') {
      if (data.mode === 'sandbox') this.startSandbox();
    } else if (type === 'AccountOpened') this.accounts.set(data.account, { ...data, closed: false });
    else if (type === 'RolesChanged') {
      this.amend(data.account, { roles: data.roles });
      if (data.assertedAt) this.identityOf(data.account)!.assertedAt = data.assertedAt;
    } else if (type === 'IdentityLinked') this.identities.set(data.identity, { ...data });
    else if (type === 'AccountClosed') this.amend(data.account, { closed: true });
    else if (type === 'SeatTaken') this.seats = [...this.seats, data];
    else if (type === 'SeatEnded') this.endSeat(data);
    else if (type === 'CredentialIssued') this.credentials.set(data.id, data);
    else if (type === 'CredentialRevoked') this.credentials.delete(data.id);
    else if (type === 'AccessChangeRequested') {
      this.requests.set(data.id, { ...data, requestedBy: actor, requestedAt: event.recordedAt, status: 'pending' });
    } else if (type === 'AccessChangeConfirmed' || type === 'AccessChangeDeclined') {
      const status = type === 'AccessChangeConfirmed' ? 'confirmed' : 'declined';
      this.requests.set(data.id, { ...this.requests.get(data.id)!, status, decidedBy: actor });
    }
  }

  /** An account that is open. */
  account(account: string): Account {
    const found = this.accounts.get(account);
    if (!found) throw new Refusal('not-found', `There is no account "${account}".`);
    if (found.closed) throw new Refusal('forbidden', `The account "${account}" has been closed.`);
    return found;
  }

  identityOf(account: string): { assertedAt: Instant } | undefined {
    return [...this.identities.values()].find((link) => link.account === account);
  }

  rolesOf(account: string, day: Day): Role[] {
    const found = this.accounts.get(account);
    if (!found || found.closed) return [];
    return [...found.roles, ...BODIES.filter((body) => this.sitsOn(body, account, day)).map((b) => ROLE_OF_SEAT[b])];
  }

  holdersOf(role: Role, day: Day): string[] {
    return [...this.accounts.keys()].filter((account) => this.rolesOf(account, day).includes(role));
  }

  sitsOn(body: GoverningBody, account: string, day: Day): boolean {
    return this.members(body, day).includes(account);
  }

  members(body: GoverningBody, day: Day): string[] {
    return [...new Set(this.seatsOn(body, day).map(({ account }) => account))];
  }

  /** Where several seats were given with the chair, the latest has it. */
  chair(body: GoverningBody, day: Day): string | undefined {
    return this.seatsOn(body, day).findLast(({ chair }) => chair)?.account;
  }

  /** Seats that are held on a day or will be later. */
  seatsFrom(day: Day): Seat[] {
    return this.seats.filter(({ until }) => until === undefined || until >= formatDay(day));
  }

  credentialsOf(account: string, ...kinds: CredentialKind[]): Credential[] {
    const own = [...this.credentials.values()].filter((credential) => credential.account === account);
    return kinds.length === 0 ? own : own.filter(({ kind }) => kinds.includes(kind));
  }

  private recordTrust({ type, data, actor }: Recorded<PeopleEvent>): void {
    const { custody, sources } = this;
    if (type === 'AccountOpened') custody.invited(data.account, actor, !this.isFounded);
    else if (type === 'InvitationReissued') custody.invitedAgain(data.account, actor, !this.isFounded);
    else if (type === 'IdentityLinked' || type === 'AccountVouchedFor') custody.vouchedFor(data.account);
    else if (type === 'SeatTaken') this.isFounded ||= data.body === 'board';
    else if (type === 'SourceDeregistered' || type === 'AccountClosed') sources.delete(data.account);
    else if (type === 'SourceRegistered') {
      sources.add(data.account);
      custody.returnToInviter(data.account);
    } else if (type === 'CredentialsReset') {
      sources.delete(data.account);
      custody.invited(data.account, actor, false);
    } else if (type === 'AccessChangeConfirmed') {
      const { change, requestedBy } = this.requests.get(data.id)!;
      const vouches = (change.kind === 'seat' || change.kind === 'roles') && (actor !== requestedBy || !this.isFounded);
      for (const account of vouches ? gainersOf(change) : []) if (!sources.has(account)) custody.vouchedFor(account);
    }
  }

  private seatsOn(body: GoverningBody, day: Day): Seat[] {
    return this.seatsFrom(day).filter((seat) => seat.body === body && seat.from <= formatDay(day));
  }

  private amend(account: string, change: Partial<Account>): void {
    this.accounts.set(account, { ...this.accounts.get(account)!, ...change });
  }

  private endSeat({ body, account, until }: Pick<Required<Seat>, 'body' | 'account' | 'until'>): void {
    this.seats = this.seats.flatMap((seat) => {
      if (seat.body !== body || seat.account !== account || (seat.until ?? '9999') <= until) return seat;
      return seat.from > until ? [] : { ...seat, until };
    });
  }

  private startSandbox(): void {
    this.isSandbox = this.isFounded = true;
    for (const { account, roles, seat: body, chair = false } of SANDBOX_ACCOUNTS) {
      this.accounts.set(account, { account, name: account, roles, closed: false });
      if (body) this.seats = [...this.seats, { body, account, from: `${FIRST_YEAR}-01-01`, chair }];
    }
  }
}
