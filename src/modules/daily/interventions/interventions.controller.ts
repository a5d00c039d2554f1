import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { AsOfQuery, ReasonRequest } from '../../http/requests.js';
import { InterventionQueries } from './intervention-queries.js';
import {
  DelayRequest,
  DisruptionRequest,
  DisruptionView,
  InterventionReply,
  OverrideRequest,
  OverrideView,
} from './interventions.dto.js';
import { OverrideValue } from './override-value.js';
import { DelayPublication, RecordDisruption } from './record-disruption.js';

@ApiTags('daily')
@Controller('api')
export class InterventionsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: InterventionQueries,
  ) {}

  @Reads('overrides', 'read-ledger', 'List the overrides of closes and rates', [OverrideView])
  overrides(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<OverrideView[]> {
    return this.queries.overrides(caller, query);
  }

  @Writes('overrides', 'import', 'Propose an override, for a second person to confirm', InterventionReply)
  propose(@Who() caller: Caller, @Body() terms: OverrideRequest): Promise<InterventionReply> {
    return this.commands.execute(new OverrideValue(caller, { type: 'propose', terms: { ...terms } }));
  }

  @Writes('overrides/:id/confirmation', 'judge', "Confirm someone else's override", InterventionReply)
  confirm(@Who() caller: Caller, @Param('id') id: string): Promise<InterventionReply> {
    return this.commands.execute(new OverrideValue(caller, { type: 'confirm', id }));
  }

  @Writes('overrides/:id/withdrawal', 'judge', 'Decline an override, or withdraw one in force', InterventionReply)
  withdraw(
    @Who() caller: Caller,
    @Param('id') id: string,
    @Body() { reason }: ReasonRequest,
  ): Promise<InterventionReply> {
    return this.commands.execute(new OverrideValue(caller, { type: 'withdraw', id, reason }));
  }

  @Reads('disruptions', 'read-ledger', 'List market disruptions and delayed publications', [DisruptionView])
  disruptions(@Query() query: AsOfQuery): Promise<DisruptionView[]> {
    return this.queries.disruptions(query);
  }

  @Writes('disruptions', 'close', 'Record that a market is disrupted or closed, with a notice', InterventionReply)
  disrupt(@Who() caller: Caller, @Body() request: DisruptionRequest): Promise<InterventionReply> {
    return this.commands.execute(new RecordDisruption(caller, request));
  }

  @Writes('delays', 'close', 'Record that a publication is delayed, with a notice', InterventionReply)
  delay(@Who() caller: Caller, @Body() request: DelayRequest): Promise<InterventionReply> {
    return this.commands.execute(new DelayPublication(caller, request));
  }
}
