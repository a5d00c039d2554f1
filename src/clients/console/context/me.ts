import { createContext, use } from 'react';
import type { Permission, Schema } from '../api/routes';

export interface SignedIn {
  readonly me: Schema['MeView'];
  /** In a local sandbox, the accounts to which one can switch. */
  readonly accounts: readonly string[];
}

export const SessionContext = createContext<SignedIn | undefined>(undefined);

export function useMe(): SignedIn['me'] & { may: (permission: Permission) => boolean; others: SignedIn['accounts'] } {
  const { me, accounts } = use(SessionContext)!;
  return { ...me, may: (permission) => me.permissions.includes(permission), others: accounts };
}
