import type { PoolClient } from 'pg';
import { Refusal } from '../../domain/base/refusal.js';
import type { Database } from './database.js';

/** What the application may do with the tables that are not simply its own to change. */
const RESTRICTED: Readonly<Record<string, string | undefined>> = {
  events: 'SELECT, INSERT',
  blobs: 'SELECT, INSERT',
  checkpoints: 'SELECT, INSERT',
  vault: 'SELECT, INSERT, DELETE',
  migrations: 'SELECT',
};

/** Whoever owns a table, its schema or its database can drop it or its triggers, whatever the grants say. */
const MAY_ALTER_EVENTS = `
  SELECT has_table_privilege($1, events.oid, 'UPDATE, DELETE, TRUNCATE, TRIGGER')
         OR pg_has_role($1, relowner, 'MEMBER') OR pg_has_role($1, nspowner, 'MEMBER') OR pg_has_role($1, datdba, 'MEMBER') AS may
  FROM pg_class AS events JOIN pg_namespace ON pg_namespace.oid = relnamespace, pg_database
  WHERE events.oid = 'events'::regclass AND datname = current_database()`;

/** Whether the role of this connection could change or remove an event. */
export async function mayAlterEvents(database: Database): Promise<boolean> {
  const [{ role }] = await database.query<{ role: string }>('SELECT current_user AS role');
  return (await database.query<{ may: boolean }>(MAY_ALTER_EVENTS, [role]))[0].may;
}

async function admit(client: PoolClient, name: string, password: string | undefined): Promise<void> {
  const exists = (await client.query('SELECT FROM pg_roles WHERE rolname = $1', [name])).rows.length > 0;
  if (!exists && password === undefined) {
    throw new Refusal('not-found', `There is no role "${name}". To have it made, set INDEXLEDGER_ROLE_PASSWORD.`);
  }
  if (password === undefined) return;
  const role = client.escapeIdentifier(name);
  await client.query(`${exists ? 'ALTER' : 'CREATE'} ROLE ${role} LOGIN PASSWORD ${client.escapeLiteral(password)}`);
}

async function grant(client: PoolClient, name: string, tables: readonly string[]): Promise<void> {
  const role = client.escapeIdentifier(name);
  const { rows } = await client.query<{ schema: string; database: string }>(
    'SELECT quote_ident(current_schema()) AS schema, quote_ident(current_database()) AS database',
  );
  await client.query(`GRANT CONNECT ON DATABASE ${rows[0].database} TO ${role};
    GRANT USAGE ON SCHEMA ${rows[0].schema} TO ${role}`);
  for (const table of tables) {
    const privileges = RESTRICTED[table] ?? 'SELECT, INSERT, UPDATE, DELETE';
    await client.query(`REVOKE ALL ON ${table} FROM ${role}; GRANT ${privileges} ON ${table} TO ${role}`);
  }
}

/** Gives a role all that the application needs, and no way to change or delete an event. Run it as the owner. */
export function prepareRole(database: Database, name: string, password: string | undefined): Promise<void> {
  return database.withConnection(async (client) => {
    await client.query('BEGIN');
    await admit(client, name, password);
    const { rows } = await client.query<{ name: string }>(
      `SELECT oid::regclass::text AS name FROM pg_class WHERE relkind = 'r'
       AND (relnamespace, relowner) = (SELECT relnamespace, relowner FROM pg_class WHERE oid = 'events'::regclass)`,
    );
    await grant(
      client,
      name,
      rows.map((table) => table.name),
    );
    if ((await client.query<{ may: boolean }>(MAY_ALTER_EVENTS, [name])).rows[0].may) {
      throw new Refusal(
        'forbidden',
        `The role "${name}" is a superuser or an owner, and could change events. Name another.`,
      );
    }
    await client.query('COMMIT');
  });
}
