import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Reads, Writes } from '../../http/operations.js';
import { RecordReply } from '../../http/replies.js';
import { AsOfQuery } from '../../http/requests.js';
import { OversightQueries } from './oversight-queries.js';
import {
  ComplaintRequest,
  ComplaintResolutionRequest,
  ComplaintView,
  ConclusionRequest,
  DutiesQuery,
  FeedbackRequest,
  FeedbackView,
  MethodologyReviewRequest,
  ReviewDutyView,
} from './oversight.dto.js';
import { RecordOversight } from './record-oversight.js';

@ApiTags('oversight')
@Controller('api')
export class OversightController {
  constructor(
    private readonly commands: CommandBus,
    private readonly oversight: OversightQueries,
  ) {}

  @Reads('methodology-reviews', 'read-ledger', "When each methodology's regular review is due", [ReviewDutyView])
  duties(@Who() caller: Caller, @Query() query: DutiesQuery): Promise<ReviewDutyView[]> {
    return this.oversight.duties(caller, query);
  }

  @Writes('methodology-reviews', 'propose', "Record a methodology's regular review", RecordReply)
  review(@Who() caller: Caller, @Body() request: MethodologyReviewRequest): Promise<RecordReply> {
    return this.commands.execute(new RecordOversight(caller, { type: 'review-methodology', ...request }));
  }

  @Reads('feedback', 'read-ledger', 'List the feedback on approved changes', [FeedbackView])
  feedback(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<FeedbackView[]> {
    return this.oversight.feedback(caller, query);
  }

  @Writes('feedback', 'respond', 'Give feedback on an approved change', RecordReply)
  giveFeedback(@Who() caller: Caller, @Body() request: FeedbackRequest): Promise<RecordReply> {
    return this.commands.execute(new RecordOversight(caller, { type: 'give-feedback', ...request }));
  }

  @Writes('feedback/:id/conclusion', 'vote', 'Record what the approving body made of feedback', RecordReply)
  consider(@Who() caller: Caller, @Param('id') id: string, @Body() request: ConclusionRequest): Promise<RecordReply> {
    return this.commands.execute(new RecordOversight(caller, { type: 'consider-feedback', id, ...request }));
  }

  @Reads('complaints', 'read-confidential', 'List the complaints', [ComplaintView])
  complaints(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<ComplaintView[]> {
    return this.oversight.complaints(caller, query);
  }

  @Writes('complaints', 'respond', 'Make a complaint, or record one', RecordReply)
  complain(@Who() caller: Caller, @Body() request: ComplaintRequest): Promise<RecordReply> {
    return this.commands.execute(RecordOversight.complaint(caller, request));
  }

  @Writes('complaints/:id/resolution', 'handle-complaint', 'Resolve a complaint in which one had no part', RecordReply)
  resolve(
    @Who() caller: Caller,
    @Param('id') id: string,
    @Body() request: ComplaintResolutionRequest,
  ): Promise<RecordReply> {
    return this.commands.execute(new RecordOversight(caller, { type: 'resolve-complaint', id, ...request }));
  }
}
