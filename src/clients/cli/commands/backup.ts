import { pipeline } from 'node:stream/promises';
import type { Command } from 'commander';
import { Refusal } from '../../../domain/base/refusal.js';
import type { RestoreReply } from '../../../modules/backup/backup.dto.js';
import { localFile, textOfFile } from '../options.js';
import { saveFile } from '../save-file.js';
import type { Session } from '../session.js';

const OWNER_ONLY = 0o600;

export function backupCommands(program: Command, session: Session): void {
  program
    .command('backup [file]')
    .description('write the events, bodies and vault as one stream; the signing key is not in it')
    .option('--out <file>', 'the same as naming the file (default: standard output)')
    .action(async (named: string | undefined, { out = named ?? '-' }: { out?: string }, command: Command) => {
      if (out === '-' && process.stdout.isTTY) command.error('error: name a file, or send the output to one');
      const { body } = await (await session.api()).download('backup');
      if (out === '-') return pipeline(body, process.stdout, { end: false });
      await saveFile(session, out, body, OWNER_ONLY);
    });

  program
    .command('restore <file>')
    .description('check a backup, load it into an empty folder or database, and replay it; - is standard input')
    .option('--checkpoint <file>', 'also check that it begins with what this checkpoint signed')
    .action(async (path: string, options: { checkpoint?: string }) => {
      if (session.url) throw new Refusal('bad-request', 'Restore on the server itself, with --data or DATABASE_URL.');
      const file = path === '-' ? { name: 'standard input', stream: process.stdin } : localFile(path);
      const checkpoint = options.checkpoint && (await textOfFile(options.checkpoint));
      const reply = await (
        await session.api({ create: true })
      ).post<RestoreReply>('restorations', { checkpoint }, [file]);
      const { problems, warnings, ...facts } = reply;
      session.print(reply, { facts });
      session.warn(warnings);
      if (!reply.ok) session.fail(problems.map(({ message }) => message));
    });
}
