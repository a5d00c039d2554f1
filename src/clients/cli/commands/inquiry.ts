import { type Command, Option } from 'commander';
import { FACT_KINDS } from '../../../domain/facts/input-rows.js';
import type {
  ConstituentDiffView,
  DiffView,
  ExplanationView,
  HistoryEntryView,
  ProvenanceView,
} from '../../../modules/audit/inquiry/inquiry.dto.js';
import { route } from '../../api/route.js';
import {
  asOfOption,
  countArgument,
  dateArgument,
  knownAtOption,
  positionOrTimeArgument,
  rerunOption,
  variantOption,
  viewOption,
} from '../options.js';
import { fixed, type OutputColumn, percent, significant, table } from '../output/formats.js';
import type { Session } from '../session.js';

const DIFF_EXAMPLES = `
Examples:
  indexledger diff toy --as-of 2024-03-01 --to-as-of 2024-04-01     two dates
  indexledger diff toy --as-of 2024-03-01 --known-at 190            as known then, and as known now
  indexledger diff toy --as-of 2024-03-01 --to-view corrected       published, and corrected`;

const points = fixed(6);

function sourceOf(from?: ProvenanceView): string {
  if (!from) return '';
  return `${from.file ? `${from.file}:${from.row}` : from.origin} (${from.actor}, position ${from.position})`;
}

function printExplanation(session: Session, view: ExplanationView): void {
  const {
    index,
    date,
    variant,
    previousLevel,
    level,
    totals,
    hedge,
    rounding,
    previousDivisor,
    divisor,
    methodology,
    others,
  } = view;
  const source = { name: 'source', value: ({ from }: { from?: ProvenanceView }) => sourceOf(from) };
  const terms =
    view.strategy &&
    table(view.strategy, [
      'term',
      'subject',
      ['opening', significant],
      ['close', significant],
      ['rate', significant],
      'days',
      ['volatility', significant],
      ['exposure', significant],
      ['points', points],
      source,
    ]);
  session.print(view, {
    facts: {
      index: `${index}, ${variant} return, on ${date}`,
      [view.previousDate]: points(previousLevel),
      ...(!terms && { closes: points(totals.price), rates: points(totals.fx), dividends: points(totals.dividend) }),
      ...(hedge !== undefined && { hedge: points(hedge) }),
      rounding,
      [date]: points(level),
      ...(!terms && { divisor: previousDivisor === divisor ? divisor : `${previousDivisor} to ${divisor}` }),
      methodology: `version ${methodology.version}, ${methodology.proposal ? `approved as ${methodology.proposal}` : 'launched in a sandbox'}`,
      published: view.publication && `by ${view.publication.actor}, at position ${view.publication.position}`,
    },
    sections: [
      {
        title: 'Changes before the open',
        table: table(view.divisorChanges, ['subject', 'what', ['value', fixed(2)], ['divisor', significant], source]),
      },
      { title: 'Rates', table: table(view.currencies, ['currency', ['points', points], source]) },
    ].filter((section) => section.table.cells.length > 0),
    table:
      terms ??
      table(view.constituents, [
        'security',
        ['opening', significant],
        ['close', significant],
        ['price', points],
        ['fx', points],
        ['dividend', points],
        ['points', points],
        {
          name: 'source',
          value: ({ closeFrom, dividendsFrom }) =>
            [closeFrom, ...dividendsFrom].map(sourceOf).filter(Boolean).join('; '),
        },
      ]),
    lines: others.count > 0 ? [`${others.count} others add ${points(others.points)} points.`] : [],
  });
}

function printDiff(session: Session, view: DiffView): void {
  const sides = [view.before, view.after];
  const pair = (
    name: 'close' | 'shares' | 'weight',
    number: (value: number) => string,
  ): OutputColumn<ConstituentDiffView>[] =>
    (['before', 'after'] as const).map((side) => ({
      name: `${name} ${side}`,
      value: (row) => row[side]?.[name],
      number,
    }));
  session.print(view, {
    facts: { index: view.index, same: view.same, bp: fixed(4)(view.bp), differences: view.differences },
    sections: [
      {
        title: 'Sides',
        table: table(sides, [
          'date',
          'knownAt',
          'view',
          ['level', points],
          ['total', points],
          ['net', points],
          ['divisor', significant],
          'members',
          'version',
        ]),
      },
    ],
    table: table(view.constituents, [
      'security',
      'change',
      ...pair('close', significant),
      ...pair('shares', fixed(0)),
      ...pair('weight', percent),
    ]),
  });
}

export function inquiryCommands(program: Command, session: Session): void {
  program
    .command('explain')
    .description("a day's move by constituent, rate and dividend, and each divisor change, with their sources")
    .argument('<index>')
    .option('--date <date>', 'the day (default: the last published)', dateArgument)
    .addOption(asOfOption('the same as --date').conflicts('date'))
    .addOption(variantOption('total, which has every part'))
    .addOption(viewOption())
    .addOption(rerunOption())
    .addOption(knownAtOption())
    .option('--top <n>', 'list only the largest contributions', countArgument)
    .action(async (index: string, { date, ...query }: { date?: string }) => {
      printExplanation(session, await session.get(route`indexes/${index}/explanation`, { asOf: date, ...query }));
    });

  program
    .command('diff')
    .description('compare two dates, two points in time, or two views of an index')
    .argument('<index>')
    .addOption(asOfOption("the first side's date (default: the last published)"))
    .addOption(knownAtOption())
    .addOption(viewOption())
    .option('--to-as-of <date>', "the second side's date (default: the first's)", dateArgument)
    .option('--to-known-at <position|time>', "the second side's point in time (default: now)", positionOrTimeArgument)
    .addOption(
      new Option('--to-view <view>', "the second side's view (default: the first's)").choices([
        'published',
        'corrected',
      ]),
    )
    .addOption(rerunOption())
    .option('--top <n>', 'list only the largest differences', countArgument)
    .addHelpText('after', DIFF_EXAMPLES)
    .action(async (index: string, query: object) =>
      printDiff(session, await session.get(route`indexes/${index}/diff`, query)),
    );

  program
    .command('history')
    .description('every version of the facts about a security, or of one fact')
    .argument('<subject>', "a security, currency, country or calendar, or an action's id")
    .addOption(new Option('--kind <kind>', 'only this kind of fact').choices(FACT_KINDS))
    .option('--field <name>', 'only this source, index or column')
    .addOption(
      new Option('--date <date>', 'only facts with this date').argParser(dateArgument).conflicts(['from', 'asOf']),
    )
    .option('--from <date>', 'only facts dated on or after this day', dateArgument)
    .addOption(asOfOption('only facts dated on or before this day'))
    .addOption(knownAtOption())
    .action(async (subject: string, { date, ...query }: { date?: string }) => {
      const entries = await session.get<HistoryEntryView[]>(route`history/${subject}`, {
        from: date,
        asOf: date,
        ...query,
      });
      const columns = [
        'date',
        'kind',
        'subject',
        'field',
        'change',
        'value',
        'current',
        'recordedAt',
        { name: 'source', value: sourceOf },
      ] as const;
      session.print(entries, { table: table(entries, columns) });
    });
}
