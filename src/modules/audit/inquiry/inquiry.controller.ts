import { Controller, Param, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Reads } from '../../http/operations.js';
import { DiffQuery, DiffView, ExplainQuery, ExplanationView, HistoryEntryView, HistoryQuery } from './inquiry.dto.js';
import { InquiryQueries } from './inquiry-queries.js';

@ApiTags('audit')
@Controller('api')
export class InquiryController {
  constructor(private readonly queries: InquiryQueries) {}

  @Reads(
    'indexes/:index/explanation',
    'read-ledger',
    "A day's move and divisor changes, traced to their sources",
    ExplanationView,
  )
  explain(@Param('index') index: string, @Query() query: ExplainQuery): Promise<ExplanationView> {
    return this.queries.explain(index, query);
  }

  @Reads('indexes/:index/diff', 'read-ledger', 'Two dates, points in time or views of an index, side by side', DiffView)
  diff(@Param('index') index: string, @Query() query: DiffQuery): Promise<DiffView> {
    return this.queries.diff(index, query);
  }

  @Reads('history/:subject', 'read-ledger', 'Every version of the facts about a security, or of one fact', [
    HistoryEntryView,
  ])
  history(@Param('subject') subject: string, @Query() query: HistoryQuery): Promise<HistoryEntryView[]> {
    return this.queries.history(subject, query);
  }
}
