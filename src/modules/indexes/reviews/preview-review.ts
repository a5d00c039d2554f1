import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { isCatalogParent } from '../../../catalog/entries.js';
import { parseDay } from '../../../domain/base/calendar/day.js';
import { Reviewer } from '../../../domain/engine/review/reviewer.js';
import { previewReview } from '../../../domain/record/preview-review.js';
import { NamedDocuments } from '../../../models/named-documents.js';
import type { UploadedFile } from '../../http/uploads.js';
import { outcomeView } from './review-views.js';
import type { OutcomeView, PreviewRequest } from './reviews.dto.js';

export class PreviewReview extends Query<OutcomeView> {
  constructor(
    readonly request: PreviewRequest,
    readonly files: readonly UploadedFile[],
  ) {
    super();
  }
}

@QueryHandler(PreviewReview)
export class PreviewReviewHandler implements IQueryHandler<PreviewReview> {
  constructor(private readonly documents: NamedDocuments) {}

  async execute({ request, files }: PreviewReview): Promise<OutcomeView> {
    const cutOff = parseDay(request.date);
    const { methodology, index, isCatalogEntry, record, knownAt, facts, knowledge } = await this.documents.find(
      request,
      files,
      cutOff,
    );
    const { parent } = methodology;
    // A document that extends an entry can be tried before that entry's parent is launched.
    const isOrphan = parent !== undefined && !record.families.findIndex(parent, knownAt) && isCatalogParent(parent);
    const preview = { methodology, cutOff, kind: request.kind, alone: isCatalogEntry || isOrphan };
    const reviewer = new Reviewer(facts, knowledge, record.engineAhead(knownAt, cutOff + 1));
    const view = outcomeView(await previewReview(record, knownAt, reviewer, preview), index);
    if (isCatalogEntry || !isOrphan) return view;
    return {
      ...view,
      warnings: [`its parent, ${parent}, is not launched, so it runs on the whole market`, ...view.warnings],
    };
  }
}
