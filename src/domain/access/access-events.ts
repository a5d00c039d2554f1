import type { IsoDate } from '../base/calendar/day.js';
import type { Instant } from '../base/calendar/instant.js';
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
  | { readonly kind: 'reset'; readonly account: string };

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

interface Event<Type extends string, Data> {
  readonly type: Type;
  readonly data: Readonly<Data>;
}

export type AccessEvent =
  | Event<'AccountOpened', { account: string; name: string; roles: readonly GrantedRole[] }>
  | Event<'RolesChanged', { account: string; roles: readonly GrantedRole[]; reason: string; assertedAt?: Instant }>
  | Event<'IdentityLinked', { account: string; issuer: string; identity: Hash; assertedAt: Instant }>
  | Event<'AccountClosed', { account: string; reason: string }>
  | Event<'SeatTaken', Seat>
  | Event<'SeatEnded', { body: GoverningBody; account: string; until: IsoDate }>
  | Event<'AccessChangeRequested', { id: string; change: AccessChange; reason: string }>
  | Event<'AccessChangeConfirmed', { id: string }>
  | Event<'AccessChangeDeclined', { id: string; reason: string }>
  | Event<'CredentialsReset', { account: string; request: string }>
  | Event<'CredentialIssued', Credential>
  | Event<'CredentialRevoked', { id: string; account: string; reason: string }>;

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
  'CredentialIssued',
  'CredentialRevoked',
];
