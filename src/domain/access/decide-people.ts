import { type Day, formatDay } from '../base/calendar/day.js';
import { Refusal } from '../base/refusal.js';
import { type AccessChange, type AccessEvent, type Credential, PEOPLE_STREAM, type Seat } from './access-events.js';
import { type CredentialEvent, issued, revoked } from './decide-credentials.js';
import type { AccessRequest, People } from './people.js';
import type { GrantedRole } from './roles.js';

export type PeopleCommand =
  | { readonly type: 'open-account'; readonly account: string; readonly name: string; readonly roles: GrantedRole[] }
  | { readonly type: 'set-roles'; readonly account: string; readonly roles: GrantedRole[]; readonly reason: string }
  | { readonly type: 'close-account'; readonly account: string; readonly reason: string }
  | { readonly type: 'request'; readonly change: AccessChange; readonly reason: string }
  | { readonly type: 'confirm'; readonly id: string }
  | { readonly type: 'decline'; readonly id: string; readonly reason: string };

export interface PeopleContext {
  readonly people: People;
  readonly actor: string;
  readonly today: Day;
  /** Makes the one-time code with which someone chooses a password. */
  readonly invite: (account: string) => Credential;
}

const ACCOUNT_NAME = /^[a-z0-9][a-z0-9._@-]{0,63}$/;

function event(made: AccessEvent): CredentialEvent {
  return { ...made, stream: PEOPLE_STREAM };
}

export function requireAccountName(account: string): void {
  if (ACCOUNT_NAME.test(account)) return;
  throw new Refusal('bad-request', `"${account}" cannot name an account: use up to 64 of a-z, 0-9 and . _ @ -`);
}

/** An auditor only reads, and a subscriber sees only what is published, so neither may be anything else as well. */
export function requireCompatible(account: string, roles: readonly GrantedRole[], isSeated: boolean): void {
  const sole = roles.find((role) => role === 'auditor' || role === 'subscriber');
  if (sole && (isSeated || roles.some((role) => role !== sole))) {
    throw new Refusal('not-independent', `"${account}" cannot be ${sole} and hold another role or a seat as well.`);
  }
}

function requireAnotherAdmin({ people, today }: PeopleContext, account: string): void {
  if (people.holdersOf('admin', today).every((admin) => admin === account)) {
    throw new Refusal('forbidden', `"${account}" is the last admin. Appoint another first.`);
  }
}

function requireSeatable({ people, today }: PeopleContext, { account, body, from, until, chair }: Seat): void {
  requireCompatible(account, people.account(account).roles, true);
  if (until !== undefined && (until < from || until < formatDay(today))) {
    throw new Refusal('bad-request', `The seat of "${account}" would end on ${until}, before it could begin.`);
  }
  const overlaps = (seat: Seat): boolean => seat.from <= (until ?? '9999') && from <= (seat.until ?? '9999');
  const isSame = (seat: Seat): boolean => seat.body === body && seat.account === account;
  const becomesChair = chair && people.chair(body, today) !== account;
  if (!becomesChair && people.seatsFrom(today).some((seat) => isSame(seat) && overlaps(seat))) {
    throw new Refusal('already-exists', `"${account}" already has a seat on the ${body} then.`);
  }
}

/** The accounts that may be the second person. Once a board sits, these are its members, whom an admin cannot create. */
export function confirmersOf(people: People, { change, requestedBy }: AccessRequest, today: Day): string[] {
  const board = people.seatsFrom(today).flatMap(({ body, account }) => (body === 'board' ? account : []));
  const pool =
    board.length > 0 ? board : [...people.holdersOf('admin', today), ...people.holdersOf('secretary', today)];
  const gaining =
    change.kind === 'seat'
      ? change.seats.map(({ account }) => account)
      : change.kind === 'reset'
        ? [change.account]
        : [];
  return [...new Set(pool)].filter((account) => account !== requestedBy && !gaining.includes(account));
}

/** No date is moved into the past: who sat on a day that has gone is part of the record. */
function carryOut(context: PeopleContext, change: AccessChange, request: string): CredentialEvent[] {
  const { people, today } = context;
  const notBefore = (date: string, day: Day): string => (date < formatDay(day) ? formatDay(day) : date);
  if (change.kind === 'seat') {
    for (const seat of change.seats) requireSeatable(context, seat);
    return change.seats.map((seat) =>
      event({ type: 'SeatTaken', data: { ...seat, from: notBefore(seat.from, today) } }),
    );
  }
  const { account } = people.account(change.account);
  if (change.kind === 'unseat') {
    if (!people.seatsFrom(today).some((seat) => seat.body === change.body && seat.account === account)) {
      throw new Refusal('not-found', `"${account}" has no seat on the ${change.body}.`);
    }
    return [
      event({ type: 'SeatEnded', data: { body: change.body, account, until: notBefore(change.until, today - 1) } }),
    ];
  }
  return [
    event({ type: 'CredentialsReset', data: { account, request } }),
    ...revoked(people.credentialsOf(account), `Reset under ${request}`),
    issued(context.invite(account)),
  ];
}

function decideRequest(context: PeopleContext, change: AccessChange, reason: string): CredentialEvent[] {
  const { people, today } = context;
  const id = `access-${people.requests.size + 1}`;
  const firstDay = change.kind === 'seat' ? change.seats.map(({ from }) => from).sort()[0] : undefined;
  const isBackdated = change.kind === 'unseat' ? change.until < formatDay(today - 1) : firstDay! < formatDay(today);
  if (isBackdated) throw new Refusal('bad-request', 'A seat cannot begin or end in the past.');
  const requested = event({ type: 'AccessChangeRequested', data: { id, change, reason } });
  if (change.kind === 'reset') {
    people.account(change.account);
    return [requested];
  }
  const effects = carryOut(context, change, id);
  const boardSits = people.seatsFrom(today).some(({ body }) => body === 'board');
  return boardSits ? [requested] : [requested, event({ type: 'AccessChangeConfirmed', data: { id } }), ...effects];
}

function pendingRequest({ people, actor, today }: PeopleContext, id: string, mayBeOwn: boolean): AccessRequest {
  const request = people.requests.get(id);
  if (!request) throw new Refusal('not-found', `There is no request "${id}".`);
  if (request.status !== 'pending') throw new Refusal('out-of-order', `${id} has been ${request.status} already.`);
  const confirmers = confirmersOf(people, request, today);
  if (confirmers.includes(actor) || (mayBeOwn && actor === request.requestedBy)) return request;
  throw new Refusal('second-person', `${id} needs a second person: ${confirmers.join(', ') || 'there is none yet'}.`);
}

export function decidePeople(context: PeopleContext, command: PeopleCommand): CredentialEvent[] {
  const { people, today } = context;
  const isSeated = (account: string): boolean => people.seatsFrom(today).some((seat) => seat.account === account);
  switch (command.type) {
    case 'open-account': {
      const { account, name, roles } = command;
      requireAccountName(account);
      if (people.accounts.has(account))
        throw new Refusal('already-exists', `There is an account "${account}" already.`);
      requireCompatible(account, roles, false);
      return [event({ type: 'AccountOpened', data: { account, name, roles } }), issued(context.invite(account))];
    }
    case 'set-roles': {
      const { account, roles, reason } = command;
      if (people.account(account).roles.includes('admin') && !roles.includes('admin'))
        requireAnotherAdmin(context, account);
      requireCompatible(account, roles, isSeated(account));
      return [event({ type: 'RolesChanged', data: { account, roles, reason } })];
    }
    case 'close-account': {
      const { account, reason } = command;
      if (people.account(account).roles.includes('admin')) requireAnotherAdmin(context, account);
      if (isSeated(account))
        throw new Refusal('second-person', `"${account}" holds a seat, which must be ended first.`);
      return [
        event({ type: 'AccountClosed', data: { account, reason } }),
        ...revoked(people.credentialsOf(account), reason),
      ];
    }
    case 'request':
      return decideRequest(context, command.change, command.reason);
    case 'confirm': {
      const { id, change } = pendingRequest(context, command.id, false);
      return [event({ type: 'AccessChangeConfirmed', data: { id } }), ...carryOut(context, change, id)];
    }
    case 'decline': {
      const { id } = pendingRequest(context, command.id, true);
      return [event({ type: 'AccessChangeDeclined', data: { id, reason: command.reason } })];
    }
  }
}
