import { type Day, formatDay } from '../base/calendar/day.js';
import { Refusal } from '../base/refusal.js';
import {
  type AccessChange,
  type AccessEvent,
  type Credential,
  gainersOf,
  PEOPLE_STREAM,
  type Seat,
} from './access-events.js';
import type { Controls } from './controls.js';
import { type CredentialEvent, issued, revoked } from './decide-credentials.js';
import { type AccessRequest, People } from './people.js';
import type { GrantedRole } from './roles.js';
import { whyNotSecond } from './second-person.js';

export interface PeopleContext {
  readonly people: People;
  readonly actor: string;
  readonly today: Day;
  readonly controls: Controls;
  /** Makes the one-time code with which someone chooses a password. */
  readonly invite: (account: string) => Credential;
}

export function peopleEvent(made: AccessEvent): CredentialEvent {
  return { ...made, stream: PEOPLE_STREAM };
}

/** An auditor only reads, and a subscriber sees only what is published, so neither may be anything else as well. */
export function requireCompatible(account: string, roles: readonly GrantedRole[], isSeated: boolean): void {
  const sole = roles.find((role) => role === 'auditor' || role === 'subscriber');
  if (sole && (isSeated || roles.some((role) => role !== sole))) {
    throw new Refusal('not-independent', `"${account}" cannot be ${sole} and hold another role or a seat as well.`);
  }
}

export function requireAnotherAdmin({ people, today }: PeopleContext, account: string): void {
  if (people.holdersOf('admin', today).every((admin) => admin === account)) {
    throw new Refusal('forbidden', `"${account}" is the last admin. Appoint another first.`);
  }
}

function requireSeatable({ people, today }: PeopleContext, { account, body, from, until, chair }: Seat): void {
  requireCompatible(account, people.account(account).roles, true);
  if (people.sources.has(account)) throw onlyOperator(account);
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
  const isIndependent = (account: string): boolean =>
    !people.isFounded ||
    [requestedBy, ...(change.kind === 'reset' ? [] : gainersOf(change))].every(
      (party) => !whyNotSecond(people, party, account),
    );
  return [...new Set(pool)].filter(
    (account) => account !== requestedBy && !gainersOf(change).includes(account) && isIndependent(account),
  );
}

export function isSeated({ people, today }: PeopleContext, account: string): boolean {
  return people.seatsFrom(today).some((seat) => seat.account === account);
}

export function rolesChanged(
  context: PeopleContext,
  { account, roles, reason }: { account: string; roles: readonly GrantedRole[]; reason: string },
): CredentialEvent {
  const { people } = context;
  if (people.account(account).roles.includes('admin') && !roles.includes('admin'))
    requireAnotherAdmin(context, account);
  requireCompatible(account, roles, isSeated(context, account));
  if (people.sources.has(account) && roles.some((role) => role !== 'operator')) throw onlyOperator(account);
  return peopleEvent({ type: 'RolesChanged', data: { account, roles, reason } });
}

function onlyOperator(account: string): Refusal {
  return new Refusal(
    'not-independent',
    `As a registered source, "${account}" can hold no seat, and no role but operator.`,
  );
}

function sourceRegistered(context: PeopleContext, account: string, request: string): CredentialEvent {
  const { people } = context;
  if (people.sources.has(account)) throw new Refusal('already-exists', `"${account}" is a registered source already.`);
  if (isSeated(context, account) || people.account(account).roles.some((role) => role !== 'operator'))
    throw onlyOperator(account);
  return peopleEvent({ type: 'SourceRegistered', data: { account, request } });
}

/** No date is moved into the past: who sat on a day that has gone is part of the record. */
export function carryOut(context: PeopleContext, change: AccessChange, request: string): CredentialEvent[] {
  const { people, today } = context;
  const notBefore = (date: string, day: Day): string => (date < formatDay(day) ? formatDay(day) : date);
  if (change.kind === 'seat') {
    for (const seat of change.seats) requireSeatable(context, seat);
    return change.seats.map((seat) =>
      peopleEvent({ type: 'SeatTaken', data: { ...seat, from: notBefore(seat.from, today) } }),
    );
  }
  const { account } = people.account(change.account);
  if (change.kind === 'source') return [sourceRegistered(context, account, request)];
  if (change.kind === 'roles') return [rolesChanged(context, { ...change, reason: `Granted under ${request}` })];
  if (change.kind === 'unseat') {
    if (!people.seatsFrom(today).some((seat) => seat.body === change.body && seat.account === account)) {
      throw new Refusal('not-found', `"${account}" has no seat on the ${change.body}.`);
    }
    return [
      peopleEvent({
        type: 'SeatEnded',
        data: { body: change.body, account, until: notBefore(change.until, today - 1) },
      }),
    ];
  }
  return [
    peopleEvent({ type: 'CredentialsReset', data: { account, request } }),
    ...revoked(people.credentialsOf(account), `Reset under ${request}`),
    issued(context.invite(account)),
  ];
}

export function accessRequested({ requests }: People, change: AccessChange, reason: string): CredentialEvent {
  return peopleEvent({ type: 'AccessChangeRequested', data: { id: `access-${requests.size + 1}`, change, reason } });
}

/** Whether a role that an admin grants must wait for a second person. */
export function confirmsRoles({ people, controls }: Pick<PeopleContext, 'people' | 'controls'>): boolean {
  return people.isFounded && controls.confirmRoles === true;
}

export function decideRequest(context: PeopleContext, change: AccessChange, reason: string): CredentialEvent[] {
  const { people, today } = context;
  const firstDay = change.kind === 'seat' ? change.seats.map(({ from }) => from).sort()[0] : undefined;
  const isBackdated = change.kind === 'unseat' ? change.until < formatDay(today - 1) : firstDay! < formatDay(today);
  if (isBackdated) throw new Refusal('bad-request', 'A seat cannot begin or end in the past.');
  const requested = accessRequested(people, change, reason);
  const { id } = requested.data as { id: string };
  if (change.kind === 'reset') {
    people.account(change.account);
    return [requested];
  }
  const effects = carryOut(context, change, id);
  const boardSits = people.seatsFrom(today).some(({ body }) => body === 'board');
  const waits = boardSits || confirmsRoles(context) || change.kind === 'source';
  return waits ? [requested] : [requested, peopleEvent({ type: 'AccessChangeConfirmed', data: { id } }), ...effects];
}

export function pendingRequest({ people, actor, today }: PeopleContext, id: string, mayBeOwn: boolean): AccessRequest {
  const request = people.requests.get(id);
  if (!request) throw new Refusal('not-found', `There is no request "${id}".`);
  if (request.status !== 'pending') throw new Refusal('out-of-order', `${id} has been ${request.status} already.`);
  const confirmers = confirmersOf(people, request, today);
  if (confirmers.includes(actor) || (mayBeOwn && actor === request.requestedBy)) return request;
  throw new Refusal('second-person', `${id} needs a second person: ${confirmers.join(', ') || 'there is none yet'}.`);
}
