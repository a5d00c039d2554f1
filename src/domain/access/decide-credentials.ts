import type { Day } from '../base/calendar/day.js';
import type { NewEvent } from '../base/events/event.js';
import type { VaultErased } from '../base/events/ledger-events.js';
import { Refusal } from '../base/refusal.js';
import { type AccessEvent, type Credential, credentialStream } from './access-events.js';
import type { People } from './people.js';

export type CredentialEvent = NewEvent<AccessEvent | VaultErased>;

export const SHORTEST_PASSWORD = 12;

export function issued(credential: Credential): CredentialEvent {
  return { type: 'CredentialIssued', stream: credentialStream(credential.account), data: credential };
}

/** Revokes credentials of one account, and erases their hashes. */
export function revoked(credentials: readonly Credential[], reason: string): CredentialEvent[] {
  if (credentials.length === 0) return [];
  const stream = credentialStream(credentials[0].account);
  return [
    ...credentials.map(
      ({ id, account }) => ({ type: 'CredentialRevoked', stream, data: { id, account, reason } }) as const,
    ),
    { type: 'VaultErased', stream, data: { entries: credentials.map(({ entry }) => entry), reason } },
  ];
}

function isAdmin(people: People, account: string): boolean {
  return people.account(account).roles.includes('admin');
}

/** Such a credential would outlive the provider's word. */
function requireNoProvider(people: People, account: string, what: string): void {
  if (!people.identityOf(account)) return;
  throw new Refusal('forbidden', `"${account}" signs in through the identity provider, and can have no ${what} here.`);
}

/** People make their own tokens. Only in a sandbox may an admin make one for someone else. */
export function decideToken(people: People, actor: string, token: Credential): CredentialEvent[] {
  people.account(token.account);
  if (token.kind === 'token') requireNoProvider(people, token.account, 'token');
  if (token.account !== actor && !(people.isSandbox && isAdmin(people, actor))) {
    throw new Refusal('forbidden', `People make their own tokens: "${actor}" cannot make one for "${token.account}".`);
  }
  return [issued(token)];
}

/** A token is revoked by its owner, or by an admin, who gains nothing by it. */
export function decideRevocation(people: People, actor: string, id: string, reason: string): CredentialEvent[] {
  const token = people.credentials.get(id);
  const isToken = token?.kind === 'token' || token?.kind === 'session';
  if (!isToken || (token.account !== actor && !isAdmin(people, actor))) {
    throw new Refusal('not-found', `There is no token "${id}" that "${actor}" could revoke.`);
  }
  return revoked([token], reason);
}

/** A new password ends the old one, any invitation, and every browser's session. */
export function decidePassword(people: People, password: Credential): CredentialEvent[] {
  people.account(password.account);
  requireNoProvider(people, password.account, 'password');
  const replaced = people.credentialsOf(password.account, 'password', 'invitation', 'session');
  return [...revoked(replaced, 'A new password was set'), issued(password)];
}

export const SIGN_INS_STREAM = 'sign-ins';

/** Whether an account may respond in confidence from outside the staff's own work. A sign-in beside a response would give it away. */
export function signsInUnnamed(people: People, account: string, today: Day): boolean {
  return people.rolesOf(account, today).some((role) => role === 'subscriber' || role === 'advisor');
}

/** The same events, with nothing in their headers that names the account. */
export function concealed(events: readonly CredentialEvent[]): CredentialEvent[] {
  return events.map((event) => ({ ...event, stream: SIGN_INS_STREAM, visibility: 'confidential' }));
}
