export const ROLES = ['admin', 'operator', 'secretary', 'board', 'advisor', 'committee', 'auditor'] as const;
export type Role = (typeof ROLES)[number];

/** What a route can require, and the roles that have it. */
export const PERMISSIONS = {
  'read-published': ROLES,
  'read-ledger': ROLES,
  import: ['operator'],
  close: ['operator'],
  launch: ['admin', 'operator', 'secretary'],
  rebuild: ['admin', 'operator'],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;

/** The accounts with which a sandbox starts. A command with no `--as` runs as the first that may do it. */
export const SANDBOX_ACCOUNTS: Readonly<Record<string, Role | undefined>> = {
  admin: 'admin',
  operator: 'operator',
  secretary: 'secretary',
  'board-1': 'board',
  'board-2': 'board',
  'board-3': 'board',
  advisor: 'advisor',
  committee: 'committee',
  auditor: 'auditor',
};

export function may(role: Role | undefined, permission: Permission): boolean {
  return (PERMISSIONS[permission] as readonly (Role | undefined)[]).includes(role);
}
