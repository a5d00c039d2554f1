import pg from 'pg';
import { DataSource, type EntityManager } from 'typeorm';
import { MIGRATIONS } from '../../../migrations/index.js';
import { Refusal } from '../../domain/base/refusal.js';
import { ENTITIES } from './entities/index.js';

/** Keys of the advisory locks. They share the database with nothing else, but start from "idxl" all the same. */
export const LOCKS = {
  migrate: 0x6964786c01,
  append: 0x6964786c02,
  relay: 0x6964786c03,
  intraday: 0x6964786c04,
} as const;

const OLDEST_SERVER = 150000;
const INSUFFICIENT_PRIVILEGE = '42501';

/** The connection to PostgreSQL: TypeORM for entities and migrations, and its own pool for the hot paths. */
export class Database {
  private constructor(
    private readonly source: DataSource,
    /** For whatever needs a connection of its own. It holds the password. */
    readonly url: string,
  ) {}

  /** Connects, and brings the schema up to date. */
  static async open(url: string): Promise<Database> {
    const source = new DataSource({
      type: 'postgres',
      driver: pg,
      url,
      applicationName: 'indexledger',
      entities: ENTITIES,
      migrations: MIGRATIONS,
      migrationsTransactionMode: 'all',
      installExtensions: false,
      poolSize: 16,
      connectTimeoutMS: 30_000,
      // An idle connection that breaks is dropped from the pool; the next query opens another or reports the fault.
      poolErrorHandler: () => undefined,
    });
    const database = new Database(await source.initialize(), url);
    try {
      await database.migrate();
    } catch (error) {
      await database.close();
      throw error;
    }
    return database;
  }

  get manager(): EntityManager {
    return this.source.manager;
  }

  private get pool(): pg.Pool {
    return (this.source.driver as unknown as { master: pg.Pool }).master;
  }

  async query<Row extends object>(sql: string, values: readonly unknown[] = []): Promise<Row[]> {
    return (await this.pool.query<Row>(sql, [...values])).rows;
  }

  transaction<T>(work: (manager: EntityManager) => Promise<T>): Promise<T> {
    return this.source.transaction('READ COMMITTED', work);
  }

  /** Lends one connection. If the work fails the connection is discarded, and any open transaction with it. */
  async withConnection<T>(work: (client: pg.PoolClient) => Promise<T>): Promise<T> {
    const client = await this.pool.connect();
    // A broken connection also fails the query in flight, which is where it is reported.
    const ignore = (): void => undefined;
    client.on('error', ignore);
    try {
      const result = await work(client);
      client.off('error', ignore).release();
      return result;
    } catch (error) {
      client.release(true);
      throw error;
    }
  }

  async close(): Promise<void> {
    if (this.source.isInitialized) await this.source.destroy();
  }

  private async migrate(): Promise<void> {
    const [server] = await this.query<{ version: number; encoding: string; migrated: boolean }>(
      `SELECT current_setting('server_version_num')::int AS version, current_setting('server_encoding') AS encoding,
              to_regclass('migrations') IS NOT NULL AS migrated`,
    );
    if (server.version < OLDEST_SERVER || server.encoding !== 'UTF8') {
      throw new Error('indexledger needs PostgreSQL 15 or later, and a database with the UTF8 encoding.');
    }
    const applied = server.migrated ? await this.query<{ name: string }>('SELECT name FROM migrations') : [];
    const unknown = applied.find(({ name }) => !MIGRATIONS.some((migration) => migration.name === name));
    if (unknown) {
      throw new Refusal('newer-format', `A later release has migrated this database (${unknown.name}). Upgrade.`);
    }
    if (applied.length === MIGRATIONS.length) return;
    await this.withConnection(async (client) => {
      await client.query('SELECT pg_advisory_lock($1)', [LOCKS.migrate]);
      await this.source.runMigrations().catch((error: { code?: string }) => {
        if (error.code !== INSUFFICIENT_PRIVILEGE) throw error;
        const remedy = 'Run "database prepare" with the DATABASE_URL of its owner.';
        throw new Refusal('forbidden', `The database needs migrating, which this role may not do. ${remedy}`);
      });
      await client.query('SELECT pg_advisory_unlock($1)', [LOCKS.migrate]);
    });
  }
}
