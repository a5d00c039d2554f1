// Measurements of writing and of starting, each on a small ledger of its own.
import { Buffer } from 'node:buffer';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import pg from 'pg';
import { Application } from '../../dist/src/modules/app/application.js';
import { leaseDatabase } from '../../dist/src/ledger/database/embedded/lease.js';
import { Appender } from '../../dist/src/ledger/appender.js';
import { writeMarket } from './market.mjs';
import { openDuckDb } from './peers.mjs';
import { CLI, command, node, serve } from './product.mjs';
import { inTurn, median, quantile, timed, versus } from './timing.mjs';

const IMPORT_ROWS = 2_000_000;
const WRITERS = 8;
const WRITES_EACH = 400;

/** Two files of different prices. A new server gets one, and then the one that is compared with DuckDB. */
export async function importing(scratch) {
  const folder = join(scratch, 'import');
  mkdirSync(folder);
  writeMarket(folder, { size: 10_000, dayCount: (2 * IMPORT_ROWS) / 10_000, heldBack: 0 });
  const text = readFileSync(join(folder, 'prices.csv'));
  const headerEnd = text.indexOf(10) + 1;
  let middle = headerEnd;
  for (let row = 0; row < IMPORT_ROWS; row++) middle = text.indexOf(10, middle) + 1;
  const file = join(folder, 'second.csv');
  writeFileSync(join(folder, 'first.csv'), text.subarray(0, middle));
  writeFileSync(file, Buffer.concat([text.subarray(0, headerEnd), text.subarray(middle)]));

  const db = await openDuckDb();
  const readCsv = () => db.run('CREATE OR REPLACE TABLE prices AS FROM read_csv($1)', [file]);
  const [ours, peerTimes] = [{ first: [], second: [] }, []];
  for (let run = 0; run < 5; run++) {
    const data = join(folder, `ledger-${run}`);
    await command(data, 'init', '--sandbox');
    const server = await serve(data);
    await server.import('securities', folder);
    for (const [name, found] of Object.entries(ours)) {
      const { ms, result } = await timed(() => server.import('prices', folder, `${name}.csv`));
      if (result.rows !== IMPORT_ROWS) throw new Error(`The import recorded ${result.rows} rows.`);
      found.push(ms);
    }
    await server.stop();
    peerTimes.push(await median(3, readCsv));
  }
  const peer = quantile(peerTimes, 0.5);
  const [[rows]] = (await db.runAndReadAll('SELECT count(*)::integer FROM prices')).getRows();
  db.closeSync();
  if (rows !== IMPORT_ROWS) throw new Error(`DuckDB read ${rows} rows.`);
  return [
    versus('Importing 2 million price rows, committed', quantile(ours.second, 0.5), peer, 4),
    versus('Importing 2 million price rows, the first after a start', quantile(ours.first, 0.5), peer, null),
  ];
}

/** Some writers at once, each of which waits for one write before it makes the next. */
function writers(write) {
  return () =>
    Promise.all(
      Array.from({ length: WRITERS }, async (_, writer) => {
        for (let count = 0; count < WRITES_EACH; count++) await write(writer, count);
      }),
    );
}

export async function appending(folder) {
  const data = join(folder, 'appends');
  const { id } = (await command(data, 'init', '--sandbox')).json;
  const lease = await leaseDatabase({ dataFolder: data });
  const application = await Application.start({ lease, dataFolder: data });
  const appender = application.nest.get(Appender);
  const pool = new pg.Pool({ connectionString: lease.url, max: WRITERS });
  await pool.query(
    'CREATE TABLE plain (position bigserial PRIMARY KEY, stream text, type text, recorded_at timestamptz DEFAULT now(), payload text)',
  );
  const payloadOf = (writer, count) => ({ subject: `S${writer}`, value: count, reason: 'A small event' });

  const ours = writers((writer, count) => {
    const events = [{ type: 'Noted', stream: `writer-${writer}`, data: payloadOf(writer, count) }];
    return appender.append({ ledger: id, actor: 'operator', cause: 'benchmark', events, expected: new Map() });
  });
  const insert = "INSERT INTO plain (stream, type, payload) VALUES ($1, 'Noted', $2)";
  const peer = writers((writer, count) =>
    pool.query(insert, [`writer-${writer}`, JSON.stringify(payloadOf(writer, count))]),
  );
  const ms = await inTurn(9, { ours, peer });
  const rates = [ms.ours, ms.peer].map((time) => (1000 * WRITERS * WRITES_EACH) / time);
  const [counts] = (
    await pool.query("SELECT (SELECT count(*) FROM events WHERE type = 'Noted') AS ours, count(*) AS plain FROM plain")
  ).rows;
  // It resolves before its sockets have closed, and the server may stop first.
  await pool.on('error', () => undefined).end();
  await application.close();
  if (counts.ours !== counts.plain)
    throw new Error(`${counts.ours} events were appended, and ${counts.plain} rows inserted.`);
  return [versus('Appending small events with 8 writers, singly', ...rates, 0.5, { unit: 'events/s', atLeast: true })];
}

export async function starting(folder) {
  const data = join(folder, 'toy');
  await command(data, 'run', fileURLToPath(new URL('../fixtures/toy-market/input', import.meta.url)));
  const bare = await median(21, () => node('-e', ''));
  return [
    versus('--help', await median(21, () => node(CLI, '--help')), bare, 3),
    versus(
      'levels on a stopped embedded ledger',
      await median(9, () => node(CLI, 'levels', 'toy', '--data', data)),
      bare,
      30,
    ),
  ];
}
