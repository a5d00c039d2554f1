import { once } from 'node:events';
import type { Command } from 'commander';
import type { InitReply } from '../../access/access.dto.js';
import type { DemoReply } from '../../demo/demo.controller.js';
import { Refusal } from '../../domain/refusal.js';
import { countArgument } from '../options.js';
import type { Session } from '../session.js';

interface ServeOptions {
  readonly port: number;
  readonly host: string;
}

function withAddress(command: Command): Command {
  return command
    .option('--port <n>', 'the port; 0 takes any free one', countArgument, 3000)
    .option('--host <address>', 'the address to listen on', '127.0.0.1');
}

/** Serves until the process is told to end. */
async function serve(session: Session, { port, host }: ServeOptions): Promise<void> {
  const application = await session.open({ create: true });
  const ended = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  const address = await application.listen(port, host).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE'
      ? new Refusal('already-exists', `Port ${port} is in use. Choose another with --port.`)
      : error;
  });
  session.write(`Listening on ${address}\n`);
  session.note(`The API is described at ${address}/api/openapi.json. Press Ctrl+C to stop.`);
  await ended;
}

export function serviceCommands(program: Command, session: Session): void {
  program.commandsGroup('Starting:');

  withAddress(program.command('demo'))
    .description('build the demo sandbox, an invented world market, and serve it')
    .option('--no-serve', 'only build it')
    .action(async (options: ServeOptions & { serve: boolean }) => {
      const reply = await (await session.api({ create: true })).post<DemoReply>('demo');
      const { families, indexes, through, position } = reply;
      session.print(reply, { facts: { families, indexes, through, position } });
      if (options.serve && !session.url) await serve(session, options);
    });

  program
    .command('init')
    .description('start a ledger')
    .option('--sandbox', 'start a sandbox, for trying things, and not a governed ledger')
    .option('--admin <account>', "the name of a governed ledger's first account (default: admin)")
    .action(async (request: object) => {
      const reply = await (await session.api({ create: true })).post<InitReply>('ledger', request);
      session.print(reply, { facts: { ...reply } });
      if (reply.token) session.note('Keep the token: it is not shown again. Set a password with account password.');
    });

  withAddress(program.command('serve'))
    .description('serve the REST API')
    .action((options: ServeOptions) => serve(session, options));
}
