import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { LateFactWatch } from '../../models/late-fact-watch.js';
import { MarketGuard } from '../../models/market-guard.js';
import { RecordReader } from '../../models/record-reader.js';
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
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly importer: Importer,
    private readonly markets: MarketGuard,
    private readonly watch: LateFactWatch,
  ) {}

  execute({ caller, order }: ImportFacts): Promise<ImportReply> {
    const content = { ...order, files: order.files.map(({ sha256 }) => sha256) };
    let read: ReadImport | undefined;
    return this.ledger.transact(caller, { name: 'import', content }, async (head) => {
      const { facts } = await this.records.at(head);
      read ??= await this.importer.read(caller, facts, head, order);
      const { summary, ...decision } = await this.importer.decide(caller, facts, head, read);
      const reads = [...decision.reads, ...(await this.markets.check(head, decision.events, decision.batchBodies))];
      const late = await this.watch.inspect(caller, head, [decision], order);
      return {
        events: [...decision.events, ...late.events],
        bodies: decision.bodies,
        reads: [...reads, ...late.reads],
        result: { ...summary, case: late.cases[0] },
      };
    });
  }
}
