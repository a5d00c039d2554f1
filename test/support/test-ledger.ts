import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { ApiClient } from '../../src/clients/api/api-client.js';
import { Application } from '../../src/modules/app/application.js';

/** A new empty folder, removed when the run ends. */
export function scratchFolder(files = {}) {
  const folder = mkdtempSync(join(process.env.TEST_FOLDER, 'scratch-'));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(join(folder, name, '..'), { recursive: true });
    writeFileSync(join(folder, name), content as string);
  }
  return folder;
}

export async function runSql(url, sql, values = []) {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql, values)).rows;
  } finally {
    await client.end();
  }
}

/** The URL of a new empty database on the run's PostgreSQL. */
export async function newDatabase() {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await runSql(process.env.TEST_SERVER_URL, `CREATE DATABASE ${name}`);
  return process.env.TEST_SERVER_URL.replace(/\/postgres$/, `/${name}`);
}

const opened = [];

afterAll(async () => {
  for (const ledger of opened.splice(0)) await ledger.close();
});

/** The whole service in this process, on a database of its own, with shorthands for its API. */
export class TestLedger {
  api: ApiClient;

  constructor(
    readonly application: Application,
    readonly url: string,
    readonly dataFolder: string,
  ) {
    this.api = new ApiClient(application.transport);
  }

  /** With no ledger started. Pass the `url` and `dataFolder` of another to act as a second server. */
  static async open({ url = undefined, dataFolder = scratchFolder(), clock = undefined } = {}) {
    url ??= await newDatabase();
    const lease = { url, release: async () => {} };
    const ledger = new TestLedger(await Application.start({ lease, dataFolder, clock }), url, dataFolder);
    opened.push(ledger);
    return ledger;
  }

  static async sandbox(options = {}) {
    const ledger = await TestLedger.open();
    await ledger.api.with(options).post('ledger', { sandbox: true });
    return ledger;
  }

  /** `files` is a folder, or file contents by name. */
  run(files, request = {}, options = {}): Promise<any> {
    const attachments =
      typeof files === 'string'
        ? readdirSync(files).map((name) => ({ name, path: join(files, name) }))
        : Object.entries(files).map(([name, content]) => ({ name, content: content as string }));
    return this.api.with(options).post('runs', request, attachments);
  }

  import(kind, content, request = {}, options = {}): Promise<any> {
    return this.api.with(options).post(`imports/${kind}`, request, [{ name: `${kind}.csv`, content }]);
  }

  closeThrough(through = undefined, options = {}): Promise<any> {
    return this.api.with(options).post('closes', { through });
  }

  /** Levels by date. */
  async levels(index, query = {}): Promise<Record<string, number>> {
    const levels = await this.api.get<any[]>(`indexes/${index}/levels`, query);
    return Object.fromEntries(levels.map(({ date, level }) => [date, level]));
  }

  state(index, query = {}): Promise<any> {
    return this.api.get(`indexes/${index}/state`, query);
  }

  events(query = {}): Promise<any[]> {
    return this.api.get('events', query);
  }

  async position() {
    return (await this.api.get<any>('ledger')).position;
  }

  verify(request = {}): Promise<any> {
    return this.api.post('verifications', request);
  }

  /** Runs SQL as the database's superuser. */
  sql(text, values = []) {
    return runSql(this.url, text, values);
  }

  /** The same, with the append-only triggers switched off. */
  tamper(text) {
    return this.sql(`SET session_replication_role = replica; ${text}`);
  }

  async close() {
    if (opened.includes(this)) opened.splice(opened.indexOf(this), 1);
    await this.application.close();
  }
}
