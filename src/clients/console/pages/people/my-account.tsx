import { type ReactNode, useState } from 'react';
import { post } from '../../api/client';
import { useGet } from '../../api/queries';
import { Action } from '../../design/action';
import { Text } from '../../design/fields';
import { list, time, words } from '../../design/figures';
import { Card, Code, Facts, Note, Page } from '../../design/page';
import { LoadedTable } from '../../design/table';
import { useMe } from '../../context/me';
import { usePointInTime } from '../../context/point-in-time';

export function MyAccount(): ReactNode {
  const { account, name, roles, permissions } = useMe();
  const tokens = useGet('tokens', usePointInTime().dated);
  const [made, setMade] = useState<string>();
  return (
    <Page
      title="My account"
      actions={
        <Action
          label="Change my password"
          needs="own-credentials"
          submit={(form) =>
            post('me/password', {}, { current: form.secret('current') || undefined, password: form.secret('password') })
          }
        >
          <Text
            name="current"
            label="Current password"
            type="password"
            autoComplete="current-password"
            hint="If you have one."
            optional
          />
          <Text name="password" label="New password" type="password" autoComplete="new-password" />
        </Action>
      }
    >
      <Card title={account}>
        <Facts of={{ Name: name, Roles: list(roles), Permissions: list(permissions) }} />
      </Card>
      <Card
        title="Tokens and sessions"
        hint="A token lets a script, or the command line, act as you."
        actions={
          <Action
            label="Make a token"
            needs="own-credentials"
            submit={(form) => post('tokens', {}, { account, label: form.optional('label'), days: form.number('days') })}
            then={({ token }) => setMade(token)}
          >
            <Text name="label" label="What it is for" optional />
            <Text name="days" label="Days until it expires" type="number" min={1} optional />
          </Action>
        }
      >
        {made && (
          <Note tone="warn">
            <p>Keep this token. It is not shown again.</p>
            <Code>{made}</Code>
          </Note>
        )}
        <LoadedTable
          from={tokens}
          label="Tokens and sessions"
          arrange={(all) => all.toReversed()}
          keyOf={({ id }) => id}
          columns={({ plain, prose }) => [
            plain('Account', (token) => token.account),
            plain('Kind', ({ kind }) => words(kind)),
            prose('Label', ({ label }) => label),
            plain('Expires', ({ expires }) => time(expires)),
            plain('Action', ({ id, kind }) => (
              <Action label="Revoke" needs="own-credentials" submit={() => post('tokens/{id}/revocation', { id }, {})}>
                <p>This {kind} stops working at once.</p>
              </Action>
            )),
          ]}
        />
      </Card>
    </Page>
  );
}
