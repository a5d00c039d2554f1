/** Roles that an admin grants. */
export const GRANTED_ROLES = ['admin', 'operator', 'secretary', 'auditor', 'subscriber'] as const;
export type GrantedRole = (typeof GRANTED_ROLES)[number];

/** The governing bodies. A seat on one gives its role for as long as the seat lasts, and nothing else does. */
export const BODIES = ['board', 'advisory-committee', 'action-committee'] as const;
export type GoverningBody = (typeof BODIES)[number];

export const ROLE_OF_SEAT = {
  board: 'board',
  'advisory-committee': 'advisor',
  'action-committee': 'committee',
} as const satisfies Record<GoverningBody, string>;

/** The roles that run or oversee the indexes, and may see what is not yet public. */
export const STAFF = ['admin', 'operator', 'secretary', 'board', 'advisor', 'committee', 'auditor'] as const;

export const ROLES = [...STAFF, 'subscriber'] as const;
export type Role = (typeof ROLES)[number];

/** What a route can require, and the roles that have it. */
export const PERMISSIONS = {
  'read-published': ROLES,
  'own-credentials': ROLES,
  'read-ledger': STAFF,
  import: ['operator'],
  close: ['operator'],
  'sign-off-review': ['committee', 'secretary', 'operator'],
  'remove-member': ['committee', 'secretary'],
  launch: ['admin', 'operator', 'secretary'],
  rebuild: ['admin', 'operator'],
  'back-up': ['admin'],
  'manage-keys': ['admin'],
  'manage-people': ['admin'],
  'confirm-people': ['admin', 'secretary', 'board'],
  confirm: ['admin', 'operator', 'secretary', 'board', 'committee'],
  'report-error': ['operator', 'secretary', 'board', 'advisor', 'committee', 'subscriber'],
  investigate: ['operator', 'secretary', 'committee'],
  'decide-case': ['committee', 'board'],
  audit: ['admin', 'operator', 'secretary', 'board', 'committee', 'auditor'],
  judge: ['operator', 'secretary', 'board', 'committee'],
  propose: ['secretary', 'board', 'committee'],
  'keep-records': ['secretary'],
  advise: ['advisor'],
  vote: ['board', 'committee'],
  respond: ['secretary', 'advisor', 'subscriber'],
  'handle-complaint': ['secretary', 'board', 'committee'],
  'read-confidential': ['secretary', 'board', 'committee', 'auditor'],
} as const satisfies Record<string, readonly Role[]>;

export type Permission = keyof typeof PERMISSIONS;

export function may(roles: readonly Role[], permission: Permission): boolean {
  return PERMISSIONS[permission].some((role) => roles.includes(role));
}

export function permissionsOf(roles: readonly Role[]): Permission[] {
  return (Object.keys(PERMISSIONS) as Permission[]).filter((permission) => may(roles, permission));
}
