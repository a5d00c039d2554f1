import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { get, Refused, setCsrfToken } from '../api/client';
import { SESSION_KEY } from '../api/queries';
import type { Schema } from '../api/routes';
import { Loaded } from '../design/loaded';
import { SessionContext } from '../context/me';
import { SignIn } from './sign-in';

async function loadSession(): Promise<{ options: Schema['SignInOptionsView']; me?: Schema['MeView'] }> {
  const options = await get('sign-in', {});
  try {
    const me = options.session ? await get('me', {}) : undefined;
    setCsrfToken(me?.csrf);
    return { options, me };
  } catch (error) {
    if (error instanceof Refused && error.code === 'unauthenticated') return { options };
    throw error;
  }
}

/** Shows its children to someone who is signed in, and the way in to anyone else. The address stays as it is. */
export function Session({ children }: { readonly children: ReactNode }): ReactNode {
  const session = useQuery({ queryKey: SESSION_KEY, queryFn: loadSession });
  return (
    <Loaded from={session}>
      {({ options, me }) =>
        me ? (
          <SessionContext key={me.account} value={{ me, accounts: options.accounts }}>
            {children}
          </SessionContext>
        ) : (
          <SignIn options={options} />
        )
      }
    </Loaded>
  );
}
