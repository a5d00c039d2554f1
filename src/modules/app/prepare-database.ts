import 'reflect-metadata';
import { prepareRole } from '../../ledger/database/application-role.js';
import { Database } from '../../ledger/database/database.js';

/** What only the database's owner can do: migrate it, and let a weaker role use it. It may be done again at any time. */
export async function prepareDatabase(url: string, role?: string, password?: string): Promise<void> {
  const database = await Database.open(url);
  try {
    if (role !== undefined) await prepareRole(database, role, password);
  } finally {
    await database.close();
  }
}
