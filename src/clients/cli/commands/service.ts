import { once } from 'node:events';
import { type Command, Option } from 'commander';
import { Refusal } from '../../../domain/base/refusal.js';
import type { InitReply } from '../../../modules/access/access.dto.js';
import type { Service } from '../../../modules/app/service.js';
import type { DemoReply } from '../../../modules/demo/demo.controller.js';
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

async function listen(session: Session, { application }: Service, { port, host }: ServeOptions): Promise<string> {
  const address = await application.listen(port, host).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EADDRINUSE'
      ? new Refusal('already-exists', `Port ${port} is in use. Choose another with --port.`)
      : error;
  });
  session.write(`Listening on ${address}\n`);
  return address;
}

/** Works until the process is told to end. A second signal of the same kind ends it at once. */
async function stayUp(service: Service, announce: () => Promise<void>): Promise<void> {
  const ended = Promise.race([once(process, 'SIGINT'), once(process, 'SIGTERM')]);
  await announce();
  service.work();
  if (!(await Promise.race([ended, service.lost]))) {
    throw new Refusal('unavailable', 'The embedded PostgreSQL has stopped. See postgres.log in the data folder.');
  }
}

function serve(session: Session, service: Service, options: ServeOptions): Promise<void> {
  return stayUp(service, async () => {
    const address = await listen(session, service, options);
    if (process.stderr.isTTY)
      session.note(
        `Open that address for the console. The API is described at ${address}/api/openapi.json. Ctrl+C stops it.`,
      );
  });
}

export function workerCommand(program: Command, session: Session): void {
  program
    .command('worker')
    .description('take jobs, and with KAFKA_BROKERS also relay and consume, without serving the API')
    .option('--port <n>', 'answer /health, /ready and /metrics on this port', countArgument)
    .option('--host <address>', 'the address to listen on', '127.0.0.1')
    .action(async ({ port, host }: Partial<ServeOptions> & { host: string }) => {
      const service = await session.service('worker');
      await stayUp(service, async () => {
        if (port !== undefined) await listen(session, service, { port, host });
        session.write('Working\n');
      });
    });
}

export function serviceCommands(program: Command, session: Session): void {
  program.commandsGroup('Starting:');

  withAddress(program.command('demo'))
    .description('build the demo sandbox, an invented world market, and serve it')
    .option('--no-serve', 'only build it')
    .action(async (options: ServeOptions & { serve: boolean }) => {
      const defaults = { INDEXLEDGER_LOG_LEVEL: 'warn' };
      const service = options.serve && !session.url ? await session.service('server', { defaults }) : undefined;
      const reply = await (await session.api({ create: true })).post<DemoReply>('demo');
      const { families, indexes, through, position } = reply;
      session.print(reply, { facts: { families, indexes, through, position } });
      if (service) await serve(session, service, options);
    });

  program
    .command('init')
    .description('start a ledger')
    .option('--sandbox', 'start a sandbox, for trying things, and not a governed ledger')
    .option('--admin <account>', "the name of a governed ledger's first account (default: admin)")
    .addOption(new Option('--controls <level>', 'start with every control on').choices(['strict']).conflicts('sandbox'))
    .action(async (request: object) => {
      const reply = await (await session.api({ create: true })).post<InitReply>('ledger', request);
      session.print(reply, { facts: { ...reply } });
      if (reply.token) session.note('Keep the token: it is not shown again. Set a password with account password.');
    });

  withAddress(program.command('serve'))
    .description('serve the console and the REST API, and do what a worker does')
    .action(async (options: ServeOptions) => serve(session, await session.service('server'), options));
}
