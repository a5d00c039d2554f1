// The product as its users run it: the built command line and server, on an embedded PostgreSQL of their own.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { ApiClient } from '../../dist/src/clients/api/api-client.js';
import { networkTransport } from '../../dist/src/clients/api/network-transport.js';
import { timed } from './timing.mjs';

const SETTLING_MS = 5000;

export const CLI = fileURLToPath(new URL('../../dist/src/cli/main.js', import.meta.url));
const PEAK_MEMORY = fileURLToPath(new URL('./peak-memory.cjs', import.meta.url));
// Extra certificates make every start of Node slow, which would flatter the ratios.
const env = {
  ...process.env,
  NODE_EXTRA_CA_CERTS: undefined,
  DATABASE_URL: '',
  INDEXLEDGER_URL: '',
  INDEXLEDGER_TOKEN: '',
};

export function node(...args) {
  return promisify(execFile)(process.execPath, args, { env, maxBuffer: 2 ** 28 });
}

/** Runs a command in a new process. Gives its JSON, its time, and its peak memory in MB. */
export async function command(data, ...args) {
  const { ms, result } = await timed(() =>
    node('--require', PEAK_MEMORY, CLI, ...args, '--data', data, '--format', 'json'),
  );
  return { ms, json: JSON.parse(result.stdout), peakMb: /peak-rss-kb (\d+)/.exec(result.stderr)[1] / 1024 };
}

export async function serve(data) {
  const tokens = {};
  for (const account of ['operator', 'committee'])
    tokens[account] = (await command(data, 'token', 'create', account)).json.token;
  const server = spawn(process.execPath, [CLI, 'serve', '--port', '0', '--data', data], {
    env: { ...env, INDEXLEDGER_RATE_LIMIT: '0', INDEXLEDGER_LOG_LEVEL: 'error' },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const url = /http:\S+/.exec(String(await once(server.stdout, 'data')))[0];
  server.stdout.resume();
  // It starts a side thread soon after it listens, which is no part of any request's time.
  await sleep(SETTLING_MS);
  const api = new ApiClient(networkTransport(url), { token: tokens.operator });
  return {
    api,
    url,
    tokens,
    import: (kind, folder, name = `${kind}.csv`) =>
      api.post(`imports/${kind}`, {}, [{ name, path: join(folder, name) }]),
    stop: () => (server.kill(), once(server, 'exit')),
  };
}
