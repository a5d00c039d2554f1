import { statSync } from 'node:fs';
import { dirname } from 'node:path';

const NOBODY = 65534;

/** PostgreSQL refuses to run as root, so root hands it to an unprivileged user. Anyone else runs it themselves. */
export const SERVER_USER: { uid: number; gid: number } | undefined =
  process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** Whether the server's user may pass through this folder and every one above it. */
export function isReachable(folder: string): boolean {
  if (!SERVER_USER) return true;
  const { mode, uid } = statSync(folder);
  const mayEnter = (mode & (uid === SERVER_USER.uid ? 0o100 : 0o001)) !== 0;
  return mayEnter && (dirname(folder) === folder || isReachable(dirname(folder)));
}
