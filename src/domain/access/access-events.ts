import type { IsoDate } from '../base/calendar/day.js';
import type { Instant } from '../base/calendar/instant.js';
import type { EventOf } from '../base/events/event.js';
import type { LedgerStarted } from '../base/events/ledger-events.js';
import type { Hash } from '../base/proofs/hash.js';
import type { GoverningBody, GrantedRole } from './roles.js';

/** Accounts, roles and seats. A decision that counts heads reads this stream. */
export const PEOPLE_STREAM = 'people';

/** Kept apart from the people, so that a sign-in never disturbs a vote. */
export function credentialStream(account: string): string {
  return `credentials:${account}`;
}

/** A place on a body, from one day through another. With no `until`, it lasts until it is ended. */
export interface Seat {
  readonly body: GoverningBody;
  readonly account: string;
  readonly from: IsoDate;
  readonly until?: IsoDate;
  readonly chair: boolean;
}

/** What an admin may ask for, but not do alone. */
export type AccessChange =
  | { readonly kind: 'seat'; readonly seats: readonly Seat[] }
  | { readonly kind: 'unseat'; readonly body: GoverningBody; readonly account: string; readonly until: IsoDate }
  | { readonly kind: 'reset'; readonly account: string }
  | { readonly kind: 'roles'; readonly account: string; readonly roles: readonly GrantedRole[] }
  | { readonly kind: 'source'; readonly account: string };

/** The accounts that gain a seat, a role, a credential or a standing by a change. */
export function gainersOf(change: AccessChange): string[] {
  if (change.kind === 'unseat') return [];
  return change.kind === 'seat' ? change.seats.map(({ account }) => account) : [change.account];
}

export function describeAccessChange(change: AccessChange): string {
  switch (change.kind) {
    case 'reset':
      return `reset the credentials of ${change.account}`;
    case 'roles':
      return `give ${change.account} the roles ${change.roles.join(', ')}`;
    case 'source':
      return `register ${change.account} as a source, whose imports need no second person`;
    case 'unseat':
      return `end the seat of ${change.account} on the ${change.body} after ${change.until}`;
    case 'seat': {
      const names = change.seats.map(({ account, chair }) => (chair ? `${account} (chair)` : account));
      const [{ body, from, until }] = change.seats;
      return `seat ${names.join(', ')} on the ${body} from ${from}${until ? ` through ${until}` : ''}`;
    }
  }
}

/** An invitation is redeemed once, for a password. A session is a token that lives in a browser's cookie. */
export const CREDENTIAL_KINDS = ['token', 'session', 'password', 'invitation'] as const;
export type CredentialKind = (typeof CREDENTIAL_KINDS)[number];

export interface Credential {
  readonly id: string;
  readonly account: string;
  readonly kind: CredentialKind;
  readonly label?: string;
  readonly expires?: Instant;
  /** The vault entry that holds the secret's hash. The secret itself is stored nowhere. */
  readonly entry: Hash;
}

export type AccessEvent =
  | EventOf<'AccountOpened', { account: string; name: string; roles: readonly GrantedRole[] }>
  | EventOf<'RolesChanged', { account: string; roles: readonly GrantedRole[]; reason: string; assertedAt?: Instant }>
  | EventOf<'IdentityLinked', { account: string; issuer: string; identity: Hash; assertedAt: Instant }>
  | EventOf<'AccountClosed', { account: string; reason: string }>
  | EventOf<'SeatTaken', Seat>
  | EventOf<'SeatEnded', { body: GoverningBody; account: string; until: IsoDate }>
  | EventOf<'AccessChangeRequested', { id: string; change: AccessChange; reason: string }>
  | EventOf<'AccessChangeConfirmed', { id: string }>
  | EventOf<'AccessChangeDeclined', { id: string; reason: string }>
  | EventOf<'CredentialsReset', { account: string; request: string }>
  | EventOf<'InvitationReissued', { account: string; reason: string }>
  | EventOf<'AccountVouchedFor', { account: string; reason: string }>
  | EventOf<'SourceRegistered', { account: string; request: string }>
  | EventOf<'SourceDeregistered', { account: string; reason: string }>
  | EventOf<'CredentialIssued', Credential>
  | EventOf<'CredentialRevoked', { id: string; account: string; reason: string }>;

export type PeopleEvent = LedgerStarted | AccessEvent;

export const PEOPLE_EVENT_TYPES: readonly PeopleEvent['type'][] = [
  'LedgerStarted',
  'AccountOpened',
  'RolesChanged',
  'IdentityLinked',
  'AccountClosed',
  'SeatTaken',
  'SeatEnded',
  'AccessChangeRequested',
  'AccessChangeConfirmed',
  'AccessChangeDeclined',
  'CredentialsReset',
  'InvitationReissued',
  'AccountVouchedFor',
  'SourceRegistered',
  'SourceDeregistered',
  'CredentialIssued',
  'CredentialRevoked',
];
