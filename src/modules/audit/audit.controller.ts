import { Body, Controller, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Who } from '../http/caller.js';
import { EventQueries } from './log/event-queries.js';
import { EventsQuery, EventView } from './log/log.dto.js';
import { RebuildProjections } from './rebuild-projections.js';
import { RebuildReply, VerifyReply, VerifyRequest } from './verification/verification.dto.js';
import { LedgerVerifier } from './verification/ledger-verifier.js';
import { Reads, Computes, Writes, LongRunning } from '../http/operations.js';

@ApiTags('audit')
@Controller('api')
export class AuditController {
  constructor(
    private readonly commands: CommandBus,
    private readonly log: EventQueries,
    private readonly verifier: LedgerVerifier,
  ) {}

  @Reads('events', 'read-ledger', 'List events, oldest first', [EventView])
  events(@Query() query: EventsQuery): Promise<EventView[]> {
    return this.log.list(query);
  }

  @Computes(
    'verifications',
    'read-ledger',
    'Check every hash, and calculate every publication again from the inputs alone',
    VerifyReply,
  )
  @LongRunning()
  verify(@Who() caller: Caller, @Body() { checkpoint }: VerifyRequest): Promise<VerifyReply> {
    return this.verifier.verify(caller, checkpoint);
  }

  @Writes('rebuilds', 'rebuild', 'Drop the projections and snapshots, and make them again', RebuildReply, {
    status: 200,
  })
  @LongRunning()
  rebuild(@Who() caller: Caller): Promise<RebuildReply> {
    return this.commands.execute(new RebuildProjections(caller));
  }
}
