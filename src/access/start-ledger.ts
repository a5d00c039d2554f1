import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars } from '../catalog/calendars.js';
import type { LedgerMode } from '../domain/events/ledger-events.js';
import { calendarEvents } from '../domain/methodology/adoption.js';
import { Refusal } from '../domain/refusal.js';
import type { Caller } from '../ledger/caller.js';
import { Ledger, type LedgerIdentity, type Reply } from '../ledger/ledger.js';

export class StartLedger extends Command<Reply<LedgerIdentity>> {
  constructor(
    readonly caller: Caller,
    readonly mode: LedgerMode,
  ) {
    super();
  }
}

@CommandHandler(StartLedger)
export class StartLedgerHandler implements ICommandHandler<StartLedger> {
  constructor(private readonly ledger: Ledger) {}

  execute({ caller, mode }: StartLedger): Promise<Reply<LedgerIdentity>> {
    if (mode === 'governed' && caller.clockIsSet) {
      throw new Refusal('sandbox-only', 'A governed ledger does not allow --now.');
    }
    return this.ledger.start(caller, mode, { events: calendarEvents(catalogCalendars(), new Map()) });
  }
}
