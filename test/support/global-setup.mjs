import { existsSync, mkdtempSync, statfsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const MEMORY = '/dev/shm';

/** The run makes hundreds of databases, some 5 GB in all, and is faster if they never wait for a disk. */
function roomForDatabases() {
  const { bavail, bsize } = existsSync(MEMORY) ? statfsSync(MEMORY) : { bavail: 0, bsize: 0 };
  return bavail * bsize > 16 * 2 ** 30 ? MEMORY : tmpdir();
}

/** One real PostgreSQL for the whole run. Each test ledger is a database of its own in it. */
export default async function setUp() {
  const { leaseDatabase } = await import('../../dist/src/ledger/database/embedded/lease.js');
  const [folder, databases] = [tmpdir(), roomForDatabases()].map((root) =>
    mkdtempSync(join(root, 'indexledger-test-')),
  );
  const lease = await leaseDatabase({ dataFolder: join(databases, 'server') });
  globalThis.testServer = { folders: [folder, databases], lease };
  process.env.TEST_SERVER_URL = lease.url;
  process.env.TEST_FOLDER = folder;
}
