import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';

/** Where a ledger lives. */
export interface LedgerLocation {
  /** Holds the embedded database, and files that must never be in any database, such as the signing key. */
  readonly dataFolder: string;
  /** An external PostgreSQL to use in place of the embedded one. */
  readonly databaseUrl?: string;
}

export function locateLedger(dataOption: string | undefined, environment: NodeJS.ProcessEnv): LedgerLocation {
  return {
    dataFolder: resolve(dataOption ?? (environment.INDEXLEDGER_DATA || '.indexledger')),
    databaseUrl: environment.DATABASE_URL || undefined,
  };
}

/** The files of the embedded server within a data folder. */
export function embeddedPaths(dataFolder: string): Record<'cluster' | 'password' | 'keeper' | 'log', string> {
  return {
    cluster: join(dataFolder, 'postgres'),
    password: join(dataFolder, 'postgres.password'),
    keeper: join(dataFolder, 'postgres.keeper'),
    log: join(dataFolder, 'postgres.log'),
  };
}

/** Whether there is a database to open, without making one. */
export function hasDatabase({ dataFolder, databaseUrl }: LedgerLocation): boolean {
  const paths = embeddedPaths(dataFolder);
  return databaseUrl !== undefined || existsSync(paths.cluster) || existsSync(paths.keeper);
}
