import { type ChildProcess, spawn } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { embeddedPaths, type LedgerLocation } from '../location.js';
import { DATABASE_USER } from './cluster.js';
import type { KeeperAddress, KeeperGreeting } from './keeper.js';

const START_LIMIT_MS = 120_000;

/** The right to use a database. An embedded server runs for as long as any lease on it is held. */
export interface DatabaseLease {
  readonly url: string;
  /** If this was the last lease, it resolves once the server has stopped. */
  release(): Promise<void>;
  /** Resolves when an embedded server is no longer there for this lease. */
  readonly lost?: Promise<void>;
}

function keeperAddress(dataFolder: string): KeeperAddress | undefined {
  try {
    return JSON.parse(readFileSync(embeddedPaths(dataFolder).keeper, 'utf8')) as KeeperAddress;
  } catch {
    return undefined;
  }
}

function greet({ port, id }: KeeperAddress): Promise<{ socket: Socket; greeting: KeeperGreeting } | undefined> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1').setEncoding('utf8').setTimeout(START_LIMIT_MS);
    let line = '';
    socket.on('data', (text: string) => {
      line += text;
      if (!line.includes('\n')) return;
      if (!line.includes(id)) socket.destroy();
      else resolve({ socket: socket.setTimeout(0), greeting: JSON.parse(line) as KeeperGreeting });
    });
    socket.on('timeout', () => socket.destroy());
    socket.on('error', () => undefined).on('close', () => resolve(undefined));
  });
}

function startKeeper(dataFolder: string): ChildProcess {
  const script = fileURLToPath(new URL('./keeper.js', import.meta.url));
  const env = { ...process.env, NODE_OPTIONS: '' };
  const keeper = spawn(process.execPath, [script, dataFolder], { detached: true, stdio: 'ignore', env, cwd: '/' });
  keeper.unref();
  return keeper;
}

async function leaseEmbedded(dataFolder: string): Promise<DatabaseLease> {
  mkdirSync(dataFolder, { recursive: true, mode: 0o755 });
  let keeper: ChildProcess | undefined;
  for (const deadline = Date.now() + START_LIMIT_MS; Date.now() < deadline; await sleep(10)) {
    const address = keeperAddress(dataFolder);
    const { socket, greeting } = (address && (await greet(address))) ?? {};
    if (socket && greeting) {
      const closed = new Promise<void>((resolve) => socket.once('close', () => resolve()));
      const release = (): Promise<void> => (socket.end(), closed);
      if ('error' in greeting) return release().then(() => Promise.reject(new Error(greeting.error)));
      const password = readFileSync(embeddedPaths(dataFolder).password, 'utf8');
      return {
        url: `postgres://${DATABASE_USER}:${password}@127.0.0.1:${greeting.port}/postgres`,
        release,
        lost: closed,
      };
    }
    if (keeper?.exitCode) break;
    if (!keeper || keeper.exitCode === 0 || keeper.signalCode) keeper = startKeeper(dataFolder);
  }
  throw new Error(`The embedded PostgreSQL in ${dataFolder} did not start. Check that the folder can be written.`);
}

/** Starts the embedded server, or shares it if it runs, unless the location names an external database. */
export function leaseDatabase({ dataFolder, databaseUrl }: LedgerLocation): Promise<DatabaseLease> {
  if (databaseUrl) return Promise.resolve({ url: databaseUrl, release: () => Promise.resolve() });
  return leaseEmbedded(dataFolder);
}
