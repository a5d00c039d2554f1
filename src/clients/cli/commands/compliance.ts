import type { Command } from 'commander';
import type { ComplianceView, ScreeningView } from '../../../modules/governance/compliance/compliance.dto.js';
import { route } from '../../api/route.js';
import { dateArgument } from '../options.js';
import { type OutputColumn, type Presentation, significant, type Table, table } from '../output/formats.js';
import { send, withTwoTimes } from '../requests.js';
import type { Session } from '../session.js';

function screeningTable(rows: readonly ScreeningView[]): Table {
  const figures = [...new Set(rows.flatMap((row) => Object.keys(row.figures)))].map(
    (name): OutputColumn<ScreeningView> => ({
      name,
      value: (row) => row.figures[name],
      number: significant,
    }),
  );
  return table(rows, ['security', 'sector', 'permissible', ...figures, 'step', 'reason']);
}

function presentation(report: ComplianceView): Presentation {
  const { family, date, review, screenings, adds, deletes, breaches, exceptions, removals } = report;
  const permissible = screenings.filter((row) => row.permissible).length;
  const dividends = removals.flatMap(({ security, dividends: paid }) => paid.map((one) => ({ security, ...one })));
  const sections = [
    { title: 'Members that fail at this close', table: screeningTable(breaches) },
    { title: 'Exceptions', table: table(exceptions, ['id', 'security', 'step', 'from', 'until', 'reason']) },
    {
      title: 'Removals',
      table: table(removals, ['id', 'security', 'announced', 'effective', 'inErrorSince', 'reason']),
    },
    { title: 'Dividends received in error', table: table(dividends, ['security', 'exDate', 'amount', 'currency']) },
  ];
  return {
    facts: { family, date, review, permissible, impermissible: screenings.length - permissible, adds, deletes },
    sections: sections.filter(({ table: { cells } }) => cells.length > 0),
    table: screeningTable(screenings),
  };
}

export function complianceCommands(program: Command, session: Session): void {
  const compliance = program.command('compliance').description("a screened index's report, exceptions and removals");

  withTwoTimes(compliance.command('report'))
    .description("the last review's screens and ratios, the members that fail now, and the board's decisions")
    .argument('<index>')
    .action(async (index: string, query: object) => {
      const report = await session.get<ComplianceView>(route`indexes/${index}/compliance`, query);
      session.print(report, presentation(report));
    });

  compliance
    .command('except')
    .description("record the supervisory board's exception to a screen")
    .argument('<index>')
    .argument('<security>')
    .option('--step <id>', 'the screen, if several allow exceptions')
    .requiredOption('--until <date>', 'the last day that it covers', dateArgument)
    .requiredOption('--reason <text>', "the board's reasons")
    .action((index: string, security: string, request: object) =>
      send(session, route`indexes/${index}/compliance/exceptions`, { security, ...request }),
    );

  compliance
    .command('remove')
    .description("announce that a member does not comply, and remove it after the methodology's notice")
    .argument('<index>')
    .argument('<security>')
    .requiredOption('--reason <text>', 'why; it goes into the public notice')
    .option('--in-error-since <date>', 'it was a member by mistake from this day', dateArgument)
    .action((index: string, security: string, request: object) =>
      send(session, route`indexes/${index}/compliance/removals`, { security, ...request }),
    );
}
