import type { Command } from 'commander';
import type {
  CountrySignalView,
  MemberView,
  OutcomeView,
  ReviewSummary,
  ReviewView,
  WhyView,
} from '../../../modules/indexes/reviews/reviews.dto.js';
import { route } from '../../api/route.js';
import { asOfOption, countArgument, dateArgument, knownAtOption } from '../options.js';
import { fixed, type OutputColumn, percent, table } from '../output/formats.js';
import { send } from '../requests.js';
import type { Session } from '../session.js';
import { documentArgument } from './methodologies.js';

const EXCLUDED = ['--excluded', 'list those that were left out, and why, in place of the members'] as const;

function printOutcome(session: Session, outcome: OutcomeView, excluded?: boolean, heading: object = {}): void {
  const { index, kind, cutOff, members, adds, deletes, turnover } = outcome;
  const columns = outcome.labels.map((name): OutputColumn<MemberView> => ({
    name,
    value: (member) => member[name],
    number: fixed(3),
  }));
  session.warn(outcome.warnings);
  session.print(outcome, {
    facts: {
      ...heading,
      ...{ index, kind, cutOff, members: members.length, excluded: outcome.excluded.length },
      ...{ adds: adds.length, deletes: deletes.length, turnover: `${percent(turnover)} two-way` },
    },
    table: excluded
      ? table(outcome.excluded, ['security', 'step', 'reason'])
      : table(members, ['security', ['weight', percent], ...columns]),
  });
}

function recordedReviewCommands(review: Command, session: Session): void {
  review
    .command('list')
    .description('the reviews that closes have run')
    .argument('[index]')
    .addOption(knownAtOption())
    .action(async (index: string | undefined, query: object) => {
      const reviews = await session.get<ReviewSummary[]>('reviews', { ...query, index });
      session.print(reviews, {
        table: table(reviews, [
          'id',
          'cutOff',
          'afterClose',
          'status',
          'members',
          'adds',
          'deletes',
          ['turnover', percent],
        ]),
      });
    });

  review
    .command('show')
    .description("a review's outcome")
    .argument('<id>')
    .option(...EXCLUDED)
    .addOption(knownAtOption())
    .action(async (id: string, { excluded, ...query }: { excluded?: boolean }) => {
      const view = await session.get<ReviewView>(route`reviews/${id}`, query);
      const { status, runBy, signedOffBy, afterClose } = view.review;
      printOutcome(session, view, excluded, { id, status, runBy, signedOffBy, afterClose });
    });

  const post =
    (step: string) =>
    async (id: string, request: object): Promise<void> => {
      await send(session, route`reviews/${id}/${step}`, request);
    };

  review
    .command('sign-off')
    .description('approve, as a second person, the outcome of a review')
    .argument('<id>', 'a review, or an index for all of its back-tested reviews')
    .option('--comment <text>', 'what was checked')
    .option('--shown-at <position>', 'refuse to sign any run that came after this position', countArgument)
    .action(post('sign-off'));

  review
    .command('rerun')
    .description('run a review that has not taken effect again, on what is known now')
    .argument('<id>')
    .requiredOption('--reason <text>', 'why the earlier outcome is not to stand')
    .option('--exception', 'run it although it is locked down; a notice gives the reason')
    .action(post('rerun'));

  review
    .command('decline')
    .description('decline a rerun that awaits a sign-off, so that the run before it stands')
    .argument('<id>')
    .requiredOption('--reason <text>', 'why')
    .action(post('decline'));
}

export function reviewCommands(program: Command, session: Session): void {
  program.commandsGroup('Reviews and methodologies:');

  const review = program
    .command('review')
    .usage('<name> --date <date> [options] | <command>')
    .description('preview a review, or list, show, sign off or rerun one');
  review
    .command('preview', { isDefault: true })
    .description('what a review would decide; it records nothing, and the word "preview" may be left out')
    .argument('<name>', 'an index, a catalog entry or a methodology file')
    .requiredOption('--date <date>', 'the cut-off', dateArgument)
    .option('--kind <kind>', 'the kind of review (default: the first full one)')
    .option(...EXCLUDED)
    .addOption(knownAtOption())
    .action(async (given: string, { excluded, ...request }: { excluded?: boolean }) => {
      const { name, files } = documentArgument(given);
      printOutcome(session, await session.post<OutcomeView>('review-previews', { ...request, name }, files), excluded);
    });
  recordedReviewCommands(review, session);

  program
    .command('why')
    .description('why a security is in an index, or is not')
    .argument('<index>')
    .argument('<security>')
    .addOption(asOfOption('the day (default: the last published)'))
    .addOption(knownAtOption())
    .action(async (index: string, security: string, query: object) => {
      const why = await session.get<WhyView>(route`indexes/${index}/why/${security}`, query);
      const { findings, weight, ...facts } = why;
      session.print(why, {
        facts: { ...facts, weight: why.member ? percent(weight) : undefined },
        table: table(findings, ['date', 'source', 'step', 'reason']),
      });
    });

  program
    .command('classification')
    .description('score each country against the criteria for developed, emerging and frontier markets')
    .addOption(asOfOption('the day (default: today)'))
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const signals = await session.get<CountrySignalView[]>('classification', query);
      const scores = (['risk', 'trading', 'economic', 'market'] as const).map(
        (name): OutputColumn<CountrySignalView> => ({
          name: `${name}Score`,
          value: ({ scores }) => scores[name],
          number: fixed(2),
        }),
      );
      session.print(signals, {
        table: table(signals, ['country', 'market', ...scores, 'signal', 'yearsHeld', 'advice']),
      });
    });
}
