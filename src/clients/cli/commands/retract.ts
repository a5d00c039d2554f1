import { type Command, Option } from 'commander';
import type { FactKind } from '../../../domain/facts/input-rows.js';
import type { RetractRequest } from '../../../modules/intake/intake.dto.js';
import { collected, dateArgument, kindArgument } from '../options.js';
import { send } from '../requests.js';
import type { Session } from '../session.js';

const SUBJECTS = ['security', 'id', 'currency', 'country', 'calendar'] as const;
const FIELDS = ['source', 'index', 'column'] as const;

export type FactOptions = Partial<
  Record<(typeof SUBJECTS)[number], string[]> & Record<(typeof FIELDS)[number], string>
> & {
  readonly date?: string;
};

const EXAMPLES = `
Examples:
  indexledger retract --import prices-12 --reason "Wrong vendor file"
  indexledger retract prices --security S01 --date 2024-03-01 --source override --reason "Override no longer needed"
  indexledger retract actions --id CA007 --reason "Entered by mistake"`;

/** The options by which a command names facts, after the columns of their files. */
export function withFactOptions(command: Command): Command {
  return command
    .option('--security <key>', 'the security; may be repeated', collected)
    .option('--id <id>', "the action's id; may be repeated", collected)
    .option('--currency <code>', 'the currency of a rate', collected)
    .option('--country <code>', 'the country', collected)
    .option('--calendar <id>', 'the calendar', collected)
    .option('--date <date>', "the fact's date", dateArgument)
    .option('--source <name>', 'only the price or rate from this source')
    .option('--index <id>', 'only the change of members of this index')
    .option('--column <name>', 'only this column, such as float');
}

export function namedFacts(options: FactOptions): NonNullable<RetractRequest['facts']> {
  const field = FIELDS.map((name) => options[name]).find((value) => value !== undefined);
  return SUBJECTS.flatMap((name) => options[name] ?? []).map((subject) => ({ subject, field, date: options.date }));
}

export function retractCommand(program: Command, session: Session): void {
  const command = program
    .command('retract')
    .description('withdraw named facts, or a whole import; the ledger keeps what was withdrawn')
    .addArgument(kindArgument('[kind]'))
    .requiredOption('--reason <text>', 'why')
    .addOption(
      new Option('--import <id|position>', 'withdraw this import whole').conflicts([...SUBJECTS, ...FIELDS, 'date']),
    )
    .addHelpText('after', EXAMPLES);
  withFactOptions(command).action(async (kind: FactKind | undefined, options: FactOptions & RetractRequest) => {
    const { reason, import: name } = options;
    const facts = namedFacts(options);
    if (name === undefined && (kind === undefined || facts.length === 0)) {
      command.error('error: give --import, or a kind with --security, --id, --currency, --country or --calendar');
    }
    const request = name === undefined ? { reason, kind, facts } : { reason, import: name };
    await send(session, 'retractions', request);
  });
}
