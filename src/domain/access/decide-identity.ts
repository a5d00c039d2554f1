import type { Day } from '../base/calendar/day.js';
import type { Instant } from '../base/calendar/instant.js';
import type { Hash } from '../base/proofs/hash.js';
import { Refusal } from '../base/refusal.js';
import { PEOPLE_STREAM } from './access-events.js';
import { type CredentialEvent, revoked } from './decide-credentials.js';
import { requireCompatible } from './access-requests.js';
import { requireAccountName } from './decide-people.js';
import type { People } from './people.js';
import type { GrantedRole } from './roles.js';

/** What an identity provider has said of someone, in our terms. */
export interface Assertion {
  readonly issuer: string;
  /** The hash of the issuer and the subject. It is who they are: a name can be changed, or given to another. */
  readonly identity: Hash;
  /** The name for a new account. */
  readonly account?: string;
  readonly name?: string;
  /** Whether any of their groups is one that we know. */
  readonly isAdmitted: boolean;
  readonly roles: readonly GrantedRole[];
  readonly assertedAt: Instant;
}

function openedFor(people: People, assertion: Assertion): CredentialEvent[] {
  const { issuer, identity, account, name, roles, assertedAt } = assertion;
  if (account === undefined) throw new Refusal('forbidden', 'The identity provider gave no name for the account.');
  requireAccountName(account);
  if (people.accounts.has(account)) {
    throw new Refusal('forbidden', `The account "${account}" is someone else's, or is not the identity provider's.`);
  }
  requireCompatible(account, roles, false);
  return [
    { type: 'AccountOpened', stream: PEOPLE_STREAM, data: { account, name: name ?? account, roles } },
    { type: 'IdentityLinked', stream: PEOPLE_STREAM, data: { account, issuer, identity, assertedAt } },
  ];
}

/**
 * Brings the ledger into line with the provider, so that it shows who had which role when. Groups give only roles
 * that an admin could grant: a seat still needs its second person. An older token never undoes what a newer one said.
 */
export function decideIdentity(people: People, assertion: Assertion, today: Day): CredentialEvent[] {
  const { identity, isAdmitted, roles, assertedAt } = assertion;
  const link = people.identities.get(identity);
  if (!link) return isAdmitted ? openedFor(people, assertion) : [];

  const { account, roles: held } = people.account(link.account);
  if (assertedAt < link.assertedAt) return [];
  const reason = "The identity provider's groups have changed";
  const ended = isAdmitted ? [] : revoked(people.credentialsOf(account), reason);
  if (held.length === roles.length && roles.every((role) => held.includes(role))) return ended;
  requireCompatible(
    account,
    roles,
    people.seatsFrom(today).some((seat) => seat.account === account),
  );
  return [{ type: 'RolesChanged', stream: PEOPLE_STREAM, data: { account, roles, reason, assertedAt } }, ...ended];
}
