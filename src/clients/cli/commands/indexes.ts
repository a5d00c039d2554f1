import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { Refusal } from '../../../domain/base/refusal.js';
import type { CloseReply, RunReply } from '../../../modules/daily/closing/closing.dto.js';
import { roleOfFile } from '../../../modules/daily/closing/run-files.js';
import type { IndexView, LevelView, StateView } from '../../../modules/indexes/queries.dto.js';
import { route } from '../../api/route.js';
import {
  asOfOption,
  countArgument,
  dateArgument,
  knownAtOption,
  localFile,
  rerunOption,
  variantOption,
  viewOption,
} from '../options.js';
import { fixed, percent, significant, table } from '../output/formats.js';
import { send } from '../requests.js';
import type { Session } from '../session.js';

function filesToRun(folder: string, session: Session): ReturnType<typeof localFile>[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) {
    throw new Refusal('not-found', `${folder}: there is no such folder.`);
  }
  const names = readdirSync(folder).sort();
  const passedOver = names.filter((name) => !roleOfFile(name) && /\.(csv|tsv|xlsx|parquet)(\.gz)?$/i.test(name));
  session.warn(passedOver.map((name) => `${name} is not named for a kind of input, so it is passed over.`));
  const files = names.filter(roleOfFile).map((name) => localFile(join(folder, name)));
  if (files.length > 0) return files;
  throw new Refusal('not-found', `${folder} has no file to run, such as securities.csv, prices.csv or index.yaml.`);
}

function printClose(session: Session, reply: CloseReply, facts: Record<string, unknown> = {}): void {
  const stops = (...statuses: string[]): string[] =>
    reply.families
      .filter(({ status }) => statuses.includes(status))
      .map((stop) => `${stop.family} (${stop.status}): ${stop.reason}`);
  session.warn(reply.warnings);
  session.print(reply, {
    facts: { ...facts, position: reply.position },
    table: table(reply.families, ['family', 'days', 'through', ['level', fixed(2)], 'status']),
    lines: stops('waiting'),
  });
  if (!reply.ok) session.fail(stops('held', 'failed'));
}

function printState(session: Session, state: StateView): void {
  const { index, name, date, view, knownAt, currency, official, total, net, divisor, digest, members } = state;
  session.warn(state.flags.map(({ subject, message }) => `${subject}: ${message}`));
  session.print(state, {
    facts: {
      index: `${name} (${index})`,
      date: state.backTested ? `${date} (back-tested)` : date,
      view: `${view}, as known at position ${knownAt}`,
      level: `${official} ${currency}`,
      total: fixed(2)(total),
      net: fixed(2)(net),
      divisor,
      methodology: `version ${state.methodology.version}`,
      digest,
      members,
    },
    table: table(state.constituents, [
      'security',
      'name',
      'country',
      'currency',
      ['close', significant],
      ['shares', fixed(state.constituents.some(({ shares }) => shares < 1000 && shares % 1 !== 0) ? 4 : 0)],
      ['weight', percent],
      'carried',
    ]),
  });
}

export function indexCommands(program: Command, session: Session): void {
  program.commandsGroup('Indexes:');

  program
    .command('run')
    .description('sandbox: import each KIND.csv of a folder, launch each *.yaml, and close')
    .argument('<dir>')
    .option('--through <date>', 'the last day to close (default: the last that has prices)', dateArgument)
    .action(async (folder: string, request: object) => {
      const files = filesToRun(folder, session);
      const reply = await (await session.api({ create: true })).post<RunReply>('runs', request, files);
      const imported = reply.imports.filter(({ rows }) => rows > 0).map(({ kind, rows }) => `${rows} ${kind}`);
      printClose(session, reply, {
        imported,
        launched: reply.launched,
        cases: reply.imports.flatMap((one) => one.case ?? []),
      });
    });

  program
    .command('launch')
    .description('sandbox: approve and launch a methodology at once')
    .argument('<file>')
    .action(async (path: string) => {
      const files = [localFile(path)];
      await send(session, 'launches', {}, files);
    });

  program
    .command('close')
    .description('calculate and publish every open day that is ready')
    .argument('[index]', "close only this index's family")
    .option('--through <date>', 'the last day to close (default: the last that has prices)', dateArgument)
    .action(async (index: string | undefined, options: object) => {
      printClose(session, await session.post<CloseReply>('closes', { ...options, index }));
    });

  program
    .command('indexes')
    .description('list the indexes, with their last published levels')
    .option('--family <id>', "only this family's")
    .addOption(asOfOption('the levels of this day'))
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const indexes = await session.get<IndexView[]>('indexes', query);
      session.print(indexes, { table: table(indexes, ['id', 'name', 'currency', 'date', ['level', fixed(2)]]) });
    });

  program
    .command('levels')
    .description("an index's daily levels")
    .argument('<index>')
    .option('--from <date>', 'the first day', dateArgument)
    .option('--to <date>', 'the last day', dateArgument)
    .addOption(variantOption('price'))
    .option('--currency <code|local>', "another currency, or each member's own")
    .addOption(viewOption())
    .addOption(rerunOption())
    .addOption(asOfOption('the same as --to'))
    .addOption(knownAtOption())
    .action(async (index: string, query: object) => {
      const levels = await session.get<LevelView[]>(route`indexes/${index}/levels`, query);
      const decimals = levels.reduce(
        (most, { official }) => Math.max(most, String(official).split('.')[1]?.length ?? 0),
        2,
      );
      const columns = [
        'date',
        ['level', fixed(Math.max(6, decimals))],
        ['official', fixed(decimals)],
        'backTested',
        ...(levels.some(({ importedFrom }) => importedFrom) ? (['importedFrom'] as const) : []),
      ] as const;
      session.print(levels, { table: table(levels, columns) });
    });

  program
    .command('state')
    .description("an index's level, divisor and constituents at a close")
    .argument('<index>')
    .addOption(asOfOption('the day; on a holiday, the day before (default: the last published)'))
    .addOption(viewOption())
    .addOption(rerunOption())
    .addOption(knownAtOption())
    .option('--top <n>', 'list only the heaviest constituents', countArgument)
    .action(async (index: string, query: object) => {
      printState(session, await session.get<StateView>(route`indexes/${index}/state`, query));
    });
}
