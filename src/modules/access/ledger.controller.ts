import { Body, Controller } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { STRICT_CONTROLS } from '../../domain/access/controls.js';
import { dayOfInstant } from '../../domain/base/calendar/instant.js';
import type { Caller } from '../../ledger/caller.js';
import { Ledger } from '../../ledger/ledger.js';
import { RecordReader } from '../../models/record-reader.js';
import { Who } from '../http/caller.js';
import { Reads, Writes } from '../http/operations.js';
import { InitReply, InitRequest, LedgerView } from './access.dto.js';
import { StartLedger } from './start-ledger.js';

@ApiTags('ledger')
@Controller('api/ledger')
export class LedgerController {
  constructor(
    private readonly commands: CommandBus,
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  @Writes('', { orNoLedgerYet: 'rebuild' }, "Start a ledger: only from the server's own command line", InitReply)
  init(@Who() caller: Caller, @Body() { sandbox, admin, controls }: InitRequest): Promise<InitReply> {
    return this.commands.execute(
      new StartLedger(caller, sandbox ? 'sandbox' : 'governed', admin, controls && STRICT_CONTROLS),
    );
  }

  @Reads('', 'read-published', 'Say which ledger this is, and where it ends', LedgerView)
  async show(@Who() { now }: Caller): Promise<LedgerView> {
    const position = await this.ledger.resolve();
    const engine = (await this.records.engines(position)).on(dayOfInstant(now)).version;
    return { ...(await this.ledger.identity()), engine, position };
  }
}
