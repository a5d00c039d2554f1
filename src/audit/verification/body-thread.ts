/** A thread that hashes bodies beside a replay. It reports those that it finds whole; the rest are checked again. */
import { parentPort, workerData } from 'node:worker_threads';
import pg from 'pg';
import type { Hash } from '../../domain/proofs/hash.js';
import { intactBodies } from '../../ledger/read-bodies.js';

export interface BodyThreadSetup {
  readonly url: string;
  /** Each is read in one go. */
  readonly groups: readonly (readonly Hash[])[];
}

const { url, groups } = workerData as BodyThreadSetup;
const client = new pg.Client({ connectionString: url, application_name: 'indexledger' });
await client.connect();
for (const hashes of groups) parentPort!.postMessage([...(await intactBodies((work) => work(client), hashes)).keys()]);
await client.end();
