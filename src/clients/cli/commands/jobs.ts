import { type Command, Option } from 'commander';
import { JOB_STATUSES } from '../../../modules/jobs/job.js';
import type { JobSummary, JobView } from '../../../modules/jobs/jobs.dto.js';
import { route } from '../../api/route.js';
import {
  countArgument,
  dateArgument,
  knownAtOption,
  localFile,
  rerunOption,
  textOfFile,
  viewOption,
} from '../options.js';
import { fixed, type Presentation, table } from '../output/formats.js';
import type { Session } from '../session.js';

const share = (value: number): string => `${Math.floor(100 * value)}%`;

function presentationOf(job: JobView): Presentation {
  const { id, title, status, position, parts, result } = job;
  const facts = { id, title, status, position };
  if (!result) {
    return { facts, table: table(parts, ['title', 'status', ['progress', share], 'task', 'attempts', 'worker']) };
  }
  if (job.kind === 'replay' && 'days' in result && Array.isArray(result.days)) {
    const levels = (['level', 'total', 'net'] as const).map((name) => [name, fixed(4)] as const);
    return { facts, table: table(result.days, ['date', ...levels, 'asPublished']) };
  }
  const figures = Object.entries(result).filter(([name, value]) => typeof value !== 'object' && !(name in facts));
  return { facts: { ...facts, ...Object.fromEntries(figures) }, lines: ['--format json has the whole result.'] };
}

function show(session: Session, job: JobView): void {
  session.print(job, presentationOf(job));
  if (job.error) session.fail([job.error.message]);
  if (job.result && 'ok' in job.result && !job.result.ok)
    session.fail(job.result.problems.map(({ message }) => message));
}

/** With no server named there may be no worker either, so this process is one while it waits. */
async function prepareToWait(session: Session): Promise<void> {
  if (session.url) return;
  (await session.service('worker', { fixed: { logLevel: 'warn', kafka: undefined, jobThreads: 1 } })).work();
}

async function wait(session: Session, id: string): Promise<void> {
  const { IndexLedger } = await import('../../api/index-ledger.js');
  const job = await new IndexLedger(await session.api()).waitFor(id, ({ status, title, progress }) =>
    session.showProgress(status === 'queued' ? 'Waiting for a worker' : title, progress, 1),
  );
  show(session, job);
  if (job.status === 'cancelled') session.fail([`${job.id} was cancelled.`]);
}

function startCommands(job: Command, session: Session): void {
  const starter = (usage: string, description: string): Command =>
    job.command(usage).description(description).option('--wait', 'wait for the result, showing progress');
  const start = async (
    path: string,
    { wait: waits, ...request }: Record<string, unknown>,
    file?: string,
  ): Promise<void> => {
    const files = file === undefined ? undefined : [localFile(file)];
    if (waits) await prepareToWait(session);
    const started = await session.post<JobView>(`jobs/${path}`, request, files);
    if (waits) return wait(session, started.id);
    show(session, started);
    session.note(`A server or a worker will take it. Follow it with: job show ${started.id} --wait`);
  };

  starter('verify', 'start to verify the ledger, a family to a worker')
    .option('--checkpoint <file>', 'also check that the ledger still begins with what this checkpoint signed')
    .action(async (options: { checkpoint?: string }) =>
      start('verifications', { ...options, checkpoint: options.checkpoint && (await textOfFile(options.checkpoint)) }),
    );
  starter('replay <index>', 'start to calculate an index again, a year to a worker')
    .option('--from <date>', 'the first day', dateArgument)
    .option('--to <date>', 'the last day', dateArgument)
    .addOption(viewOption())
    .addOption(rerunOption())
    .addOption(knownAtOption())
    .action((index: string, options: object) => start('replays', { ...options, index }));
  starter('case-impact <case>', "start to work out a case's impact")
    .option('--index <id>', "list only this index's levels")
    .option('--keep-positions', 'leave past members and share positions as they stood')
    .option('--rerun-reviews', 'run past reviews again')
    .addOption(knownAtOption())
    .action((id: string, options: object) => start('case-impacts', { ...options, case: id }));
  starter('change-impact <file>', 'start the impact analysis of a draft methodology, and propose nothing')
    .requiredOption('--topic <topic>', 'what the change is about')
    .requiredOption('--effective <date>', 'the first day whose close it would affect', dateArgument)
    .option('--impact-from <date>', 'the first day of the analysis (default: three years back)', dateArgument)
    .action((file: string, options: object) => start('change-impacts', { ...options, reason: 'A draft' }, file));
  starter('rebuild', 'start to make the projections and snapshots again').action((options: object) =>
    start('rebuilds', { ...options }),
  );
}

export function jobCommands(program: Command, session: Session): void {
  const job = program.command('job').description('start, follow and cancel long work that workers share');
  startCommands(job, session);

  job
    .command('list')
    .description('list the jobs, newest first')
    .addOption(new Option('--status <status>', 'only those with this status').choices(JOB_STATUSES))
    .option('--limit <n>', 'only the newest n (default: 50)', countArgument)
    .action(async (query: object) => {
      const jobs = await session.get<JobSummary[]>('jobs', query);
      session.print(jobs, { table: table(jobs, ['id', 'title', 'status', ['progress', share], 'actor', 'createdAt']) });
    });
  job
    .command('show <id>')
    .description("show a job's progress, or its result")
    .option('--wait', 'wait for the result, showing progress')
    .action(async (id: string, options: { wait?: boolean }) => {
      if (!options.wait) return show(session, await session.get<JobView>(route`jobs/${id}`));
      await prepareToWait(session);
      await wait(session, id);
    });
  job
    .command('cancel <id>')
    .description('cancel a job')
    .action(async (id: string) => show(session, await session.post(route`jobs/${id}/cancellation`)));
}
