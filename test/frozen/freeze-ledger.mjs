// Runs one history on a build. A history is the default export of a file in `histories/`:
//
//   now          the clock when the answers are taken
//   build        async (on, tools); `on(day, account)` is a client at that day's noon, and `tools` holds the
//                `application`, `load(ending)` for a module of the build, and a governed ledger's `tokens`
//   questions    GET paths whose answers are stored, or an async function of the client that returns them
//   evidence     { index, from, to }, or a list of them
//   further      [{ day, as, path, body, files }]: POSTs made after the backup, or a function as for `questions`
//   governed     if true, `build` starts the ledger and fills `tools.tokens`, with `admin` and `auditor` among them
//   environment  the service's settings, as environment variables
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import pg from 'pg';
import { LedgerDriver } from './ledger-driver.js';

const IN_BACKUP = ['events', 'blobs', 'vault', 'checkpoints', 'impacts_shown'];

const packed = (content) => gzipSync(content, { level: 9 });
export const packedJson = (value) => packed(JSON.stringify(value));

/** Calls `use` with the build's application, running on an empty database. */
async function withApplication(load, { clock, environment = {} }, use) {
  const { Application } = await load('app/application.js');
  const { ApiClient } = await load('api-client.js');
  const { leaseDatabase } = await load('lease.js');
  const { readSettings } = await load('read-settings.js');
  const dataFolder = mkdtempSync(join(tmpdir(), 'indexledger-freeze-'));
  let application;
  try {
    const { settings } = readSettings(environment);
    const lease = await leaseDatabase({ dataFolder });
    application = await Application.start({ lease, dataFolder, settings, clock });
    return await use({ application, api: new ApiClient(application.transport), url: lease.url });
  } finally {
    await application?.close();
    rmSync(dataFolder, { recursive: true, force: true });
  }
}

/** What the database holds and a backup does not: the other tables' rows, and each event's Merkle subtrees. */
async function derivedRows(url) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    const values = async (sql) => (await client.query(sql)).rows.map(({ value }) => value);
    const tables = {};
    for (const table of await values(
      "SELECT tablename AS value FROM pg_tables WHERE schemaname = 'public' ORDER BY 1",
    )) {
      if (IN_BACKUP.includes(table)) continue;
      tables[table] = await values(`SELECT to_json(t) AS value FROM ${pg.escapeIdentifier(table)} AS t ORDER BY t`);
    }
    const trees = await values('SELECT to_json(tree) AS value FROM events ORDER BY position');
    const columns = await values(
      `SELECT concat_ws(' ', table_name, column_name, data_type, is_nullable) AS value
       FROM information_schema.columns WHERE table_schema = 'public'`,
    );
    return { tables, trees, columns: columns.sort() };
  } finally {
    await client.end();
  }
}

async function verifiedTotals(driver) {
  const { ok, problems, root, position, publications, reviews, intraday } = await driver.verify();
  if (!ok) throw new Error(`The ledger does not verify: ${problems[0].message}`);
  return { root, position, publications, reviews, intraday };
}

async function exportedEvidence(load, reader, { index, from, to }) {
  const { checkEvidence } = await load('library/engine.js');
  const content = await buffer((await reader.download(`indexes/${index}/evidence`, { from, to })).body);
  const { ok, problems, levels } = await checkEvidence([content]);
  if (!ok) throw new Error(`The evidence for ${index} does not verify: ${problems[0].message}`);
  return { file: `${index}-${from}-${to}.evidence.jsonl.gz`, content, report: { index, from, to, levels } };
}

/** Returns the contents of the frozen ledger's files by name, and a line that sums it up. */
export async function freezeLedger(load, history) {
  const { parseInstant } = await load('instant.js');
  const driver = new LedgerDriver(parseInstant(history.now), history.governed ? {} : undefined);
  const { now, tokens, clock } = driver;
  return withApplication(load, { clock, environment: history.environment }, async ({ application, api, url }) => {
    await history.build(driver.connect(api).on, { application, load, tokens });
    driver.time = now;
    const reader = driver.as('auditor');
    const listed = (list) => (typeof list === 'function' ? list(reader) : list);

    const { note: checkpoint } = await reader.get('checkpoint');
    const answers = await driver.answers(await listed(history.questions));
    const evidence = [];
    for (const period of [history.evidence].flat()) evidence.push(await exportedEvidence(load, reader, period));
    const verified = await verifiedTotals(driver);
    const backup = await buffer((await driver.as('admin').download('backup')).body);
    const derived = await derivedRows(url);

    const requests = await listed(history.further);
    const results = await driver.carryOn(requests);
    if (results.publications.length === 0) throw new Error('The `further` requests publish no day.');
    const { publications, reviews } = await verifiedTotals(driver);

    const files = {
      'backup.jsonl.gz': packed(gunzipSync(backup)),
      'checkpoint.txt': checkpoint,
      'ledger.json': `${JSON.stringify({ now, tokens, verified }, null, 1)}\n`,
      'answers.json.gz': packedJson(answers),
      'derived.json.gz': packedJson(derived),
      'further.json.gz': packedJson({ requests, results, verified: { publications, reviews } }),
      'evidence.json.gz': packedJson(Object.fromEntries(evidence.map(({ file, report }) => [file, report]))),
      ...Object.fromEntries(evidence.map(({ file, content }) => [file, packed(content)])),
    };
    const summary =
      `${verified.position} events, ${verified.publications} publications, ${verified.reviews} reviews; ` +
      `then ${results.publications.length} publications, ${results.reviews.length} reviews`;
    return { files, summary };
  });
}
