import { Refusal } from '../base/refusal.js';
import type { AccessChange } from './access-events.js';
import {
  accessRequested,
  carryOut,
  confirmsRoles,
  decideRequest,
  isSeated,
  pendingRequest,
  type PeopleContext,
  peopleEvent,
  requireAnotherAdmin,
  requireCompatible,
  rolesChanged,
} from './access-requests.js';
import { type CredentialEvent, issued, revoked } from './decide-credentials.js';
import type { GrantedRole } from './roles.js';
import { whyNotSecond } from './second-person.js';

export type PeopleCommand =
  | { readonly type: 'open-account'; readonly account: string; readonly name: string; readonly roles: GrantedRole[] }
  | { readonly type: 'set-roles'; readonly account: string; readonly roles: GrantedRole[]; readonly reason: string }
  | {
      readonly type: 'close-account' | 'reissue-invitation' | 'vouch' | 'deregister-source';
      readonly account: string;
      readonly reason: string;
    }
  | { readonly type: 'request'; readonly change: AccessChange; readonly reason: string }
  | { readonly type: 'confirm'; readonly id: string }
  | { readonly type: 'decline'; readonly id: string; readonly reason: string };

const ACCOUNT_NAME = /^[a-z0-9][a-z0-9._@-]{0,63}$/;

export function requireAccountName(account: string): void {
  if (ACCOUNT_NAME.test(account)) return;
  throw new Refusal('bad-request', `"${account}" cannot name an account: use up to 64 of a-z, 0-9 and . _ @ -`);
}

/** An invitation that was lost, or has expired, is replaced. One that was redeemed needs a reset, with its second person. */
function decideReissue(context: PeopleContext, account: string, reason: string): CredentialEvent[] {
  const { people } = context;
  people.account(account);
  const unredeemed = people.credentialsOf(account, 'invitation');
  if (unredeemed.length === 0) {
    throw new Refusal('out-of-order', `"${account}" has no unredeemed invitation. Ask for a reset: account reset.`);
  }
  return [
    peopleEvent({ type: 'InvitationReissued', data: { account, reason } }),
    // Two people set up a source, and one cannot give it into new hands.
    ...(people.sources.has(account) ? [peopleEvent({ type: 'SourceDeregistered', data: { account, reason } })] : []),
    ...revoked(unredeemed, reason),
    issued(context.invite(account)),
  ];
}

function decideVouch({ people, actor }: PeopleContext, account: string, reason: string): CredentialEvent[] {
  people.account(account);
  if (people.sources.has(account))
    throw new Refusal('forbidden', `"${account}" is a registered source, with no owner.`);
  if (people.custody.custodianOf(account) === undefined)
    throw new Refusal('already-exists', `"${account}" counts as a person of its own already.`);
  if (people.credentialsOf(account, 'invitation').length > 0)
    throw new Refusal('out-of-order', `The invitation of "${account}" has not been redeemed, so it has no owner yet.`);
  if (whyNotSecond(people, account, actor)) {
    throw new Refusal('second-person', `${actor} may be the same person as ${account}, so someone else must vouch.`);
  }
  return [peopleEvent({ type: 'AccountVouchedFor', data: { account, reason } })];
}

export function decidePeople(context: PeopleContext, command: PeopleCommand): CredentialEvent[] {
  const { people } = context;
  switch (command.type) {
    case 'open-account': {
      const { account, name, roles } = command;
      requireAccountName(account);
      if (people.accounts.has(account))
        throw new Refusal('already-exists', `There is an account "${account}" already.`);
      requireCompatible(account, roles, false);
      const waits = roles.length > 0 && confirmsRoles(context);
      return [
        peopleEvent({ type: 'AccountOpened', data: { account, name, roles: waits ? [] : roles } }),
        issued(context.invite(account)),
        ...(waits ? [accessRequested(people, { kind: 'roles', account, roles }, 'A new account')] : []),
      ];
    }
    case 'set-roles': {
      const { account, roles, reason } = command;
      const isGrant = roles.some((role) => !people.account(account).roles.includes(role));
      return isGrant && confirmsRoles(context)
        ? decideRequest(context, { kind: 'roles', account, roles }, reason)
        : [rolesChanged(context, command)];
    }
    case 'reissue-invitation':
      return decideReissue(context, command.account, command.reason);
    case 'vouch':
      return decideVouch(context, command.account, command.reason);
    case 'deregister-source': {
      const { account, reason } = command;
      if (!people.sources.has(account)) throw new Refusal('not-found', `"${account}" is not a registered source.`);
      return [peopleEvent({ type: 'SourceDeregistered', data: { account, reason } })];
    }
    case 'close-account': {
      const { account, reason } = command;
      if (people.account(account).roles.includes('admin')) requireAnotherAdmin(context, account);
      if (isSeated(context, account))
        throw new Refusal('second-person', `"${account}" holds a seat, which must be ended first.`);
      return [
        peopleEvent({ type: 'AccountClosed', data: { account, reason } }),
        ...revoked(people.credentialsOf(account), reason),
      ];
    }
    case 'request':
      return decideRequest(context, command.change, command.reason);
    case 'confirm': {
      const { id, change } = pendingRequest(context, command.id, false);
      return [peopleEvent({ type: 'AccessChangeConfirmed', data: { id } }), ...carryOut(context, change, id)];
    }
    case 'decline': {
      const { id } = pendingRequest(context, command.id, true);
      return [peopleEvent({ type: 'AccessChangeDeclined', data: { id, reason: command.reason } })];
    }
  }
}
