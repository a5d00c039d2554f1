import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One real PostgreSQL for the whole run. Each test ledger is a database of its own in it. */
export default async function setUp() {
  const { leaseDatabase } = await import('../../dist/src/ledger/database/embedded/lease.js');
  const folder = mkdtempSync(join(tmpdir(), 'indexledger-test-'));
  const lease = await leaseDatabase({ dataFolder: join(folder, 'server') });
  globalThis.testServer = { folder, lease };
  process.env.TEST_SERVER_URL = lease.url;
  process.env.TEST_FOLDER = folder;
}
