import { Refusal } from '../../domain/base/refusal.js';
import { hasDatabase, type LedgerLocation, locateLedger } from '../../ledger/database/location.js';
import type { Application } from '../../modules/app/application.js';
import type { Service, ServiceSettings } from '../../modules/app/service.js';
import type { ErrorBody } from '../../modules/http/protocol.js';
import type { Settings } from '../../modules/runtime/settings.js';
import type { ApiClient } from '../api/api-client.js';
import { type Format, type Presentation, printable, render } from './output/formats.js';
import { ProgressBar } from './output/progress-bar.js';

export const EXIT = { done: 0, refused: 1, usage: 2 } as const;

export interface GlobalOptions {
  readonly data?: string;
  readonly url?: string;
  readonly token?: string;
  readonly format: Format;
  readonly as?: string;
  readonly now?: string;
  readonly idempotencyKey?: string;
}

/** One run of the command line: its way to the API, and its output. Nothing heavy loads until a command needs it. */
export class Session {
  exitStatus: number = EXIT.done;
  private application?: Application;
  private running?: Service;
  private isSandbox = false;
  private readonly progress = new ProgressBar(process.stderr);

  constructor(private readonly globals: () => GlobalOptions) {}

  get hasService(): boolean {
    return this.application !== undefined;
  }

  get format(): Format {
    return this.globals().format;
  }

  /** The server that was named, if one was. `--data` on the command line outranks one in the environment. */
  get url(): string | undefined {
    const { url, data } = this.globals();
    return url ?? (data === undefined ? process.env.INDEXLEDGER_URL || undefined : undefined);
  }

  /** The service, in this process. Only a command that may start a ledger makes a database where there is none. */
  async open({ create = false } = {}): Promise<Application> {
    if (this.application) return this.application;
    const location = this.locate({ create });
    const { leaseDatabase } = await import('../../ledger/database/embedded/lease.js');
    // PostgreSQL starts in its own process while this one loads the framework.
    const [lease, { Application }] = await Promise.all([
      leaseDatabase(location),
      import('../../modules/app/application.js'),
    ]);
    return (this.application = await Application.start({ lease, dataFolder: location.dataFolder }));
  }

  /** The same as a service that stays up. `defaults` give way to the environment, and `fixed` settings do not. */
  async service(
    role: ServiceSettings['role'],
    { defaults = {}, fixed = {} }: { defaults?: NodeJS.ProcessEnv; fixed?: Partial<Settings> } = {},
  ): Promise<Service> {
    const { readSettings } = await import('../../modules/runtime/read-settings.js');
    const { settings, warnings } = readSettings({ ...defaults, ...process.env });
    const location = this.locate({ create: role === 'server' });
    const { leaseDatabase } = await import('../../ledger/database/embedded/lease.js');
    const [lease, { Service }] = await Promise.all([leaseDatabase(location), import('../../modules/app/service.js')]);
    const service = await Service.start({ lease, ...location, settings: { ...settings, ...fixed }, role });
    for (const warning of warnings) service.log.warn(warning);
    this.application = service.application;
    return (this.running = service);
  }

  locate({ create }: { create: boolean }): LedgerLocation {
    const location = locateLedger(this.globals().data, process.env);
    if (create || hasDatabase(location)) return location;
    throw new Refusal('no-ledger', `There is no ledger in ${location.dataFolder}. Start one with init, run or demo.`);
  }

  async api({ create = false } = {}): Promise<ApiClient> {
    const { token = process.env.INDEXLEDGER_TOKEN || undefined, as, now, idempotencyKey } = this.globals();
    const transport = this.url
      ? (await import('../api/network-transport.js')).networkTransport(this.url)
      : (await this.open({ create })).transport;
    const { ApiClient } = await import('../api/api-client.js');
    return new ApiClient(transport, {
      token,
      as,
      now,
      idempotencyKey,
      onProgress: process.stderr.isTTY ? (task, done, total) => this.progress.show(task, done, total) : undefined,
      onMode: (mode) => (this.isSandbox = mode === 'sandbox'),
    });
  }

  async get<Reply>(path: string, query?: object): Promise<Reply> {
    return (await this.api()).get<Reply>(path, query);
  }

  async post<Reply>(...request: Parameters<ApiClient['post']>): Promise<Reply> {
    const reply = await (await this.api()).post<Reply>(...request);
    const { approval } = (reply ?? {}) as { approval?: string };
    if (approval)
      this.note(`It waits for a second person: approvals show ${approval}, then approvals confirm ${approval}`);
    return reply;
  }

  /** Prints a result: as it is for JSON, and otherwise as `presentation` says. */
  print(result: unknown, presentation: Presentation): void {
    this.write(render(this.format, result, presentation));
    if (this.isSandbox && this.format === 'table' && process.stdout.isTTY)
      this.note('(sandbox: not an official record)');
  }

  showProgress(task: string, done: number, total: number): void {
    if (process.stderr.isTTY) this.progress.show(task, done, total);
  }

  write(text: string | Uint8Array): void {
    this.progress.clear();
    process.stdout.write(text);
  }

  note(message: string): void {
    this.progress.clear();
    process.stderr.write(`${message.split('\n').map(printable).join('\n')}\n`);
  }

  warn(warnings: readonly string[]): void {
    for (const warning of warnings) this.note(`Warning: ${warning}`);
  }

  /** For a check that ran and failed: the result is still printed, and the exit status says so. */
  fail(messages: readonly string[]): void {
    for (const message of messages) this.note(message);
    this.exitStatus = EXIT.refused;
  }

  reportFailure(error: Error & Partial<Pick<ErrorBody, 'code'>>): void {
    this.note(`Error: ${error.message || error.code || error.name}`);
  }

  async close(): Promise<void> {
    this.progress.clear();
    await (this.running ?? this.application)?.close();
  }
}
