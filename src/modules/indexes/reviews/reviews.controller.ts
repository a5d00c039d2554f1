import { Body, Controller, Param, Query } from '@nestjs/common';
import { CommandBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { editorSchema } from '../../../domain/engine/methodology/document-schema.js';
import type { Caller } from '../../../ledger/caller.js';
import { Who } from '../../http/caller.js';
import { Computes, LongRunning, Reads, Writes } from '../../http/operations.js';
import { AsOfQuery, KnownAtQuery, ReasonRequest } from '../../http/requests.js';
import { AnyFiles, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { MethodologyQueries } from './methodology-queries.js';
import { ReviewQueries } from './review-queries.js';
import {
  CalendarRequest,
  CountrySignalView,
  DatesView,
  MethodologyRequest,
  OutcomeView,
  PreviewRequest,
  RerunRequest,
  ReviewReply,
  ReviewsQuery,
  ReviewSummary,
  ReviewView,
  SignOffRequest,
  WhyView,
} from './reviews.dto.js';
import { DeclineReview, RunReviewAgain, SignOffReview } from './settle-review.js';

@ApiTags('reviews')
@Controller('api')
export class ReviewsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly reviews: ReviewQueries,
    private readonly methodologies: MethodologyQueries,
  ) {}

  @Computes(
    'review-previews',
    'read-ledger',
    'Preview a review of an index, a catalog entry or a file, recording nothing',
    OutcomeView,
  )
  @LongRunning()
  @TakesFiles(PreviewRequest)
  preview(@Body() request: PreviewRequest, @AnyFiles() files: UploadedFile[]): Promise<OutcomeView> {
    return this.methodologies.preview(request, files);
  }

  @Computes('review-calendars', 'read-published', "A year's review dates of an index, a catalog entry or a file", [
    DatesView,
  ])
  @TakesFiles(CalendarRequest)
  calendar(
    @Who() caller: Caller,
    @Body() request: CalendarRequest,
    @AnyFiles() files: UploadedFile[],
  ): Promise<DatesView[]> {
    return this.methodologies.calendar(caller, request, files);
  }

  @Reads('reviews', 'read-ledger', 'List the reviews that have been run', [ReviewSummary])
  list(@Who() caller: Caller, @Query() query: ReviewsQuery): Promise<ReviewSummary[]> {
    return this.reviews.list(caller, query);
  }

  @Reads('reviews/:id', 'read-ledger', "A review's outcome", ReviewView)
  show(@Who() caller: Caller, @Param('id') id: string, @Query() query: KnownAtQuery): Promise<ReviewView> {
    return this.reviews.show(caller, id, query);
  }

  @Writes(
    'reviews/:id/sign-off',
    'sign-off-review',
    "Sign off, as a second person, the outcome of a review, or all of an index's back-tested ones",
    ReviewReply,
  )
  signOff(@Who() caller: Caller, @Param('id') id: string, @Body() request: SignOffRequest): Promise<ReviewReply> {
    return this.commands.execute(new SignOffReview(caller, id, request));
  }

  @Writes(
    'reviews/:id/rerun',
    'close',
    'Run a review that has not taken effect again, on what is known now',
    ReviewReply,
  )
  @LongRunning()
  rerun(@Who() caller: Caller, @Param('id') id: string, @Body() request: RerunRequest): Promise<ReviewReply> {
    return this.commands.execute(new RunReviewAgain(caller, { ...request, id }));
  }

  @Writes('reviews/:id/decline', 'sign-off-review', 'Decline a rerun, so that the run before it stands', ReviewReply)
  decline(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: ReasonRequest): Promise<ReviewReply> {
    return this.commands.execute(new DeclineReview(caller, id, reason));
  }

  @Reads('indexes/:index/why/:security', 'read-ledger', 'Why a security is in an index, or is not', WhyView)
  why(@Param('index') index: string, @Param('security') security: string, @Query() query: AsOfQuery): Promise<WhyView> {
    return this.reviews.why(index, security, query);
  }

  @Reads(
    'classification',
    'read-ledger',
    'Score each country against the criteria for developed, emerging and frontier markets',
    [CountrySignalView],
  )
  classification(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<CountrySignalView[]> {
    return this.reviews.classification(caller, query);
  }

  @Reads('methodologies/:name', 'read-ledger', 'The resolved methodology of an index or a catalog entry', Object)
  methodology(@Param('name') name: string, @Query() query: AsOfQuery): Promise<object> {
    return this.methodologies.resolve({ ...query, name });
  }

  @Computes('methodology-checks', 'read-ledger', 'Check a methodology file and resolve it, recording nothing', Object)
  @TakesFiles(MethodologyRequest)
  check(@Body() request: MethodologyRequest, @AnyFiles() files: UploadedFile[]): Promise<object> {
    return this.methodologies.resolve(request, files);
  }

  @Reads('methodology-schema', 'read-published', 'The JSON Schema of a methodology document', Object)
  schema(): object {
    return editorSchema();
  }
}
