import type { Command } from 'commander';
import { Refusal } from '../../../domain/base/refusal.js';
import type {
  AttachedAnalysisView,
  NationalityView,
  SweepView,
  TurnoverView,
} from '../../../modules/governance/analyses/analyses.dto.js';
import { route } from '../../api/route.js';
import { countArgument, dateArgument, knownAtOption } from '../options.js';
import { analysisReport, nationalityReport, sweepReport, turnoverReport } from '../output/analysis-report.js';
import { type Presentation, table } from '../output/formats.js';
import { send, withTwoTimes } from '../requests.js';
import type { Session } from '../session.js';
import { documentArgument } from './methodologies.js';

const ATTACH = ['--attach <change>', 'pin the result to this open change, in place of printing it'] as const;

function pairCommand<View>(
  parent: Command,
  session: Session,
  kind: string,
  report: (view: View) => Presentation,
): Command {
  return withTwoTimes(parent.command(kind))
    .argument('<first>', 'an index')
    .argument('<second>', 'another')
    .option(...ATTACH)
    .action(async (first: string, second: string, { attach, ...options }: { attach?: string }) => {
      const request = { first, second, ...options };
      if (attach !== undefined) return send(session, route`changes/${attach}/analyses/${kind}`, request);
      const view = await session.get<View>(route`analyses/${kind}`, request);
      session.print(view, report(view));
    });
}

export function analysisCommands(program: Command, session: Session): void {
  const analysis = program
    .command('analysis')
    .description('turnover, buffers and nationality, alone or for a proposal');
  pairCommand<TurnoverView>(analysis, session, 'turnover', turnoverReport).description(
    'what it takes to move from one index to another',
  );
  pairCommand<NationalityView>(analysis, session, 'nationality', nationalityReport)
    .description('the members that two indexes assign to different countries')
    .option('--country <code>', 'only this country, with its members of the second that the first family lacks');

  analysis
    .command('sweep')
    .description("each review's leavers, joiners, turnover and flip-flops, for several values of a setting")
    .argument('[name]', 'an index, a catalog entry or a methodology file (with --attach: the proposed document)')
    .option('--setting <step.setting>', 'such as size.multiplier')
    .option('--values <list>', 'such as 1,1.25,1.5', (text: string) => text.split(',').map((value) => value.trim()))
    .option('--by <dimension>', 'whose labels are the bands (default: size)')
    .option('--from <date>', 'choose the members afresh on this day (default: two years back)', dateArgument)
    .option('--to <date>', 'the last cut-off', dateArgument)
    .option(...ATTACH)
    .addOption(knownAtOption())
    .action(async (given: string | undefined, { attach, ...options }: { attach?: string }) => {
      const { name, files } = given === undefined ? {} : documentArgument(given);
      const [api, request] = [await session.api(), { ...options, name }];
      if (attach !== undefined) {
        const reply = await api.post<Record<string, unknown>>(route`changes/${attach}/analyses/sweep`, request, files);
        return session.print(reply, { facts: reply });
      }
      const view = await api.post<SweepView>('analyses/sweep', request, files);
      session.print(view, sweepReport(view));
    });

  withTwoTimes(analysis.command('show'))
    .description("a change's analyses, or one of them in full")
    .argument('<change>')
    .argument('[number]', 'as the list gives it', countArgument)
    .action(async (change: string, number: number | undefined, query: object) => {
      const all = await session.get<AttachedAnalysisView[]>(route`changes/${change}/analyses`, query);
      if (number === undefined)
        return session.print(all, { table: table(all, ['number', 'title', 'by', 'inputs', 'current']) });
      const one = all.find((attached) => attached.number === number);
      if (!one) throw new Refusal('not-found', `${change} has ${all.length} analyses, and no number ${number}.`);
      session.print(one, analysisReport(one));
    });
}
