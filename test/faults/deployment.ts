import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI } from '../support/cli.js';
import { startKafka } from '../support/kafka.js';
import { eventually } from '../support/service.js';
import { scratchFolder } from '../support/test-ledger.js';
import { startKafkaWire, startWire } from '../support/wire.js';

/** A PostgreSQL of the suite's own, since the run's shared one must not be killed. */
async function startPostgres() {
  const folder = scratchFolder();
  const child = spawn(process.execPath, [join(__dirname, 'postgres.mjs'), folder], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  let port = 0;
  createInterface({ input: child.stdout }).on('line', (line) => (port = Number(line)));
  await eventually(() => port);
  const wire = await startWire(() => port);
  const password = readFileSync(join(folder, 'postgres.password'), 'utf8');
  return {
    wire,
    url: `postgres://indexledger:${password}@127.0.0.1:${wire.port}/postgres`,
    /** Kills the server and all of its processes at once, as a loss of the machine would. */
    async kill() {
      const server = readFileSync(join(folder, 'postgres', 'postmaster.pid'), 'utf8').split('\n')[0];
      process.kill(Number(server), 'SIGSTOP');
      const children = spawnSync('pgrep', ['-P', server]).stdout.toString().split('\n').filter(Boolean);
      for (const pid of [...children, server]) process.kill(Number(pid), 'SIGKILL');
      port = 0;
      await eventually(() => port, 'PostgreSQL to recover');
    },
    stop: () => (child.stdin.end(), once(child, 'exit')),
  };
}

/** The mock's handling of groups is not made for members that keep vanishing, so it gets a process that may crash. */
async function startCoordinator() {
  const coordinator = { port: 0, crashes: [] };
  const start = async () => {
    const { port, ended } = await startKafka();
    coordinator.port = port;
    void ended.then(
      ({ signal, output }) => signal !== 'SIGKILL' && (coordinator.crashes.push(output.slice(-200)), start()),
    );
  };
  await start();
  return coordinator;
}

/** A `serve` or `worker` that is started again whenever it ends, as an orchestrator would. */
async function supervised(command, dataFolder, env, crashes) {
  let [child, port, isKilled, isStopping] = [undefined, 0, false, false];
  let log = '';
  const loop = (async () => {
    for (; !isStopping; await sleep(100)) {
      [child, isKilled] = [
        spawn(process.execPath, [CLI, command, '--port', '0', '--data', dataFolder], { env }),
        false,
      ];
      log = '';
      child.stderr.on('data', (text) => (log = (log + text).slice(-3000)));
      child.stdout.on('data', (text) => (port ||= Number(/Listening on .*:(\d+)/.exec(text)?.[1] ?? 0)));
      await once(child, 'close');
      // One that finds no database as it starts is meant to give up. One that was up must never end by itself.
      if (port && !isKilled) crashes.push(log);
      port = 0;
    }
  })();
  const wire = await startWire(() => port || 1);
  const kill = () => ((isKilled = true), child.kill('SIGKILL'));
  return {
    wire,
    kill,
    log: () => log,
    isUp: () => port > 0 && !isKilled,
    stop: () => ((isStopping = true), kill(), loop),
  };
}

/** Two servers and two workers, with a database and a broker. Every connection passes through a wire. */
export async function startDeployment(prepare) {
  const [postgres, kafka, dataFolder] = [await startPostgres(), await startKafka(), scratchFolder()];
  const coordinator = await startCoordinator();
  const brokerWire = await startKafkaWire(kafka.port, { coordinator: () => coordinator.port });
  await prepare({ url: postgres.url, dataFolder });
  const env = {
    ...process.env,
    ...{ DATABASE_URL: postgres.url, KAFKA_BROKERS: `127.0.0.1:${brokerWire.port}`, KAFKA_SESSION_SECONDS: '4' },
    ...{ INDEXLEDGER_JOB_LEASE_SECONDS: '4', INDEXLEDGER_REQUEST_THREADS: '1', INDEXLEDGER_RATE_LIMIT: '0' },
  };
  const crashes = [];
  const pair = (command, more) =>
    Promise.all([0, 1].map(() => supervised(command, dataFolder, { ...env, ...more }, crashes)));
  const [servers, workers] = [await pair('serve', { INDEXLEDGER_JOB_THREADS: '0' }), await pair('worker', {})];
  const stopServices = () => Promise.all([...servers, ...workers].map((service) => service.stop()));
  return { postgres, kafka, coordinator, brokerWire, servers, workers, crashes, stopServices };
}
