import { Body, Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { CommandBus, QueryBus } from '@nestjs/cqrs';
import { ApiCreatedResponse, ApiOkResponse, ApiOperation, ApiTags } from '@nestjs/swagger';
import { editorSchema } from '../../../domain/engine/methodology/document-schema.js';
import type { Caller } from '../../../ledger/caller.js';
import { Requires, Who } from '../../http/caller.js';
import { AsOfQuery, KnownAtQuery } from '../../http/requests.js';
import { AnyFiles, TakesFiles, type UploadedFile } from '../../http/uploads.js';
import { ClassifyCountries } from './classify-countries.js';
import { ExplainMembership } from './explain-membership.js';
import { GetCalendar } from './get-calendar.js';
import { GetMethodology } from './get-methodology.js';
import { GetReview, ListReviews } from './get-reviews.js';
import { PreviewReview } from './preview-review.js';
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
import { RunReviewAgain, SignOffReview } from './settle-review.js';

@ApiTags('reviews')
@Controller('api')
export class ReviewsController {
  constructor(
    private readonly commands: CommandBus,
    private readonly queries: QueryBus,
  ) {}

  @Post('review-previews')
  @HttpCode(200)
  @Requires('read-ledger')
  @TakesFiles(PreviewRequest)
  @ApiOperation({ summary: 'Preview a review of an index, a catalog entry or a file, recording nothing' })
  @ApiOkResponse({ type: OutcomeView })
  preview(@Body() request: PreviewRequest, @AnyFiles() files: UploadedFile[]): Promise<OutcomeView> {
    return this.queries.execute(new PreviewReview(request, files));
  }

  @Post('review-calendars')
  @HttpCode(200)
  @Requires('read-published')
  @TakesFiles(CalendarRequest)
  @ApiOperation({ summary: "A year's review dates of an index, a catalog entry or a file" })
  @ApiOkResponse({ type: [DatesView] })
  calendar(@Body() request: CalendarRequest, @AnyFiles() files: UploadedFile[]): Promise<DatesView[]> {
    return this.queries.execute(new GetCalendar(request, files));
  }

  @Get('reviews')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'List the reviews that have been run' })
  @ApiOkResponse({ type: [ReviewSummary] })
  list(@Query() query: ReviewsQuery): Promise<ReviewSummary[]> {
    return this.queries.execute(new ListReviews(query));
  }

  @Get('reviews/:id')
  @Requires('read-ledger')
  @ApiOperation({ summary: "A review's outcome" })
  @ApiOkResponse({ type: ReviewView })
  show(@Param('id') id: string, @Query() query: KnownAtQuery): Promise<ReviewView> {
    return this.queries.execute(new GetReview(id, query));
  }

  @Post('reviews/:id/sign-off')
  @Requires('sign-off-review')
  @ApiOperation({ summary: 'Sign off, as a second person, the outcome of a review' })
  @ApiCreatedResponse({ type: ReviewReply })
  signOff(@Who() caller: Caller, @Param('id') id: string, @Body() { comment }: SignOffRequest): Promise<ReviewReply> {
    return this.commands.execute(new SignOffReview(caller, id, comment));
  }

  @Post('reviews/:id/rerun')
  @Requires('close')
  @ApiOperation({ summary: 'Run a review that has not taken effect again, on what is known now' })
  @ApiCreatedResponse({ type: ReviewReply })
  rerun(@Who() caller: Caller, @Param('id') id: string, @Body() { reason }: RerunRequest): Promise<ReviewReply> {
    return this.commands.execute(new RunReviewAgain(caller, id, reason));
  }

  @Get('indexes/:index/why/:security')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'Why a security is in an index, or is not' })
  @ApiOkResponse({ type: WhyView })
  why(@Param('index') index: string, @Param('security') security: string, @Query() query: AsOfQuery): Promise<WhyView> {
    return this.queries.execute(new ExplainMembership(index, security, query));
  }

  @Get('classification')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'Score each country against the criteria for developed, emerging and frontier markets' })
  @ApiOkResponse({ type: [CountrySignalView] })
  classification(@Who() caller: Caller, @Query() query: AsOfQuery): Promise<CountrySignalView[]> {
    return this.queries.execute(new ClassifyCountries(caller, query));
  }

  @Get('methodologies/:name')
  @Requires('read-ledger')
  @ApiOperation({ summary: 'The resolved methodology of an index or a catalog entry' })
  @ApiOkResponse({ type: Object })
  methodology(@Param('name') name: string, @Query() query: AsOfQuery): Promise<object> {
    return this.queries.execute(new GetMethodology({ ...query, name }));
  }

  @Post('methodology-checks')
  @HttpCode(200)
  @Requires('read-ledger')
  @TakesFiles(MethodologyRequest)
  @ApiOperation({ summary: 'Check a methodology file and resolve it, recording nothing' })
  @ApiOkResponse({ type: Object })
  check(@Body() request: MethodologyRequest, @AnyFiles() files: UploadedFile[]): Promise<object> {
    return this.queries.execute(new GetMethodology(request, files));
  }

  @Get('methodology-schema')
  @Requires('read-published')
  @ApiOperation({ summary: 'The JSON Schema of a methodology document' })
  @ApiOkResponse({ type: Object })
  schema(): object {
    return editorSchema();
  }
}
