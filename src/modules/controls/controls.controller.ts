import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../ledger/caller.js';
import { Who } from '../http/caller.js';
import { LongRunning, Reads, Writes } from '../http/operations.js';
import { RecordReply } from '../http/replies.js';
import { AsOfQuery, KnownAtQuery, ReasonRequest } from '../http/requests.js';
import { ControlQueries } from './control-queries.js';
import {
  ApprovalView,
  ConfirmationReply,
  ControlsQuery,
  ControlsReportView,
  GrantRequest,
  GrantView,
} from './controls.dto.js';
import { Entitle } from './entitle.js';
import { SettleApproval } from './settle-approval.js';

@ApiTags('controls')
@Controller('api')
export class ControlsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: ControlQueries,
  ) {}

  @Reads('approvals', 'read-ledger', 'List all that waits for a second person', [ApprovalView])
  waiting(@Who() caller: Caller, @Query() query: KnownAtQuery): Promise<ApprovalView[]> {
    return this.queries.waiting(caller, query);
  }

  @Writes('approvals/:id/confirmation', 'confirm', 'Confirm what waits, as the second person', ConfirmationReply)
  @LongRunning()
  confirm(@Who() caller: Caller, @Param('id') id: string): Promise<ConfirmationReply> {
    return this.commands.execute(new SettleApproval(caller, id));
  }

  @Writes('approvals/:id/refusal', 'confirm', 'Decline what waits, or take it back', ConfirmationReply)
  decline(
    @Who() caller: Caller,
    @Param('id') id: string,
    @Body() { reason }: ReasonRequest,
  ): Promise<ConfirmationReply> {
    return this.commands.execute(new SettleApproval(caller, id, reason));
  }

  @Reads(
    'controls-report',
    'read-ledger',
    "A period's interventions, who made and confirmed each, and the exceptions",
    ControlsReportView,
  )
  @LongRunning()
  report(@Who() caller: Caller, @Query() query: ControlsQuery): Promise<ControlsReportView> {
    return this.queries.report(caller, query);
  }

  @Reads('entitlements', 'read-published', 'List the entitlements; a subscriber sees its own', [GrantView])
  grants(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<GrantView[]> {
    return this.queries.grants(caller, query);
  }

  @Writes('entitlements', 'manage-people', 'Entitle an account to products of an index', RecordReply)
  grant(
    @Who() caller: Caller,
    @Body() { from = caller.now.slice(0, 10), ...terms }: GrantRequest,
  ): Promise<RecordReply> {
    return this.commands.execute(new Entitle(caller, { type: 'grant', from, ...terms }));
  }

  @Writes('entitlements/:id/revocation', 'manage-people', 'End an entitlement at once', RecordReply)
  revoke(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<RecordReply> {
    return this.commands.execute(new Entitle(caller, { type: 'revoke', id, reason }));
  }
}
