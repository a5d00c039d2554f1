import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { optionalDay } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import { classificationReport } from '../../../domain/engine/review/classification.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { AsOfQuery } from '../../http/requests.js';
import type { CountrySignalView } from './reviews.dto.js';

export class ClassifyCountries extends Query<CountrySignalView[]> {
  constructor(
    readonly caller: Caller,
    readonly request: AsOfQuery,
  ) {
    super();
  }
}

@QueryHandler(ClassifyCountries)
export class ClassifyCountriesHandler implements IQueryHandler<ClassifyCountries> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async execute({ caller, request }: ClassifyCountries): Promise<CountrySignalView[]> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const { facts } = await this.records.at(knownAt);
    return classificationReport(facts, Knowledge.at(knownAt), optionalDay(request.asOf) ?? dayOfInstant(caller.now));
  }
}
