import { type Command, Option } from 'commander';
import { ERROR_KINDS } from '../../../domain/engine/error-kind.js';
import { REMEDIES } from '../../../domain/workflows/cases/case-events.js';
import type { CaseSummary, CaseView, DecideReply } from '../../../modules/cases/case-views.dto.js';
import type { ImpactView } from '../../../modules/cases/impact.dto.js';
import type { ImportReply } from '../../../modules/intake/intake.dto.js';
import { route } from '../../api/route.js';
import { withInputFiles } from '../input-files.js';
import {
  asOfOption,
  collected,
  countArgument,
  dateArgument,
  kindArgument,
  knownAtOption,
  localFile,
} from '../options.js';
import { table } from '../output/formats.js';
import { impactPresentation } from '../output/impact.js';
import { profileOption, withReadingOptions } from '../reading-options.js';
import { printWithWarnings, send } from '../requests.js';
import { saveFile } from '../save-file.js';
import type { Session } from '../session.js';

type Flags = Record<string, unknown>;

function collectedDates(text: string, earlier?: readonly string[]): string[] {
  return collected(dateArgument(text), earlier);
}

function printCase(session: Session, view: CaseView): void {
  const { id, status, kind, reported, reporter, description, verdict, deciders, attachments, knownAt } = view;
  const { sections = [], ...impact } = impactPresentation(view, session.format === 'csv');
  const traded = `${view.tradedFacts} of these facts are members or share positions. A restatement rewrites them only with --rewrite-positions.`;
  session.warn([...view.warnings, ...(view.tradedFacts > 0 && status === 'open' ? [traded] : [])]);
  session.print(view, {
    ...impact,
    facts: {
      id,
      status,
      kind,
      reported,
      reporter,
      description,
      attachments: attachments.map(({ name }) => name),
      verdict,
      deciders,
      knownAt,
    },
    sections: [
      { title: 'Timeline', table: table(view.timeline, ['position', 'recordedAt', 'actor', 'what']) },
      ...sections,
    ],
  });
}

function readingCommands(cases: Command, session: Session): void {
  cases
    .command('list')
    .description('list the cases, oldest first')
    .option('--status <status>', 'only those that are open, restated, reissued, declined, dismissed or merged')
    .addOption(asOfOption('as they stood at the end of this day'))
    .addOption(knownAtOption())
    .action(async (query: Flags) => {
      const list = await session.get<CaseSummary[]>('cases', query);
      session.print(list, { table: table(list, ['id', 'status', 'kind', 'reported', 'families', 'description']) });
    });

  cases
    .command('show')
    .description("a case's own impact, and what the policy recommends")
    .argument('<id>')
    .option('--index <id>', "list only this index's levels")
    .option('--keep-positions', 'show a restatement that leaves past members and share positions as they stood')
    .option('--rerun-reviews', 'show a restatement that runs past reviews again')
    .addOption(asOfOption('as it stood at the end of this day'))
    .addOption(knownAtOption())
    .action(async (id: string, query: Flags) => printCase(session, await session.get(route`cases/${id}`, query)));

  cases
    .command('attachment')
    .description("save one of a report's attachments")
    .argument('<id>')
    .argument('[number]', 'counted from 1', countArgument, 1)
    .requiredOption('--out <file>', 'where to save it')
    .action(async (id: string, number: number, { out }: { out: string }) => {
      const { body } = await (await session.api()).download(route`cases/${id}/attachments/${number}`);
      await saveFile(session, out, body);
    });
}

function correctionCommands(cases: Command, session: Session): void {
  const withFiles = (command: Command): Command =>
    withReadingOptions(command.addArgument(kindArgument()).argument('<file...>'))
      .addOption(profileOption())
      .option('--again', 'read a file even though it has been recorded before');

  withFiles(cases.command('try').description('show the impact that corrections would have, and record nothing'))
    .option('--case <id>', "try them together with this case's facts")
    .option('--index <id>', "list only this index's levels")
    .option('--rerun-reviews', 'run past reviews again')
    .action((kind: string, paths: string[], { case: id, index, rerunReviews, again, profile, ...options }: Flags) =>
      withInputFiles(paths, async (files) => {
        const request = { case: id, index, rerunReviews, again, profile, options };
        const view = await session.post<ImpactView>(route`scenarios/${kind}`, request, files);
        session.warn(view.warnings);
        session.print(view, {
          ...impactPresentation(view, session.format === 'csv'),
          facts: { scenario: 'nothing was recorded', verdict: view.verdict },
        });
      }),
    );

  withFiles(
    cases.command('correct').description('record corrections as the facts of an open case').argument('<id>'),
  ).action((id: string, kind: string, paths: string[], { again, profile, ...options }: Flags) =>
    withInputFiles(paths, async (files) => {
      const reply = await session.post<ImportReply>(
        route`cases/${id}/corrections/${kind}`,
        { again, profile, options },
        files,
      );
      printWithWarnings(session, reply);
    }),
  );
}

function decideCommand(cases: Command, session: Session): void {
  const remedy = (name: (typeof REMEDIES)[number], description: string): Option =>
    new Option(`--${name}`, description).conflicts(REMEDIES.filter((other) => other !== name));
  const decide = cases
    .command('decide')
    .description('decide a case, or some of its parts, on the impact that was last shown')
    .argument('<id>')
    .requiredOption('--reason <text>', 'why')
    .addOption(remedy('restate', 'publish the affected days again'))
    .addOption(remedy('reissue', 'issue the product files again, and change no level'))
    .addOption(remedy('prospective', 'let the past stand'))
    .addOption(remedy('dismiss', 'find that there was no error'))
    .option('--family <id>', "decide only this family's parts")
    .option('--date <date>', 'decide only the parts with this error date; may be repeated', collectedDates)
    .option('--rewrite-positions', 'with --restate: also rewrite past members and share positions')
    .option('--rerun-reviews', 'with --restate: also run past reviews again, and rewrite positions')
    .option('--shown-at <position>', 'the knownAt of the impact that you saw', countArgument)
    .action(async (id: string, flags: Flags) => {
      const chosen = REMEDIES.find((name) => flags[name]);
      if (!chosen) decide.error('error: give one of --restate, --reissue, --prospective and --dismiss');
      const { reason, family, date: dates, rewritePositions, rerunReviews, shownAt } = flags;
      const request = { remedy: chosen, reason, family, dates, rewritePositions, rerunReviews, shownAt };
      const reply = await session.post<DecideReply>(route`cases/${id}/decision`, request);
      printWithWarnings(session, reply);
    });
}

export function caseCommands(program: Command, session: Session): void {
  program.commandsGroup('Investigations:');
  const cases = program.command('case').description('report, investigate and decide errors in published levels');
  const step = (name: string, description: string): Command =>
    cases.command(name).description(description).argument('<id>').requiredOption('--reason <text>', 'why');

  readingCommands(cases, session);
  cases
    .command('report')
    .description('report an error, and so open a case')
    .addOption(new Option('--kind <kind>', 'what went wrong').choices(ERROR_KINDS).makeOptionMandatory())
    .requiredOption('--description <text>', 'what was seen')
    .option('--reporter <name>', 'who found it (default: your account)')
    .option('--index <id>', 'the index in which it was seen')
    .option('--date <date>', 'the day on which it was seen', dateArgument)
    .option('--attach <file>', 'a file to keep with the report; may be repeated', collected)
    .action(({ attach = [], ...request }: Flags & { attach?: string[] }) =>
      send(session, 'cases', request, attach.map(localFile)),
    );
  correctionCommands(cases, session);

  step('split', 'move some facts into a new case')
    .option('--kind <kind>', 'facts of this kind; may be repeated', collected)
    .option('--subject <key>', 'facts about this security, currency or action; may be repeated', collected)
    .option('--date <date>', 'facts with this date; may be repeated', collectedDates)
    .option('--import <id>', 'facts from this import; may be repeated', collected)
    .action((id: string, { reason, kind: kinds, subject: subjects, date: dates, import: origins }: Flags) =>
      send(session, route`cases/${id}/split`, { reason, kinds, subjects, dates, origins }),
    );
  step('merge', "move other cases' facts into this one")
    .argument('<other...>')
    .action((id: string, others: string[], { reason }: Flags) =>
      send(session, route`cases/${id}/merge`, { reason, cases: others }),
    );
  decideCommand(cases, session);
  step('reopen', 'open a decided case again').action((id: string, request: Flags) =>
    send(session, route`cases/${id}/reopening`, request),
  );
  step('erase', "erase a report's attachments").action((id: string, request: Flags) =>
    send(session, route`cases/${id}/erasure`, request),
  );
}
