import { Body, Controller, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { LongRunning, Reads, Writes } from '../../http/operations.js';
import { AcceptFlags } from './accept-flags.js';
import { AcceptReply, AcceptRequest, ChecksQuery, ChecksView } from './checks.dto.js';
import { CheckQueries } from './check-queries.js';

@ApiTags('daily')
@Controller('api/checks')
export class ChecksController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: CheckQueries,
  ) {}

  @Reads('', 'read-ledger', 'What looks wrong in the inputs, and which closes are held', ChecksView)
  @LongRunning()
  checks(@Who() caller: Caller, @Query() query: ChecksQuery): Promise<ChecksView> {
    return this.queries.checks(caller, query);
  }

  @Writes('acceptances', 'close', 'Accept flagged figures as right, with a reason', AcceptReply)
  @LongRunning()
  accept(@Who() caller: Caller, @Body() request: AcceptRequest): Promise<AcceptReply> {
    return this.commands.execute(new AcceptFlags(caller, request));
  }
}
