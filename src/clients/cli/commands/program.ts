import { readFileSync } from 'node:fs';
import { Command, CommanderError, Option } from 'commander';
import { timeArgument } from '../options.js';
import { FORMATS, printable } from '../output/formats.js';
import { EXIT, Session } from '../session.js';
import { analysisCommands } from './analyses.js';
import { auditCommands } from './audit.js';
import { calendarCommands } from './calendars.js';
import { caseCommands } from './cases.js';
import { checkCommands } from './checks.js';
import { complianceCommands } from './compliance.js';
import { controlCommands } from './controls.js';
import { governanceCommands } from './governance.js';
import { indexCommands } from './indexes.js';
import { intakeCommands } from './intake.js';
import { methodologyCommands } from './methodologies.js';
import { operationCommands } from './operations.js';
import { peopleCommands } from './people.js';
import { productCommands } from './products.js';
import { reviewCommands } from './reviews.js';
import { serviceCommands } from './service.js';

const EXAMPLES = `
Examples:
  indexledger demo                      build the demo market, and serve it
  indexledger run ./my-index            import a folder's files, launch its *.yaml, and close
  indexledger levels toy --variant net --currency EUR --format csv
  indexledger state toy --as-of 2024-03-01 --known-at 2024-03-04T18:00:00Z

Environment:
  INDEXLEDGER_DATA, INDEXLEDGER_URL, INDEXLEDGER_TOKEN   stand in for --data, --url and --token
  DATABASE_URL                                           a PostgreSQL to use in place of the embedded one

Exit status: 0 done, 1 refused or a check failed, 2 wrong usage.`;

function buildProgram(): { program: Command; session: Session } {
  const manifest = readFileSync(new URL('../../../../../package.json', import.meta.url), 'utf8');
  const program = new Command('indexledger')
    .description(
      'Calculates equity indexes from an append-only ledger, and replays any of them as it was known at any time.',
    )
    .version((JSON.parse(manifest) as { version: string }).version, '-V, --version', 'print the version')
    .option('--data <dir>', 'folder of the embedded database and the signing key (default: ./.indexledger)')
    .option('--url <url>', 'talk to a running server')
    .option('--token <token>', 'act as the user whose token this is')
    .addOption(new Option('--format <format>', 'how to print results').choices(FORMATS).default('table'))
    .option('--as <account>', 'sandbox only: who acts')
    .option('--now <time>', 'sandbox only: the clock, in ISO 8601', timeArgument)
    .option('--idempotency-key <key>', 'a repeat with this key returns the first result and records nothing')
    .configureHelp({ showGlobalOptions: true })
    .showHelpAfterError('(--help shows the usage)')
    .addHelpText('after', EXAMPLES)
    .exitOverride();
  const session = new Session(() => program.opts());
  for (const register of [
    serviceCommands,
    intakeCommands,
    indexCommands,
    checkCommands,
    productCommands,
    reviewCommands,
    methodologyCommands,
    calendarCommands,
    analysisCommands,
    complianceCommands,
    governanceCommands,
    caseCommands,
    auditCommands,
    peopleCommands,
    controlCommands,
    operationCommands,
  ])
    register(program, session);
  return { program, session };
}

async function exitStatusOf(program: Command, session: Session, args: readonly string[]): Promise<number> {
  try {
    await program.parseAsync(args, { from: 'user' });
    return session.exitStatus;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
    session.reportFailure(error instanceof Error ? error : new Error(printable(String(error))));
    return EXIT.refused;
  } finally {
    await session.close();
  }
}

/** `ranService` says whether the service was started in this process. */
export async function runProgram(args: readonly string[]): Promise<{ status: number; ranService: boolean }> {
  const { program, session } = buildProgram();
  return { status: await exitStatusOf(program, session, args), ranService: session.hasService };
}
