import type { GoverningBody, GrantedRole } from './roles.js';

interface SandboxAccount {
  readonly account: string;
  readonly roles: readonly GrantedRole[];
  readonly seat?: GoverningBody;
  readonly chair?: boolean;
}

/**
 * The accounts with which a sandbox starts, in the order in which a command with no `--as` tries them. They follow
 * from the ledger's first event, so this list is part of that event's meaning and cannot change.
 */
export const SANDBOX_ACCOUNTS: readonly SandboxAccount[] = [
  { account: 'admin', roles: ['admin'] },
  { account: 'operator', roles: ['operator'] },
  { account: 'secretary', roles: ['secretary'] },
  { account: 'board-1', roles: [], seat: 'board', chair: true },
  { account: 'board-2', roles: [], seat: 'board' },
  { account: 'board-3', roles: [], seat: 'board' },
  { account: 'advisor', roles: [], seat: 'advisory-committee', chair: true },
  { account: 'committee', roles: [], seat: 'action-committee', chair: true },
  { account: 'auditor', roles: ['auditor'] },
];
