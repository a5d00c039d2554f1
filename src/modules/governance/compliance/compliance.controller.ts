import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { LongRunning, Reads, Writes } from '../../http/operations.js';
import { RecordReply } from '../../http/replies.js';
import { AsOfQuery } from '../../http/requests.js';
import { ComplianceReader } from './compliance-reader.js';
import { ComplianceView, ExceptionRequest, RemovalRequest } from './compliance.dto.js';
import { RuleOnCompliance } from './rule-on-compliance.js';

@ApiTags('compliance')
@Controller('api/indexes/:id/compliance')
export class ComplianceController {
  constructor(
    private readonly commands: CommandBus,
    private readonly compliance: ComplianceReader,
  ) {}

  @Reads('', 'read-ledger', "A screened index's report to its supervisory board", ComplianceView)
  @LongRunning()
  report(@Param('id') id: string, @Query() query: AsOfQuery): Promise<ComplianceView> {
    return this.compliance.report(id, query);
  }

  @Writes('exceptions', 'keep-records', "Record the supervisory board's exception to a screen", RecordReply)
  except(@Who() caller: Caller, @Param('id') id: string, @Body() request: ExceptionRequest): Promise<RecordReply> {
    return this.commands.execute(new RuleOnCompliance(caller, id, { type: 'exception', ...request }));
  }

  @Writes('removals', 'remove-member', 'Announce that a member does not comply, and remove it', RecordReply)
  remove(@Who() caller: Caller, @Param('id') id: string, @Body() request: RemovalRequest): Promise<RecordReply> {
    return this.commands.execute(new RuleOnCompliance(caller, id, { type: 'removal', ...request }));
  }
}
