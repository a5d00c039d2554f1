import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars } from '../catalog/calendars.js';
import { dayOfInstant } from '../domain/calendar/instant.js';
import { calendarEvents } from '../domain/methodology/adoption.js';
import { decideLaunch } from '../domain/methodology/decide-launch.js';
import type { UploadedFile } from '../http/uploads.js';
import type { Caller } from '../ledger/caller.js';
import { Ledger } from '../ledger/ledger.js';
import { Records } from '../ledger/records.js';
import type { LaunchReply } from './commands.dto.js';
import { MethodologyReader } from './methodology-reader.js';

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
    private readonly records: Records,
    private readonly reader: MethodologyReader,
  ) {}

  async execute({ caller, file }: LaunchFamily): Promise<LaunchReply> {
    await this.ledger.requireSandbox('launch; a launch there is a proposal');
    return this.ledger.transact(caller, { name: 'launch', content: file.sha256 }, async (head) => {
      const { book, families } = await this.records.at(head);
      const methodology = await this.reader.read(file, book, head);
      const launches = decideLaunch(families.families(head), [methodology], dayOfInstant(caller.now));
      return {
        events: [...calendarEvents(catalogCalendars(), book.calendarDefinitions), ...launches],
        result: { id: methodology.id, indexes: methodology.indexes.length },
      };
    });
  }
}
