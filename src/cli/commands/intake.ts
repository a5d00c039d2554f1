import type { Command } from 'commander';
import { route } from '../../client/route.js';
import type { FactKind } from '../../domain/market/input-rows.js';
import type { ImportReply, ImportView } from '../../intake/intake.dto.js';
import { asOfOption, kindArgument, knownAtOption, localFile } from '../options.js';
import { table } from '../output/formats.js';
import type { Session } from '../session.js';
import { retractCommand } from './retract.js';

export function intakeCommands(program: Command, session: Session): void {
  program.commandsGroup('Inputs:');

  program
    .command('read')
    .description('show a file as it is understood; needs no ledger')
    .addArgument(kindArgument())
    .argument('<file>')
    .action(async (kind: FactKind, path: string) => {
      const { readTable } = await import('../../intake/reading/read-table.js');
      const { rows, warnings } = await readTable(kind, localFile(path), {});
      session.warn(warnings);
      session.print(rows, { table: table(rows, [...new Set(rows.flatMap((row) => Object.keys(row)))]) });
    });

  program
    .command('import')
    .description('record the facts in some files: all of them, or none')
    .addArgument(kindArgument())
    .argument('<file...>')
    .option('--again', 'read a file even though it has been recorded before')
    .action(async (kind: FactKind, paths: string[], request: object) => {
      const files = paths.map(localFile);
      const reply = await (await session.api()).post<ImportReply>(route`imports/${kind}`, request, files);
      const { warnings, ...facts } = reply;
      session.warn(warnings);
      session.print(reply, { facts });
    });

  program
    .command('imports')
    .description('list the imports')
    .addOption(asOfOption('only those recorded by the end of this day'))
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const imports = await (await session.api()).get<ImportView[]>('imports', query);
      const columns = ['id', 'position', 'recordedAt', 'actor', 'rows', 'retracted', 'files'] as const;
      session.print(imports, { table: table(imports, columns) });
    });

  retractCommand(program, session);
}
