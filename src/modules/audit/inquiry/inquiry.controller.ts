import { Controller, Param, Query } from '@nestjs/common';
import { QueryBus } from '@nestjs/cqrs';
import { ApiTags } from '@nestjs/swagger';
import { Reads } from '../../http/operations.js';
import { DiffStates } from './diff-states.js';
import { ExplainIndex } from './explain-index.js';
import { GetHistory } from './get-history.js';
import { DiffQuery, DiffView, ExplainQuery, ExplanationView, HistoryEntryView, HistoryQuery } from './inquiry.dto.js';

@ApiTags('audit')
@Controller('api')
export class InquiryController {
  constructor(private readonly queries: QueryBus) {}

  @Reads(
    'indexes/:index/explanation',
    'read-ledger',
    "A day's move and divisor changes, traced to their sources",
    ExplanationView,
  )
  explain(@Param('index') index: string, @Query() query: ExplainQuery): Promise<ExplanationView> {
    return this.queries.execute(new ExplainIndex(index, query));
  }

  @Reads('indexes/:index/diff', 'read-ledger', 'Two dates, points in time or views of an index, side by side', DiffView)
  diff(@Param('index') index: string, @Query() query: DiffQuery): Promise<DiffView> {
    return this.queries.execute(new DiffStates(index, query));
  }

  @Reads('history/:subject', 'read-ledger', 'Every version of the facts about a security, or of one fact', [
    HistoryEntryView,
  ])
  history(@Param('subject') subject: string, @Query() query: HistoryQuery): Promise<HistoryEntryView[]> {
    return this.queries.execute(new GetHistory(subject, query));
  }
}
