import { Body, Controller, Param } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiBody, ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { LongRunning, Writes } from '../../http/operations.js';
import { ReasonRequest } from '../../http/requests.js';
import { AdvanceChange } from './advance-change.js';
import {
  OpinionRequest,
  PaperRequest,
  PostponeRequest,
  ResolutionRequest,
  SeenChangeRequest,
  VoteRequest,
} from './requests.dto.js';
import { ChangeReply } from './views.dto.js';

@ApiTags('changes')
@Controller('api/changes/:id')
export class StepsController {
  constructor(private readonly commands: CommandBus) {}

  @Writes('advice', 'advise', "Give the advisory committee's advice", ChangeReply)
  advise(
    @Who() caller: Caller,
    @Param('id') id: string,
    @Body() { opinion, ...rest }: OpinionRequest,
  ): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'advise', supports: opinion === 'for', ...rest });
  }

  @Writes('opinions', 'keep-records', 'Record what the partner, or the client, has said', ChangeReply)
  opinion(
    @Who() caller: Caller,
    @Param('id') id: string,
    @Body() { opinion, ...rest }: OpinionRequest,
  ): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'record-opinion', supports: opinion === 'for', ...rest });
  }

  @Writes('consultation', 'keep-records', "Put a consultation's questions and audience to the board", ChangeReply)
  consult(@Who() caller: Caller, @Param('id') id: string, @Body() paper: PaperRequest): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'draft-consultation', ...paper });
  }

  @Writes('conflicts', 'vote', "Declare a conflict of interest, and so give up one's vote", ChangeReply)
  conflict(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'declare-conflict', reason });
  }

  @Writes('votes', 'vote', 'Vote on the motion that is before the body', ChangeReply)
  // The step that approves an engine calculates every published day again.
  @LongRunning()
  vote(@Who() caller: Caller, @Param('id') id: string, @Body() { vote, ...rest }: VoteRequest): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'vote', inFavour: vote === 'for', ...rest });
  }

  @Writes('resolution', 'keep-records', "Record a meeting's resolution, for its chair to confirm", ChangeReply)
  resolve(@Who() caller: Caller, @Param('id') id: string, @Body() request: ResolutionRequest): Promise<ChangeReply> {
    return this.commands.execute(AdvanceChange.byMeeting(caller, id, request));
  }

  @Writes('resolution/confirmation', 'vote', 'Confirm a resolution, as the chair', ChangeReply)
  // The step that approves an engine calculates every published day again.
  @LongRunning()
  @ApiBody({ type: SeenChangeRequest, required: false })
  confirm(@Who() caller: Caller, @Param('id') id: string, @Body() seen: SeenChangeRequest): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'confirm-resolution', ...seen });
  }

  @Writes('withdrawal', 'propose', 'Withdraw a proposal, or a motion to postpone or rescind', ChangeReply)
  withdraw(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'withdraw', reason });
  }

  @Writes('postponement', 'propose', 'Move that an approved change be put off', ChangeReply)
  postpone(@Who() caller: Caller, @Param('id') id: string, @Body() terms: PostponeRequest): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'move', reversal: { kind: 'postponement', ...terms } });
  }

  @Writes('rescission', 'propose', 'Move that an approved change be undone before it takes effect', ChangeReply)
  rescind(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<ChangeReply> {
    return this.advance(caller, id, { type: 'move', reversal: { kind: 'rescission', reason } });
  }

  private advance(...step: ConstructorParameters<typeof AdvanceChange>): Promise<ChangeReply> {
    return this.commands.execute(new AdvanceChange(...step));
  }
}
