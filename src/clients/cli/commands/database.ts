import type { Command } from 'commander';
import { Refusal } from '../../../domain/base/refusal.js';
import type { Session } from '../session.js';

export function databaseCommand(program: Command, session: Session): void {
  program
    .command('database')
    .description('set up an external PostgreSQL')
    .command('prepare')
    .description("migrate the database, with its owner's DATABASE_URL; run it again after each upgrade")
    .option('--role <name>', 'let this role do all but change events; INDEXLEDGER_ROLE_PASSWORD makes it, if need be')
    .action(async ({ role }: { role?: string }) => {
      const { databaseUrl } = session.locate({ create: true });
      if (!databaseUrl) throw new Refusal('bad-request', 'Set DATABASE_URL. The embedded server prepares itself.');
      const { Environment } = await import('../../../modules/runtime/environment.js');
      const environment = new Environment(process.env);
      const password = environment.secret('INDEXLEDGER_ROLE_PASSWORD');
      environment.faults.refuse('bad-input', 'The settings are wrong:');
      await (await import('../../../modules/app/prepare-database.js')).prepareDatabase(databaseUrl, role, password);
      const facts = { migrated: true, role };
      session.print(facts, { facts });
    });
}
