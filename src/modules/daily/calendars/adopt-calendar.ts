import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars } from '../../../catalog/calendars.js';
import { CALENDAR_USE_STREAMS } from '../../../domain/record/calendar-use.js';
import { publicationStream } from '../../../domain/record/publication.js';
import { decideCalendarAdoption } from '../../../domain/workflows/interventions/calendar-adoption.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { LateFactWatch } from '../../../models/late-fact-watch.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { CalendarAdoptionReply } from './calendars.dto.js';

export class AdoptCalendar extends Command<CalendarAdoptionReply> {
  constructor(
    readonly caller: Caller,
    readonly terms: { readonly calendar: string; readonly reason: string },
  ) {
    super();
  }
}

@CommandHandler(AdoptCalendar)
export class AdoptCalendarHandler implements ICommandHandler<AdoptCalendar> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly watch: LateFactWatch,
  ) {}

  execute({ caller, terms }: AdoptCalendar): Promise<CalendarAdoptionReply> {
    return this.ledger.transact(caller, { name: 'adopt-calendar', content: terms }, async (head) => {
      const record = await this.records.at(head);
      const { event, facts } = await decideCalendarAdoption(catalogCalendars(), record, head, terms);
      const { case: opened, reads = [], ...decision } = await this.watch.along(caller, head, facts, [event]);
      // Which days need rows depends on how far each family is published, even where none does.
      const published = record.families.families(head).map(({ id }) => publicationStream(id));
      return {
        ...decision,
        reads: [...reads, ...published, ...CALENDAR_USE_STREAMS],
        result: { id: event.data.id, rows: facts.tally.added + facts.tally.corrected, import: facts.id, case: opened },
      };
    });
  }
}
