import type { KeyObject } from 'node:crypto';
import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { catalogCalendars, STARTING_CALENDARS } from '../../catalog/calendars.js';
import { PEOPLE_STREAM } from '../../domain/access/access-events.js';
import type { Controls } from '../../domain/access/controls.js';
import { issued } from '../../domain/access/decide-credentials.js';
import { requireAccountName } from '../../domain/access/decide-people.js';
import type { LedgerMode } from '../../domain/base/events/ledger-events.js';
import { keyAdded } from '../../domain/base/events/signing-keys.js';
import { Refusal } from '../../domain/base/refusal.js';
import { ENGINE_VERSION } from '../../domain/engine/versions.js';
import { calendarRecorded } from '../../domain/facts/calendar-definitions.js';
import { FIRST_POLICY, policyEvent } from '../../domain/workflows/governance/changes/policy.js';
import type { Caller } from '../../ledger/caller.js';
import { KeyRing } from '../../ledger/key-ring.js';
import { Ledger } from '../../ledger/ledger.js';
import type { InitReply } from './access.dto.js';
import { mint } from './secrets.js';

export class StartLedger extends Command<InitReply> {
  constructor(
    readonly caller: Caller,
    readonly mode: LedgerMode,
    /** The first account of a governed ledger. */
    readonly admin = 'admin',
    readonly controls?: Controls,
  ) {
    super();
  }
}

@CommandHandler(StartLedger)
export class StartLedgerHandler implements ICommandHandler<StartLedger> {
  constructor(
    private readonly ledger: Ledger,
    private readonly ring: KeyRing,
  ) {}

  execute(command: StartLedger): Promise<InitReply> {
    return this.ring.withNewKey((key) => this.start(command, key));
  }

  private async start({ caller, mode, admin, controls }: StartLedger, key: KeyObject): Promise<InitReply> {
    if (controls && mode === 'sandbox')
      throw new Refusal('bad-request', 'Only a governed ledger starts with controls.');
    const policy = policyEvent({
      version: 1,
      effective: caller.now.slice(0, 10),
      policy: { ...FIRST_POLICY, ...(controls && { controls }) },
      proposal: null,
    });
    const events = [
      keyAdded(key, 'The first key'),
      ...catalogCalendars(STARTING_CALENDARS).map(calendarRecorded),
      policy,
    ];
    const terms = { mode, engine: ENGINE_VERSION };
    if (mode === 'sandbox') return this.ledger.start(caller, terms, { events });

    if (caller.clockIsSet) throw new Refusal('sandbox-only', 'A governed ledger does not allow --now.');
    requireAccountName(admin);
    const { credential, entry, secret } = mint('token', admin, caller.now, { label: 'init' });
    const data = { account: admin, name: admin, roles: ['admin'] };
    const started = await this.ledger.start({ ...caller, actor: admin }, terms, {
      events: [...events, { type: 'AccountOpened', stream: PEOPLE_STREAM, data }, issued(credential)],
      secrets: [entry],
    });
    return { ...started, account: admin, token: secret, expires: credential.expires };
  }
}
