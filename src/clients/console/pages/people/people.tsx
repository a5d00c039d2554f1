import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import type { Schema } from '../../api/routes';
import { Action } from '../../design/action';
import { Checks, Reason, Text } from '../../design/fields';
import { list } from '../../design/figures';
import { Card, Code, Note, Page, Status } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';
import { Bodies, describeReply } from './bodies';
import { Entitlements } from './entitlements';

type Role = Schema['RolesRequest']['roles'][number];
type Account = Schema['AccountView'];
type OnReply = (reply: Schema['PeopleReply']) => string;

/** The other roles come with a seat. */
const ROLES: readonly Role[] = ['admin', 'operator', 'secretary', 'auditor', 'subscriber'];

/** The steps that take only a reason, each with the accounts that it applies to. */
const STEPS = [
  [
    'Invite again',
    'accounts/{account}/invitations',
    'manage-people',
    'This replaces the invitation that was never redeemed.',
  ],
  [
    'Reset',
    'accounts/{account}/resets',
    'manage-people',
    'Once confirmed, this ends its password, tokens and sessions.',
  ],
  [
    'Vouch',
    'accounts/{account}/vouching',
    'confirm-people',
    'You have checked that its owner, and nobody else, holds it.',
  ],
  [
    'Make a source',
    'sources/{account}/registration',
    'manage-people',
    'Once confirmed, its imports need no second person.',
  ],
  ['End as a source', 'sources/{account}/deregistration', 'confirm-people', "Its imports will count as a person's."],
  ['Close', 'accounts/{account}/closure', 'manage-people', 'This closes the account for good.'],
] as const;

function stepsOpenTo({ status, custodian, source, roles }: Account): Record<(typeof STEPS)[number][0], boolean> {
  return {
    'Invite again': status === 'invited',
    Reset: status !== 'invited',
    Vouch: custodian !== undefined && status !== 'invited' && !source,
    'Make a source': !source && roles.join() === 'operator',
    'End as a source': source,
    Close: true,
  };
}

function AccountSteps({ of, then }: { readonly of: Account; readonly then: OnReply }): ReactNode {
  const [{ account, roles, status }, isOpen] = [of, stepsOpenTo(of)];
  if (status === 'closed') return null;
  return (
    <div className="row">
      <Action
        label="Roles"
        title={`The roles of ${account}`}
        needs="manage-people"
        then={then}
        submit={(form) =>
          post('accounts/{account}/roles', { account }, { roles: form.all<Role>('roles'), reason: form.text('reason') })
        }
      >
        <Checks name="roles" label="Roles" options={ROLES} chosen={roles} />
        <Reason />
      </Action>
      {STEPS.filter(([label]) => isOpen[label]).map(([label, path, needs, effect]) => (
        <Action
          key={label}
          label={label}
          title={`${label}: ${account}`}
          needs={needs}
          then={then}
          submit={(form) => post(path, { account }, { reason: form.text('reason') })}
        >
          <p>{effect}</p>
          <Reason />
        </Action>
      ))}
    </div>
  );
}

function Requests({ then }: { readonly then: OnReply }): ReactNode {
  const [requests, { account }] = [useGet('access-requests', usePointInTime().dated), useMe()];
  const steps = ({ id, status, waitingFor, what }: Schema['AccessRequestView']): ReactNode => {
    const blocked = !waitingFor.includes(account) && `This waits for ${list(waitingFor)}.`;
    if (status !== 'pending') return <Status of={status} />;
    return (
      <div className="row">
        <Action
          label="Confirm"
          needs="confirm-people"
          blocked={blocked}
          then={then}
          submit={() => post('access-requests/{id}/confirmation', { id }, {})}
        >
          <p>{what}</p>
          <p className="quiet">To confirm a seat or a role is to vouch that the account is in its owner's hands.</p>
        </Action>
        <Action
          label="Decline"
          needs="confirm-people"
          blocked={blocked}
          submit={(form) => post('access-requests/{id}/refusal', { id }, { reason: form.text('reason') })}
        >
          <Reason />
        </Action>
      </div>
    );
  };
  return (
    <Card title="Requests that need a second person">
      <LoadedTable
        from={requests}
        label="Requests"
        arrange={(all) => all.toReversed()}
        keyOf={({ id }) => id}
        columns={({ plain, prose }) => [
          prose('What', ({ what }) => what),
          prose('Reason', ({ reason }) => reason),
          plain('By', ({ requestedBy }) => requestedBy),
          plain('Status', steps),
        ]}
      />
    </Card>
  );
}

export function People(): ReactNode {
  const accounts = useGet('accounts', usePointInTime().dated);
  const [invitation, setInvitation] = useState<string>();
  const then: OnReply = (reply) => {
    setInvitation(reply.invitation);
    if (reply.invitation) scrollTo(0, 0);
    return describeReply(reply);
  };
  return (
    <Page
      title="Accounts and bodies"
      actions={
        <Action
          label="Open an account"
          primary
          needs="manage-people"
          then={then}
          submit={(form) =>
            post(
              'accounts',
              {},
              { account: form.text('account'), name: form.optional('name'), roles: form.all<Role>('roles') },
            )
          }
        >
          <Text name="account" label="Account" autoComplete="off" />
          <Text name="name" label="Name" autoComplete="off" optional />
          <Checks name="roles" label="Roles" options={ROLES} />
        </Action>
      }
    >
      {invitation && (
        <Note tone="warn">
          <p>Give this invitation to the account's holder, who sets a password with it. It is not shown again.</p>
          <Code>{invitation}</Code>
        </Note>
      )}
      <Card
        title="Accounts"
        hint="A custodian was shown the account's invitation, so the two count as one person until someone else vouches."
      >
        <LoadedTable
          from={accounts}
          label="Accounts"
          keyOf={({ account }) => account}
          columns={({ plain, prose }) => [
            plain('Account', ({ account }) => account),
            prose('Name', ({ name }) => name),
            prose('Roles', ({ roles, source }) => list(source ? [...roles, 'registered source'] : roles)),
            plain('Custodian', ({ custodian }) => custodian ?? '–'),
            plain('Status', ({ status }) => <Status of={status} />),
            plain('Action', (account) => <AccountSteps of={account} then={then} />),
          ]}
        />
      </Card>
      <Bodies accounts={accounts.data?.flatMap(({ account, status }) => (status === 'closed' ? [] : account)) ?? []} />
      <Requests then={then} />
      <Entitlements
        accounts={
          accounts.data?.filter(({ roles }) => roles.includes('subscriber')).map(({ account }) => account) ?? []
        }
      />
    </Page>
  );
}
