import pg from 'pg';
import { DataSource } from 'typeorm';
import { MIGRATIONS } from '../../migrations/index.js';
import { LedgerDriver } from '../frozen/ledger-driver.js';
import { backupLines, frozenFiles } from './frozen-files.js';
import { newDatabase, TestLedger } from './test-ledger.js';

/** A frozen ledger in today's service. `api` acts as the operator, and the signing key is absent. */
export type FrozenLedger = TestLedger & { frozen: ReturnType<typeof frozenFiles>; driver: LedgerDriver };

const hex = (text) => `\\x${text}`;
const bytes = (base64) => hex(Buffer.from(base64, 'base64').toString('hex'));
const snakeCased = (row) =>
  Object.fromEntries(Object.entries(row).map(([key, value]) => [key.replace(/[A-Z]/g, '_$&').toLowerCase(), value]));

/** The rows that a backup's lines were read from, by table. */
function tablesInBackup(path, trees) {
  const lines = backupLines(path);
  const rows = (kind, rowOf) => lines.filter((line) => line.kind === kind).map(rowOf);
  return {
    events: rows('event', ({ header, salt, payload }, i) =>
      snakeCased({ ...header, payloadHash: hex(header.payloadHash), salt: hex(salt), payload, tree: trees[i] }),
    ),
    blobs: rows('blob', ({ hash, gzip, content }) => ({ hash: hex(hash), compressed: gzip, content: bytes(content) })),
    vault: rows('vault', ({ hash, salt, content }) => ({ hash, salt, content: bytes(content) })),
    checkpoints: rows('checkpoint', snakeCased),
    impacts_shown: rows('shown', (line) => ({ ...line, case_id: line.case })),
  };
}

/** The URL of a database as the release left it: its own migrations and no later one, and every row that it held. */
export async function releasedDatabase(release, name) {
  const frozen = frozenFiles(release, name);
  const { tables, trees, columns } = frozen.derived();
  const { migrations: applied, ...derived } = tables;
  const migrations = MIGRATIONS.filter((migration) => applied.some((row) => row.name === migration.name));
  const url = await newDatabase();
  const source = new DataSource({ type: 'postgres', driver: pg, url, migrations, installExtensions: false });
  await source.initialize();
  try {
    await source.runMigrations();
    const [schema] = await source.query(
      `SELECT json_agg(concat_ws(' ', table_name, column_name, data_type, is_nullable)) AS columns
       FROM information_schema.columns WHERE table_schema = 'public'`,
    );
    // If either differs, a released migration has been edited.
    expect(await source.query('SELECT to_json(m) AS row FROM migrations AS m ORDER BY id')).toEqual(
      applied.map((row) => ({ row })),
    );
    expect(schema.columns.sort()).toEqual(columns);

    // The tables load in any order, so foreign keys are not checked.
    await source.transaction(async (manager) => {
      await manager.query('SET LOCAL session_replication_role = replica');
      for (const [table, rows] of Object.entries({ ...tablesInBackup(frozen.backup, trees), ...derived })) {
        const target = pg.escapeIdentifier(table);
        await manager.query(
          `INSERT INTO ${target} OVERRIDING SYSTEM VALUE SELECT * FROM json_populate_recordset(NULL::${target}, $1)`,
          [JSON.stringify(rows)],
        );
      }
      await manager.query("SELECT setval(pg_get_serial_sequence('jobs', 'id'), max(id)) FROM jobs");
    });
  } finally {
    await source.destroy();
  }
  return url;
}

async function start(release, name, url = undefined): Promise<FrozenLedger> {
  const frozen = frozenFiles(release, name);
  const driver = new LedgerDriver(frozen.now, frozen.tokens);
  const ledger = await TestLedger.open({ url, clock: driver.clock });
  ledger.api = driver.connect(ledger.api).as('operator');
  return Object.assign(ledger, { frozen, driver });
}

/** Opens the release's database with today's code, as an upgrade does. */
export async function openFrozen(release, name) {
  return start(release, name, await releasedDatabase(release, name));
}

/** Restores the release's backup, checked against its checkpoint. `restored` is the reply. */
export async function restoreFrozen(release, name) {
  const ledger = await start(release, name);
  const { backup: path, checkpoint } = ledger.frozen;
  const restored = await ledger.driver.api.post('restorations', { checkpoint }, [{ name: 'backup.jsonl.gz', path }]);
  return { ledger, restored };
}
