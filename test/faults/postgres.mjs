// Runs a PostgreSQL in the given folder, and starts it again whenever it dies, until standard input closes.
// It prints each new port on a line.
import { setTimeout as sleep } from 'node:timers/promises';
import { startCluster } from '../../dist/src/ledger/database/embedded/cluster.js';

const ended = new Promise((resolve) => process.stdin.on('end', () => resolve('ended')).resume());
for (let outcome; outcome !== 'ended';) {
  const cluster = await startCluster(process.argv[2]).catch(() => undefined);
  if (cluster) console.log(cluster.port);
  outcome = await Promise.race([ended, cluster ? cluster.exited : sleep(100)]);
  if (outcome === 'ended') await cluster?.stop();
}
