import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { factHistory } from '../../../domain/workflows/audit/fact-history.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { HistoryEntryView, HistoryQuery } from './inquiry.dto.js';

export class GetHistory extends Query<HistoryEntryView[]> {
  constructor(
    readonly subject: string,
    readonly request: HistoryQuery,
  ) {
    super();
  }
}

@QueryHandler(GetHistory)
export class GetHistoryHandler implements IQueryHandler<GetHistory> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async execute({ subject, request: { kind, field, from, asOf, knownAt } }: GetHistory): Promise<HistoryEntryView[]> {
    const known = await this.ledger.resolve(knownAt);
    const { facts } = await this.records.at(known);
    const entries = await factHistory(facts, known, {
      subject,
      kind,
      field,
      first: optionalDay(from),
      last: optionalDay(asOf),
    });
    if (entries.length === 0) throw new Refusal('not-found', `The ledger has no such fact about "${subject}".`);
    return entries;
  }
}
