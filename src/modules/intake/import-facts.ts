import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../ledger/caller.js';
import { ignoringReads } from '../../ledger/read-streams.js';
import { FactRecorder } from '../../models/fact-recorder.js';
import { MARKET_DATA_STREAMS, RecordReader } from '../../models/record-reader.js';
import { Importer, type ImportOrder, type ReadImport } from './importer.js';
import type { ImportReply } from './intake.dto.js';

export class ImportFacts extends Command<ImportReply> {
  constructor(
    readonly caller: Caller,
    readonly order: ImportOrder,
  ) {
    super();
  }
}

@CommandHandler(ImportFacts)
export class ImportFactsHandler implements ICommandHandler<ImportFacts> {
  constructor(
    private readonly recorder: FactRecorder,
    private readonly records: RecordReader,
    private readonly importer: Importer,
  ) {}

  execute({ caller, order }: ImportFacts): Promise<ImportReply> {
    const content = { ...order, files: order.files.map(({ sha256 }) => sha256) };
    let read: ReadImport | undefined;
    return this.recorder.transact(caller, { name: 'import', content }, async (head) => {
      const { facts } = await ignoringReads(() => this.records.at(head), MARKET_DATA_STREAMS);
      read ??= await this.importer.read(caller, facts, head, order);
      const decided = await this.importer.decide(caller, facts, head, read);
      return {
        facts: [decided],
        bodies: decided.stored,
        files: { listed: read.files, parts: decided.stored },
        whileHeld: { id: null, rows: 0 },
        case: order.case,
        streamed: order.streamed,
        result: ([late]) => ({ ...decided.summary, case: late }),
      };
    });
  }
}
