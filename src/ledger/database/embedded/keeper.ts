/**
 * The process that owns a data folder's embedded PostgreSQL. Each user of the database holds a connection to it, and
 * it stops the server when the last one closes, however that user ended. `lease.ts` starts it when none answers.
 */
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import lockfile from 'proper-lockfile';
import { embeddedPaths } from '../location.js';
import { type RunningCluster, startCluster } from './cluster.js';

/** What the keeper's file holds. The id tells this keeper from whatever else may listen on the port later. */
export interface KeeperAddress {
  readonly port: number;
  readonly id: string;
}

/** The one line that a keeper sends to each user. */
export type KeeperGreeting = { readonly id: string } & ({ readonly port: number } | { readonly error: string });

const FIRST_USER_WAIT_MS = 15_000;
const LOCK_STALE_MS = 6000;

async function keep(dataFolder: string, unlock: () => Promise<void>): Promise<void> {
  const file = embeddedPaths(dataFolder).keeper;
  const id = randomUUID();
  const users = new Set<Socket>();
  let lastUserLeft: () => void;
  const idle = new Promise<void>((resolve) => (lastUserLeft = resolve));
  const unclaimed = setTimeout(() => lastUserLeft(), FIRST_USER_WAIT_MS);

  const started: Promise<RunningCluster | Error> = startCluster(dataFolder).catch((error: Error) => error);
  const door = createServer({ allowHalfOpen: true }, (socket) => {
    clearTimeout(unclaimed);
    users.add(socket);
    const leave = (): void => {
      users.delete(socket);
      // The last user's connection stays open until this process ends, so that it can wait for the server to stop.
      if (users.size > 0) socket.end();
      else {
        door.close();
        lastUserLeft();
      }
    };
    socket.on('error', leave).on('end', leave).resume();
    void started.then((cluster) => {
      const outcome = cluster instanceof Error ? { error: cluster.message } : { port: cluster.port };
      if (socket.writable) socket.write(`${JSON.stringify({ id, ...outcome } satisfies KeeperGreeting)}\n`);
    });
  });
  await once(door.listen(0, '127.0.0.1'), 'listening');
  const address: KeeperAddress = { port: (door.address() as AddressInfo).port, id };
  writeFileSync(`${file}.new`, JSON.stringify(address), { mode: 0o600 });
  renameSync(`${file}.new`, file);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, () => lastUserLeft());

  const cluster = await started;
  await Promise.race(cluster instanceof Error ? [idle] : [idle, cluster.exited]);
  door.close();
  if (!(cluster instanceof Error)) await cluster.stop();
  rmSync(file, { force: true });
  await unlock().catch(() => undefined);
}

const [dataFolder] = process.argv.slice(2);
const unlock = await lockfile
  .lock(embeddedPaths(dataFolder).keeper, { realpath: false, stale: LOCK_STALE_MS, onCompromised: () => undefined })
  .catch(() => undefined);
// Without the lock, another keeper is starting or stopping, and whoever started this one will find or replace it.
if (unlock) await keep(dataFolder, unlock);
process.exit(0);
