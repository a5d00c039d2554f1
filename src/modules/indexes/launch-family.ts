import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars } from '../../catalog/calendars.js';
import { dayOfInstant } from '../../domain/base/calendar/instant.js';
import { decideLaunch } from '../../domain/engine/methodology/decide-launch.js';
import { firstUseEvents } from '../../domain/record/calendar-use.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { DraftResolver } from '../../models/draft-reader.js';
import { RecordReader } from '../../models/record-reader.js';
import type { UploadedFile } from '../http/uploads.js';
import type { LaunchReply } from './launch.dto.js';

export class LaunchFamily extends Command<LaunchReply> {
  constructor(
    readonly caller: Caller,
    readonly file: UploadedFile,
  ) {
    super();
  }
}

@CommandHandler(LaunchFamily)
export class LaunchFamilyHandler implements ICommandHandler<LaunchFamily> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly reader: DraftResolver,
  ) {}

  async execute({ caller, file }: LaunchFamily): Promise<LaunchReply> {
    await this.ledger.requireSandbox('launch; a launch there is a proposal');
    return this.ledger.transact(caller, { name: 'launch', content: file.sha256 }, async (head) => {
      const record = await this.records.at(head);
      const document = await this.reader.read(file, record, head);
      const { methodology } = document;
      const launches = decideLaunch(record.families.families(head), [document], dayOfInstant(caller.now));
      const calendars = await firstUseEvents(catalogCalendars([methodology.calendar]), record, head, [
        methodology.calendar,
      ]);
      return {
        events: [...calendars, ...launches],
        result: { id: methodology.id, indexes: methodology.indexes.length },
      };
    });
  }
}
