import { Argument, type Command } from 'commander';
import type { ChecksView } from '../../../modules/daily/checks/checks.dto.js';
import type { DisruptionView, OverrideView } from '../../../modules/daily/interventions/interventions.dto.js';
import { route } from '../../api/route.js';
import { countArgument, dateArgument, figureArgument, timeArgument } from '../options.js';
import { percent, table } from '../output/formats.js';
import { listing, send, withTwoTimes } from '../requests.js';
import type { Session } from '../session.js';

function printChecks(session: Session, view: ChecksView): void {
  const { families, flags, total } = view;
  session.print(view, {
    sections: [{ title: 'Closes', table: table(families, ['family', 'through', 'ready', 'status']) }],
    table: table(flags, ['id', 'serious', 'status', 'message']),
    lines: total > flags.length ? [`${total - flags.length} more flags are left out. --limit lists more.`] : [],
  });
  const stopped = families.filter(({ status }) => status === 'held' || status === 'failed');
  if (!view.ok) session.fail(stopped.map(({ family, status, reason }) => `${family} (${status}): ${reason}`));
}

function overrideCommands(override: Command, session: Session): void {
  listing<OverrideView>(override.command('list').description('list the overrides'), session, 'overrides', [
    ...(['id', 'status', 'date', 'subject', 'value', 'lastValue'] as const),
    ['move', percent],
    { name: 'sources', value: ({ sources }) => sources.map(({ source, value }) => `${source} ${value}`).join(', ') },
    ...(['by', 'confirmedBy', 'reason'] as const),
  ]);
  override
    .command('propose')
    .description('propose a close or a rate; it counts once a second person confirms it')
    .addArgument(new Argument('<kind>').choices(['prices', 'fx']))
    .argument('<subject>', 'the security, or the currency')
    .requiredOption('--date <date>', 'the day', dateArgument)
    .requiredOption('--value <number>', 'the close as quoted, or units for one US dollar', figureArgument)
    .requiredOption('--reason <text>', 'why the sources are wrong, and where this figure comes from')
    .action((kind: string, subject: string, terms: object) => send(session, 'overrides', { kind, subject, ...terms }));
  override
    .command('confirm <id>')
    .description("confirm someone else's override")
    .action((id: string) => send(session, route`overrides/${id}/confirmation`));
  override
    .command('withdraw <id>')
    .description('decline an override, or withdraw one in force')
    .requiredOption('--reason <text>', 'why')
    .action((id: string, request: object) => send(session, route`overrides/${id}/withdrawal`, request));
}

function disruptionCommands(disruption: Command, session: Session): void {
  const list = disruption.command('list').description('list disruptions and delays');
  listing<DisruptionView>(list, session, 'disruptions', ['id', 'kind', 'subject', 'date', 'expected', 'by', 'reason']);
  disruption
    .command('record <exchange>')
    .description('record that a market gave no prices, and issue a notice')
    .requiredOption('--date <date>', 'the day', dateArgument)
    .option('--closed', 'it did not open at all, so an index on its calendar has no such day')
    .requiredOption('--reason <text>', 'what happened; the notice quotes it')
    .action((exchange: string, request: object) => send(session, 'disruptions', { exchange, ...request }));
  disruption
    .command('delay <index>')
    .description('record that a publication will be late, and issue a notice')
    .option('--date <date>', 'the day (default: the next to be published)', dateArgument)
    .requiredOption('--expected <time>', 'when it is now expected, in ISO 8601', timeArgument)
    .requiredOption('--reason <text>', 'why; the notice quotes it')
    .action((index: string, request: object) => send(session, 'delays', { index, ...request }));
}

export function checkCommands(program: Command, session: Session): void {
  program.commandsGroup('Before a close:');
  withTwoTimes(program.command('checks'))
    .description('show what looks wrong in the inputs, and which closes are held')
    .argument('[index]', "only this index's family")
    .option('--from <date>', 'the first published day to look at (default: the last)', dateArgument)
    .option('--serious', 'only the serious flags')
    .option('--limit <n>', 'the most flags to list (default: 1000)', countArgument)
    .action(async (index: string | undefined, query: object) => {
      printChecks(session, await session.get<ChecksView>('checks', { index, ...query }));
    });
  program
    .command('accept')
    .description('accept flagged figures as right, so that they hold no close')
    .argument('<flag...>', 'ids, as checks lists them')
    .requiredOption('--reason <text>', 'what was found, and how')
    .option('--value <number...>', "each flag's figure, as you saw it (default: as you were last shown)")
    .action((flags: string[], { reason, value }: { reason: string; value?: string[] }) =>
      send(session, 'checks/acceptances', { flags, reason, values: value?.map(Number) }),
    );
  overrideCommands(program.command('override').description('replace a close or a rate, with a second person'), session);
  disruptionCommands(program.command('disruption').description('disrupted markets, and late publications'), session);
}
