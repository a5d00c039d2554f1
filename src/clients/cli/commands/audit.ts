import { type Command, Option } from 'commander';
import type { EventView } from '../../../modules/audit/log/log.dto.js';
import type { VerifyReply } from '../../../modules/audit/verification/verification.dto.js';
import { asOfOption, countArgument, knownAtOption, textOfFile, timeArgument } from '../options.js';
import { table } from '../output/formats.js';
import { send } from '../requests.js';
import type { Session } from '../session.js';
import { evidenceCommands } from './evidence.js';
import { inquiryCommands } from './inquiry.js';

const TELLING_FIELDS = [
  'id',
  'family',
  'kind',
  'date',
  'version',
  'mode',
  'account',
  'facts',
  'rows',
  'level',
  'reason',
];

/** A few words that tell one event from its neighbours. */
function gist({ payload }: EventView): string {
  if (!payload) return '(withheld)';
  const fields = payload as Record<string, unknown>;
  return TELLING_FIELDS.flatMap((name) => {
    const value = fields[name];
    if (typeof value === 'number') return `${name} ${Number(value.toFixed(4))}`;
    return typeof value === 'string' ? value.slice(0, 60) : [];
  }).join(', ');
}

export function auditCommands(program: Command, session: Session): void {
  program.commandsGroup('Audit:');

  program
    .command('log')
    .description('list events, oldest first; JSON has their payloads')
    .option('--type <types>', 'only these types, parted by commas')
    .option('--stream <name>', 'only this stream')
    .option('--actor <account>', "only this account's")
    .option('--from <position>', 'the first position', countArgument)
    .option('--to <position>', 'the last position', countArgument)
    .option('--since <time>', 'only those recorded at or after this time', timeArgument)
    .option('--limit <n>', 'only the first n', countArgument)
    .addOption(new Option('--last <n>', 'only the last n').argParser(countArgument).conflicts('limit'))
    .addOption(asOfOption('only those recorded by the end of this day'))
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const events = await session.get<EventView[]>('events', query);
      const columns = ['position', 'recordedAt', 'actor', 'type', { name: 'about', value: gist }] as const;
      session.print(events, { table: table(events, columns) });
    });

  program
    .command('verify')
    .description('check every hash, and calculate every publication again from the inputs alone')
    .option('--checkpoint <file>', 'also check that the ledger still begins with what this checkpoint signed')
    .action(async (options: { checkpoint?: string }) => {
      const checkpoint = options.checkpoint && (await textOfFile(options.checkpoint));
      const reply = await session.post<VerifyReply>('verifications', { checkpoint });
      const { problems, ...facts } = reply;
      session.print(reply, { facts });
      if (!reply.ok) session.fail(problems.map(({ message }) => message));
    });

  inquiryCommands(program, session);
  evidenceCommands(program, session);

  program
    .command('rebuild')
    .description('drop the projections and snapshots, and make them again')
    .action(async () => {
      await send(session, 'rebuilds');
    });
}
