import { Body, Controller, Get, HttpCode, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Requires, Who } from '../http/caller.js';
import { ListEvents } from './log/list-events.js';
import { EventsQuery, EventView } from './log/log.dto.js';
import { RebuildProjections } from './rebuild-projections.js';
import { RebuildReply, VerifyReply, VerifyRequest } from './verification/verification.dto.js';
import { VerifyLedger } from './verification/verify-ledger.js';

@ApiTags('audit')
@Controller('api')
export class AuditController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Get('events')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'List events, oldest first' })
  @ApiOkResponse({ type: [EventView] })
  events(@Query() query: EventsQuery): Promise<EventView[]> {
    return this.queries.execute(new ListEvents(query));
  }

  @Post('verifications')
  @HttpCode(200)
  @Requires('read-ledger')
  @ApiOperation({ summary: 'Check every hash, and calculate every publication again from the inputs alone' })
  @ApiOkResponse({ type: VerifyReply })
  verify(@Who() caller: Caller, @Body() { checkpoint }: VerifyRequest): Promise<VerifyReply> {
    return this.queries.execute(new VerifyLedger(caller, checkpoint));
  }

  @Post('rebuilds')
  @HttpCode(200)
  @Requires('rebuild')
  @ApiOperation({ summary: 'Drop the projections and snapshots, and make them again' })
  @ApiOkResponse({ type: RebuildReply })
  rebuild(@Who() caller: Caller): Promise<RebuildReply> {
    return this.commands.execute(new RebuildProjections(caller));
  }
}
