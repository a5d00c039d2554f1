import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars } from '../../../catalog/calendars.js';
import type { Day } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { decideLaunch } from '../../../domain/engine/methodology/decide-launch.js';
import { FACT_KINDS } from '../../../domain/facts/input-rows.js';
import { firstUseEvents } from '../../../domain/record/calendar-use.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { DraftResolver } from '../../../models/draft-reader.js';
import { FactRecorder, FactTransaction } from '../../../models/fact-recorder.js';
import { RecordReader } from '../../../models/record-reader.js';
import { StartLedger } from '../../access/start-ledger.js';
import type { UploadedFile } from '../../http/uploads.js';
import { type DecidedImport, Importer } from '../../intake/importer.js';
import { CloseDays, requireNotFuture } from './close-days.js';
import type { RunReply } from './closing.dto.js';
import { roleOfFile } from './run-files.js';

/** A sandbox's shortcut: imports and launches a folder's files as one batch, and then closes. */
export class RunFolder extends Command<RunReply> {
  constructor(
    readonly caller: Caller,
    readonly files: readonly UploadedFile[],
    readonly through?: Day,
  ) {
    super();
  }
}

@CommandHandler(RunFolder)
export class RunFolderHandler implements ICommandHandler<RunFolder> {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
    private readonly recorder: FactRecorder,
    private readonly records: RecordReader,
    private readonly importer: Importer,
    private readonly reader: DraftResolver,
  ) {}

  async execute(command: RunFolder): Promise<RunReply> {
    const { caller, files, through } = command;
    requireNotFuture(through, caller);
    const stray = files.find(({ name }) => !roleOfFile(name));
    if (stray) throw new Refusal('bad-request', `${stray.name} is named neither for a kind of input nor *.yaml.`);
    if (!(await this.ledger.findIdentity())) await this.commands.execute(new StartLedger(caller, 'sandbox'));
    await this.ledger.requireSandbox('run');

    const intent = { name: 'run', content: files.map(({ name, sha256 }) => [roleOfFile(name), sha256]) };
    const { imports, launched } = await this.recorder.transact(caller, intent, (head) => this.load(command, head));
    const idempotencyKey = caller.idempotencyKey && `${caller.idempotencyKey}/close`;
    const close = await this.commands.execute(new CloseDays({ ...caller, idempotencyKey }, through));
    return {
      ...close,
      imports,
      launched,
      warnings: [...imports.flatMap(({ warnings }) => warnings), ...close.warnings],
    };
  }

  private async load(
    { caller, files }: RunFolder,
    head: number,
  ): Promise<FactTransaction<Pick<RunReply, 'imports' | 'launched'>>> {
    const record = await this.records.at(head);
    let [facts, position] = [record.facts, head];
    const decided: DecidedImport[] = [];
    for (const kind of FACT_KINDS) {
      const order = { kind, files: files.filter(({ name }) => roleOfFile(name) === kind), options: {}, again: false };
      if (order.files.length === 0) continue;
      const outcome = await this.importer.decide(
        caller,
        facts,
        position,
        await this.importer.read(caller, facts, position, order),
      );
      decided.push(outcome);
      facts = facts.supposing(position, outcome.events, outcome.bodies);
      position += outcome.events.length;
    }

    const documents = [];
    for (const file of files.filter(({ name }) => roleOfFile(name) === 'methodology')) {
      documents.push(await this.reader.read(file, record.over(facts), position));
    }
    const launches = decideLaunch(record.families.families(head), documents, dayOfInstant(caller.now));
    const named = launches.map(({ data }) => data.methodology.calendar);
    const calendars = await firstUseEvents(catalogCalendars(named), record.over(facts), position, named);
    return {
      facts: decided,
      events: [...calendars, ...launches],
      bodies: decided.flatMap(({ stored }) => stored),
      result: (cases) => ({
        imports: decided.map(({ summary }, i) => ({ ...summary, case: cases[i] })),
        launched: launches.map(({ data }) => data.family),
      }),
    };
  }
}
