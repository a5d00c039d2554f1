import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { AsOfQuery, ReasonRequest } from '../../http/requests.js';
import { JudgementQueries } from './judgement-queries.js';
import { JudgementReply, JudgementRequest, JudgementView } from './judgements.dto.js';
import { RecordJudgement } from './record-judgement.js';

@ApiTags('judgements')
@Controller('api/judgements')
export class JudgementsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: JudgementQueries,
  ) {}

  @Reads('', 'read-ledger', 'List every use of discretion', [JudgementView])
  list(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<JudgementView[]> {
    return this.queries.list(caller, query);
  }

  @Writes('', 'judge', 'Record a use of discretion', JudgementReply)
  record(
    @Who() caller: Caller,
    @Body() { from = caller.now.slice(0, 10), ...terms }: JudgementRequest,
  ): Promise<JudgementReply> {
    return this.commands.execute(new RecordJudgement(caller, { type: 'record', terms: { ...terms, from } }));
  }

  @Writes(':id/confirmation', 'judge', "Confirm someone else's judgement", JudgementReply)
  confirm(@Who() caller: Caller, @Param('id') id: string): Promise<JudgementReply> {
    return this.commands.execute(new RecordJudgement(caller, { type: 'confirm', id }));
  }

  @Writes(':id/withdrawal', 'judge', 'Withdraw a judgement', JudgementReply)
  withdraw(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<JudgementReply> {
    return this.commands.execute(new RecordJudgement(caller, { type: 'withdraw', id, reason }));
  }
}
