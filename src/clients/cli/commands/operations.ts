import type { Command } from 'commander';
import type { Session } from '../session.js';
import { backupCommands } from './backup.js';
import { databaseCommand } from './database.js';
import { intradayCommand } from './intraday.js';
import { jobCommands } from './jobs.js';
import { workerCommand } from './service.js';

export function operationCommands(program: Command, session: Session): void {
  program.commandsGroup('Operations:');
  workerCommand(program, session);
  jobCommands(program, session);
  intradayCommand(program, session);
  backupCommands(program, session);
  databaseCommand(program, session);
}
