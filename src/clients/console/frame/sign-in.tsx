import { type ReactNode, useState } from 'react';
import { post } from '../api/client';
import { startAfresh } from '../api/queries';
import type { Schema } from '../api/routes';
import { Text } from '../design/fields';
import { Form, useCommand } from '../design/form';
import { Failure } from '../design/loaded';
import { Card, Note } from '../design/page';

export async function signIn(request: Schema['SignInRequest']): Promise<void> {
  await post('sign-in', {}, request);
  await startAfresh();
}

export async function signOut(): Promise<void> {
  await post('sign-out', {}, {});
  await startAfresh();
}

function SandboxAccounts({ accounts }: { readonly accounts: readonly string[] }): ReactNode {
  const command = useCommand((account: string) => signIn({ account }));
  return (
    <Card
      title="Sandbox accounts"
      hint="This ledger is for trying things, so its accounts need no password from this machine."
    >
      <div className="row">
        {accounts.map((account) => (
          <button key={account} type="button" onClick={() => command.mutate(account)}>
            {account}
          </button>
        ))}
      </div>
      <Failure error={command.error} />
    </Card>
  );
}

function Enrolment(): ReactNode {
  const [account, setAccount] = useState<string>();
  if (account) return <Note tone="good">The password of {account} is set. Sign in with it above.</Note>;
  return (
    <details>
      <summary>I have an invitation</summary>
      <Form
        label="Set my password"
        submit={async (form) => {
          const request = { invitation: form.text('invitation'), password: form.secret('chosen') };
          setAccount((await post('sign-in/enrolment', {}, request)).account);
        }}
      >
        <Text name="invitation" label="Invitation" autoComplete="off" />
        <Text name="chosen" label="New password" type="password" autoComplete="new-password" />
      </Form>
    </details>
  );
}

export function SignIn({ options: { accounts, sso } }: { readonly options: Schema['SignInOptionsView'] }): ReactNode {
  const returnTo = new URLSearchParams({ returnTo: location.pathname + location.search }).toString();
  return (
    <main className="door">
      <title>Sign in · indexledger</title>
      <h1 className="brand">indexledger</h1>
      {accounts.length > 0 && <SandboxAccounts accounts={accounts} />}
      <Card title="Sign in">
        {sso && (
          <a className="button primary" href={`${sso}?${returnTo}`}>
            Use single sign-on
          </a>
        )}
        <Form
          label="Sign in"
          submit={(form) => signIn({ account: form.text('account'), password: form.secret('password') })}
        >
          <Text name="account" label="Account" autoComplete="username" />
          <Text name="password" label="Password" type="password" autoComplete="current-password" />
        </Form>
        <Enrolment />
      </Card>
    </main>
  );
}
