import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { END_OF_TIME, optionalDay } from '../../../domain/base/calendar/day.js';
import type { Methodology } from '../../../domain/engine/methodology/methodology.js';
import { NamedDocuments } from '../../../models/named-documents.js';
import type { UploadedFile } from '../../http/uploads.js';
import type { MethodologyRequest } from './reviews.dto.js';

export class GetMethodology extends Query<Methodology> {
  constructor(
    readonly request: MethodologyRequest,
    readonly files: readonly UploadedFile[] = [],
  ) {
    super();
  }
}

@QueryHandler(GetMethodology)
export class GetMethodologyHandler implements IQueryHandler<GetMethodology> {
  constructor(private readonly documents: NamedDocuments) {}

  async execute({ request, files }: GetMethodology): Promise<Methodology> {
    return (await this.documents.find(request, files, optionalDay(request.asOf) ?? END_OF_TIME)).methodology;
  }
}
