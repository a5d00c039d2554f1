import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient } from '../../src/clients/api/api-client.js';
import { networkTransport } from '../../src/clients/api/network-transport.js';
import { CLI } from './cli.js';

const running = new Set<any>();

afterAll(async () => {
  for (const service of running) await service.stop('SIGKILL');
});

/** Resolves with the first truthy value of `check`. */
export async function eventually(check, what = String(check), seconds = 90): Promise<any> {
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(50)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`Gave up waiting for: ${what}`);
}

/** The built `serve` or `worker`, in a process of its own, on a test ledger's database. */
export async function startService(command, { url, dataFolder }, env = {}) {
  const child = spawn(process.execPath, [CLI, command, '--port', '0', '--data', dataFolder], {
    env: { ...process.env, DATABASE_URL: url, INDEXLEDGER_REQUEST_THREADS: '0', ...env },
  });
  const exited = once(child, 'close');
  const service = {
    pid: child.pid,
    address: '',
    output: '',
    log: '',
    api: (token) => new ApiClient(networkTransport(service.address), { token }),
    async stop(signal: any = 'SIGTERM') {
      running.delete(service);
      child.kill(signal);
      return (await exited)[0];
    },
  };
  running.add(service);
  child.stdout.on('data', (text) => (service.output += text));
  child.stderr.on('data', (text) => (service.log += text));
  service.address = await eventually(() => {
    if (child.exitCode !== null) throw new Error(`${command} ended: ${service.log}`);
    return /Listening on (\S+)/.exec(service.output)?.[1];
  });
  return service;
}

export async function tokenOf(ledger, account) {
  return (await ledger.api.post('tokens', { account })).token;
}
