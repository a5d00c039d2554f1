import type { Command } from 'commander';
import type { ImportView } from '../../../modules/intake/intake.dto.js';
import { asOfOption, knownAtOption } from '../options.js';
import { table } from '../output/formats.js';
import { describeOptions } from '../reading-options.js';
import type { Session } from '../session.js';
import { importCommand } from './import.js';
import { profileCommands } from './profile.js';
import { readCommand } from './read.js';
import { retractCommand } from './retract.js';

export function intakeCommands(program: Command, session: Session): void {
  program.commandsGroup('Inputs:');

  readCommand(program, session);
  importCommand(program, session);
  profileCommands(program, session);

  program
    .command('imports')
    .description('list the imports')
    .addOption(asOfOption('only those recorded by the end of this day'))
    .addOption(knownAtOption())
    .action(async (query: object) => {
      const imports = await session.get<ImportView[]>('imports', query);
      const options = { name: 'options', value: (view: ImportView) => describeOptions(view.options) };
      const columns = ['id', 'position', 'recordedAt', 'actor', 'rows', 'retracted', 'files', options] as const;
      session.print(imports, { table: table(imports, columns) });
    });

  retractCommand(program, session);
}
