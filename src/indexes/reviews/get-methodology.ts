import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { END_OF_TIME, optionalDay } from '../../domain/calendar/day.js';
import type { Methodology } from '../../domain/methodology/methodology.js';
import type { AsOfQuery } from '../../http/replies.js';
import { NamedDocuments } from './named-documents.js';

export class GetMethodology extends Query<Methodology> {
  constructor(
    readonly name: string,
    readonly request: AsOfQuery,
  ) {
    super();
  }
}

@QueryHandler(GetMethodology)
export class GetMethodologyHandler implements IQueryHandler<GetMethodology> {
  constructor(private readonly documents: NamedDocuments) {}

  async execute({ name, request: { knownAt, asOf } }: GetMethodology): Promise<Methodology> {
    return (await this.documents.find({ name, knownAt }, [], optionalDay(asOf) ?? END_OF_TIME)).methodology;
  }
}
