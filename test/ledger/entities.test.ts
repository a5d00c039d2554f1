import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { Database } from '../../src/ledger/database/database.js';
import { newDatabase } from '../support/test-ledger.js';

const COLUMNS = `
  SELECT attname AS name, format_type(atttypid, NULL) AS type, NOT attnotnull AS nullable,
         EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND indisprimary AND attnum = ANY(indkey)) AS "primary"
  FROM pg_attribute WHERE attrelid = $1::regclass AND attnum > 0 AND NOT attisdropped`;

const byName = (columns) => Object.fromEntries(columns.map(({ name, ...column }) => [name, column]));

test('each entity has the columns, types and key that the migrations give its table', async () => {
  const database = await Database.open(await newDatabase());
  try {
    const { entityMetadatas, driver } = database.manager.dataSource;
    const files = readdirSync(resolve(__dirname, '../../src/ledger/database/entities'));
    expect(entityMetadatas).toHaveLength(files.filter((file) => file.endsWith('.entity.ts')).length);
    for (const { tableName, columns } of entityMetadatas) {
      const declared = columns.map((column) => ({
        name: column.databaseName,
        type: driver.normalizeType(column),
        nullable: column.isNullable,
        primary: column.isPrimary,
      }));
      const migrated = await database.query(COLUMNS, [tableName]);
      expect({ [tableName]: byName(declared) }).toEqual({ [tableName]: byName(migrated) });
    }
  } finally {
    await database.close();
  }
});
