import { type ChildProcess, type CommonOptions, spawn, type StdioOptions } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import {
  appendFileSync,
  chmodSync,
  chownSync,
  closeSync,
  existsSync,
  lstatSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { embeddedPaths } from '../location.js';
import { postgresPrograms } from './binaries.js';
import { isReachable, SERVER_USER } from './server-user.js';

export const DATABASE_USER = 'indexledger';

const SETTINGS = [
  'listen_addresses=127.0.0.1',
  'unix_socket_directories=',
  'fsync=on',
  'synchronous_commit=on',
  'full_page_writes=on',
  'shared_buffers=256MB',
  'max_wal_size=2GB',
  'jit=off',
  'timezone=UTC',
];

/** A running PostgreSQL that this process started. */
export interface RunningCluster {
  readonly port: number;
  readonly exited: Promise<unknown>;
  stop(): Promise<void>;
}

/**
 * How to start a program in a cluster's folder, and what it should call that folder. On Linux a process can name its
 * working directory without passing through the ones above it, so root may keep a ledger in a private folder.
 */
function within(folder: string): { options: CommonOptions; path: string } {
  const options = { ...SERVER_USER, cwd: folder, env: { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' } };
  if (isReachable(dirname(folder))) return { options, path: folder };
  if (existsSync('/proc/self/cwd')) return { options, path: '/proc/self/cwd' };
  throw new Error(`PostgreSQL cannot run as root, and no other user can reach ${folder}. Choose another --data.`);
}

function handOver(path: string): void {
  if (!SERVER_USER || lstatSync(path).isSymbolicLink()) return;
  chownSync(path, SERVER_USER.uid, SERVER_USER.gid);
  if (statSync(path).isDirectory()) for (const name of readdirSync(path)) handOver(join(path, name));
}

/** Makes the cluster under another name first, so that an interrupted start leaves nothing half made. */
async function createCluster(dataFolder: string, programs: string): Promise<void> {
  const paths = embeddedPaths(dataFolder);
  const draft = `${paths.cluster}.new`;
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  writeFileSync(paths.password, randomBytes(24).toString('hex'), { mode: 0o600, flush: true });
  handOver(draft);
  handOver(paths.password);

  // The server's user may be unable to reach the password by its path, so it gets the open file.
  const passwordFile = openSync(paths.password, 'r');
  const { options, path } = within(draft);
  const flags = ['--auth=scram-sha-256', '--encoding=UTF8', '--locale=C', `--username=${DATABASE_USER}`];
  const files = [`--pgdata=${path}`, `--pwfile=${SERVER_USER ? '/dev/fd/3' : paths.password}`];
  const stdio: StdioOptions = ['ignore', 'ignore', 'pipe', passwordFile];
  const initdb = spawn(join(programs, 'initdb'), [...flags, ...files], { ...options, stdio });
  const [complaints] = await Promise.all([text(initdb.stderr!), once(initdb, 'exit')]);
  closeSync(passwordFile);
  if (SERVER_USER) chownSync(paths.password, 0, 0);
  if (initdb.exitCode !== 0) throw new Error(`initdb failed: ${complaints}`);
  renameSync(draft, paths.cluster);
}

async function freePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Stops a server whose keeper was killed. Its working directory, where it can be read, proves that it is ours. */
async function stopOrphan(cluster: string): Promise<void> {
  const pidFile = join(cluster, 'postmaster.pid');
  if (!existsSync(pidFile)) return;
  const pid = Number(readFileSync(pidFile, 'utf8').split('\n')[0]);
  const isOurs = (): boolean => {
    try {
      return statSync(`/proc/${pid}/cwd`).ino === statSync(cluster).ino;
    } catch {
      return false;
    }
  };
  if (isOurs()) process.kill(pid, 'SIGINT');
  for (let waited = 0; isOurs() && waited < 60_000; waited += 50) await sleep(50);
  // A folder that was copied while its server ran, or a process id that was used again, leaves a misleading file.
  if (existsSync('/proc/self/cwd') && !isOurs()) rmSync(pidFile, { force: true });
}

function untilReady(server: ChildProcess, logFile: string): Promise<void> {
  return new Promise((resolve, reject) => {
    let output = '';
    server.stderr!.on('data', (chunk: Buffer) => {
      try {
        appendFileSync(logFile, chunk, { mode: 0o600 });
      } catch {
        // The folder was deleted under a running server; it must still be stopped in good order.
      }
      output = (output + chunk.toString()).slice(-2000);
      if (output.includes('ready to accept connections')) resolve();
    });
    server.once('error', reject);
    server.once('close', () => reject(new Error(`PostgreSQL did not start:\n${output}`)));
  });
}

/** The caller must hold the data folder's lock. */
export async function startCluster(dataFolder: string): Promise<RunningCluster> {
  const paths = embeddedPaths(dataFolder);
  const programs = postgresPrograms();
  if (!existsSync(paths.cluster)) await createCluster(dataFolder, programs);
  // A copied or unpacked folder belongs to whoever copied it, with whatever mode that gave it.
  if (SERVER_USER && statSync(paths.cluster).uid !== SERVER_USER.uid) handOver(paths.cluster);
  chmodSync(paths.cluster, 0o700);
  await stopOrphan(paths.cluster);

  const port = await freePort();
  const { options, path } = within(paths.cluster);
  const flags = ['-D', path, '-p', String(port), ...SETTINGS.flatMap((setting) => ['-c', setting])];
  const server = spawn(join(programs, 'postgres'), flags, { ...options, stdio: ['ignore', 'ignore', 'pipe'] });
  const exited = new Promise((resolve) => server.once('exit', resolve));
  await untilReady(server, paths.log);
  return {
    port,
    exited,
    async stop() {
      server.kill('SIGINT');
      await exited;
    },
  };
}
