import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars } from '../../../catalog/calendars.js';
import { decideCalendarAdoption } from '../../../domain/workflows/interventions/calendar-adoption.js';
import type { Caller } from '../../../ledger/caller.js';
import { FactRecorder } from '../../../models/fact-recorder.js';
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
    private readonly recorder: FactRecorder,
    private readonly records: RecordReader,
  ) {}

  execute({ caller, terms }: AdoptCalendar): Promise<CalendarAdoptionReply> {
    return this.recorder.transact(caller, { name: 'adopt-calendar', content: terms }, async (head) => {
      const record = await this.records.at(head);
      const { event, facts } = await decideCalendarAdoption(catalogCalendars(), record, head, terms);
      const made = { id: event.data.id, rows: facts.tally.added + facts.tally.corrected, import: facts.id };
      const control = {
        name: 'confirmImports',
        what: `Adopt the catalog's ${event.data.id}: ${terms.reason}`,
      } as const;
      return { facts: [facts], events: [event], control, result: ([late]) => ({ ...made, case: late }) };
    });
  }
}
