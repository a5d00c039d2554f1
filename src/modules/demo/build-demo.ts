import { Command, CommandBus, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { formatDay } from '../../domain/base/calendar/day.js';
import { dayOfInstant, parseInstant } from '../../domain/base/calendar/instant.js';
import { invariant } from '../../domain/base/invariant.js';
import { Refusal } from '../../domain/base/refusal.js';
import type { Caller } from '../../ledger/caller.js';
import { EventStore } from '../../ledger/event-store.js';
import { Ledger } from '../../ledger/ledger.js';
import { RecordReader } from '../../models/record-reader.js';
import { RunFolder } from '../daily/closing/run-folder.js';
import type { UploadedFile } from '../http/uploads.js';
import type { DemoReply } from './demo.controller.js';
import { alignmentEpisode } from './episodes/alignment-episode.js';
import { casesEpisode } from './episodes/cases-episode.js';
import { catalogEpisode } from './episodes/catalog-episode.js';
import { DemoFiles } from './episodes/demo-files.js';
import { governanceEpisode } from './episodes/governance-episode.js';
import { operationsEpisode } from './episodes/operations-episode.js';
import type { DemoRow } from './market/period.js';
import { DEMO_METHODOLOGIES, demoMarket, LAST_DAY } from './market/world.js';

const DEMO_STREAM = 'demo';

/** The episodes read only the last weeks' prices. Holding the other rows would slow every garbage collection. */
function writeMarket(files: DemoFiles): { inputs: UploadedFile[]; lastPrices: DemoRow[] } {
  const market = demoMarket();
  const since = formatDay(LAST_DAY - 40);
  return {
    inputs: Object.entries(market).map(([kind, rows]) => files.csv(`${kind}.csv`, rows)),
    lastPrices: market.prices!.filter(({ date }) => String(date) >= since),
  };
}

/** Builds the demo in a new sandbox. Where it has been built already, it only reports on it. */
export class BuildDemo extends Command<DemoReply> {
  constructor(readonly caller: Caller) {
    super();
  }
}

@CommandHandler(BuildDemo)
export class BuildDemoHandler implements ICommandHandler<BuildDemo> {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
    private readonly store: EventStore,
    private readonly records: RecordReader,
  ) {}

  async execute({ caller }: BuildDemo): Promise<DemoReply> {
    if ((await this.store.read({ stream: DEMO_STREAM })).length === 0) await this.build(caller);
    const position = await this.ledger.resolve();
    const families = (await this.records.families(position)).families(position);
    return {
      position,
      families: families.map(({ id }) => id),
      indexes: families.reduce((count, { latest }) => count + latest.methodology.indexes.length, 0),
      through: formatDay(LAST_DAY),
    };
  }

  private async build({ now, progress }: Caller): Promise<void> {
    if (await this.ledger.findIdentity()) {
      const remedy = 'Give the demo a folder of its own with --data.';
      throw new Refusal('ledger-exists', `There is a ledger here that is not a finished demo. ${remedy}`);
    }
    const operator = {
      actor: 'operator',
      now: parseInstant(`${formatDay(LAST_DAY)}T23:00Z`),
      clockIsSet: true,
      progress,
    };
    const files = new DemoFiles();
    try {
      const { inputs, lastPrices } = writeMarket(files);
      const documents = Object.entries(DEMO_METHODOLOGIES).map(([name, text]) => files.text(name, text));
      await alignmentEpisode(this.commands, operator, files, inputs);
      await this.commands.execute(new RunFolder(operator, documents, LAST_DAY - 1));
      const { families } = await operationsEpisode(this.commands, operator, lastPrices);
      const stopped = families.find(({ status }) => status !== 'closed');
      invariant(!stopped, `the demo closes every day, but ${stopped?.family} stopped: ${stopped?.reason}`);
      await casesEpisode(this.commands, operator, files, lastPrices);
      await governanceEpisode(this.commands, operator, files, dayOfInstant(now));
      await catalogEpisode(this.commands, operator, files);
    } finally {
      files.discard();
    }
    await this.ledger.transact(operator, { name: 'demo', content: null }, () =>
      Promise.resolve({ events: [{ type: 'DemoBuilt', stream: DEMO_STREAM, data: {} }], result: {} }),
    );
  }
}
