import { extname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { Argument, type Command, Option } from 'commander';
import { ACTION_TYPES } from '../../../domain/facts/action-types.js';
import { ACTION_STATUSES } from '../../../domain/facts/corporate-action.js';
import { FILE_TYPES, PRODUCTS } from '../../../domain/workflows/products/product-table.js';
import type { ReconciliationView, TakeoverReply } from '../../../modules/daily/handover/handover.dto.js';
import type { ActionView, ChangeRowView, PendingView } from '../../../modules/daily/products/products.dto.js';
import { route } from '../../api/route.js';
import { withInputFiles } from '../input-files.js';
import { asOfOption, countArgument, dateArgument, figureArgument, knownAtOption, viewOption } from '../options.js';
import { fixed, significant, table } from '../output/formats.js';
import { withReadingOptions } from '../reading-options.js';
import { printWithWarnings } from '../requests.js';
import { saveFile } from '../save-file.js';
import type { Session } from '../session.js';

function afterOneClose(command: Command): Command {
  return command.addOption(asOfOption('the published day (default: the last)')).addOption(knownAtOption());
}

function lookingAhead(command: Command): Command {
  return afterOneClose(command)
    .option('--from <date>', 'the first day of the levels, or of the changes that have taken effect', dateArgument)
    .option('--unannounced', 'staff only: include what had not been announced by that day');
}

function exportCommand(program: Command, session: Session): void {
  const command = program
    .command('export')
    .description('write a product file for one published day')
    .argument('<index>')
    .addArgument(new Argument('<product>').choices(PRODUCTS))
    .option('--out <file>', 'a file ending in .csv, .xlsx, .parquet or .json (default: standard output)');
  lookingAhead(command).action(async (index: string, product: string, { out, ...query }: { out?: string }) => {
    const type = out === undefined ? (session.format === 'json' ? 'json' : 'csv') : extname(out).slice(1).toLowerCase();
    if (!(FILE_TYPES as readonly string[]).includes(type)) {
      command.error(`error: --out must end in one of ${FILE_TYPES.map((each) => `.${each}`).join(', ')}`);
    }
    const { body } = await (await session.api()).download(route`indexes/${index}/files/${product}`, { ...query, type });
    if (out === undefined) return session.write(await buffer(body));
    await saveFile(session, out, body);
  });
}

function outlookCommands(program: Command, session: Session): void {
  program
    .command('actions')
    .description('list corporate actions, by default those to come')
    .option('--from <date>', 'the first ex-date (default: the day after the last published)', dateArgument)
    .option('--to <date>', 'the last ex-date', dateArgument)
    .option('--security <key>', 'only those that concern this security')
    .addOption(new Option('--type <type>', 'only this type').choices(ACTION_TYPES))
    .addOption(new Option('--status <status>', 'only this stage').choices(ACTION_STATUSES))
    .option('--limit <n>', 'the most to list (default: 1000)', countArgument)
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const actions = await session.get<ActionView[]>('actions', query);
      session.print(actions, { table: table(actions, ['exDate', 'id', 'security', 'status', 'announced', 'terms']) });
    });
  lookingAhead(program.command('upcoming <index>'))
    .description("an index's changes this month, and those to come")
    .action(async (index: string, query: object) => {
      const changes = await session.get<ChangeRowView[]>(route`indexes/${index}/upcoming`, query);
      const shares = [
        ['sharesBefore', fixed(2)],
        ['sharesAfter', fixed(2)],
      ] as const;
      const columns = ['effective', 'exDate', 'preliminary', 'security', 'description', ...shares] as const;
      session.print(changes, { table: table(changes, columns) });
    });
  afterOneClose(program.command('pending <index>'))
    .description('the share updates, actions and review changes that wait, and why')
    .action(async (index: string, query: object) => {
      const pending = await session.get<PendingView[]>(route`indexes/${index}/pending`, query);
      const columns = ['security', 'kind', 'since', 'held', 'reported', 'effective', 'why'] as const;
      session.print(pending, { table: table(pending, columns) });
    });
}

function printReconciliation(session: Session, view: ReconciliationView): void {
  const { index, of, compared, breaks, worstBp, toleranceBp, onlyOurs, onlyTheirs } = view;
  const unmatched = (dates: readonly string[], where: string): string[] =>
    dates.length === 0 ? [] : [`${dates.length} days are only in ${where}, from ${dates[0]} to ${dates.at(-1)}.`];
  session.warn([...view.warnings, ...unmatched(onlyOurs, index), ...unmatched(onlyTheirs, 'the file')]);
  session.print(view, {
    facts: { index, compared: `${compared} ${of}`, breaks: breaks.length, worst: `${worstBp.toFixed(2)} bp` },
    table: table(breaks, ['date', 'subject', ['ours', significant], ['theirs', significant], ['bp', fixed(2)]]),
  });
  if (!view.ok) session.fail([`${breaks.length} of ${compared} ${of} differ by more than ${toleranceBp} bp.`]);
}

function handoverCommands(program: Command, session: Session): void {
  const reconcile = program
    .command('reconcile <index> <file>')
    .description("compare levels or weights with someone else's, and list the breaks")
    .addOption(
      new Option('--of <what>', 'by default, weights if the file has such a column').choices(['levels', 'weights']),
    )
    .option('--tolerance <bp>', 'a larger gap is a break (default: 1)', figureArgument)
    .option('--variant <variant>', 'what its column of levels holds: price (the default), total or net')
    .option('--currency <code|local>', "the currency of its levels (default: the index's)")
    .addOption(viewOption())
    .addOption(asOfOption('the day of weights that give none (default: the last published)'))
    .addOption(knownAtOption());
  withReadingOptions(reconcile).action((index: string, path: string, flags: Record<string, unknown>) =>
    withInputFiles([path], async (files) => {
      const { of, tolerance, variant, currency, view, asOf, knownAt, ...options } = flags;
      const request = { of, tolerance, variant, currency, view, asOf, knownAt, options };
      printReconciliation(session, await session.post(route`indexes/${index}/reconciliations`, request, files));
    }),
  );
  const takeover = program
    .command('takeover <index> <file>')
    .description("import an index's official history from its earlier calculator")
    .requiredOption('--calculator <name>', 'who calculated it until its base date')
    .option('--replace', 'replace a history that was imported before');
  withReadingOptions(takeover).action(
    (index: string, path: string, { calculator, replace, ...options }: Record<string, unknown>) =>
      withInputFiles([path], async (files) => {
        const request = { calculator, replace, options };
        const reply = await session.post<TakeoverReply>(route`indexes/${index}/takeover`, request, files);
        printWithWarnings(session, reply);
      }),
  );
}

export function productCommands(program: Command, session: Session): void {
  program.commandsGroup('After a close:');
  exportCommand(program, session);
  outlookCommands(program, session);
  handoverCommands(program, session);
}
