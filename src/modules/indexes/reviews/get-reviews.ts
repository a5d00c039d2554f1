import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { groupBy } from '../../../domain/base/grouping.js';
import { isReviewed } from '../../../domain/engine/methodology/methodology.js';
import { UNIVERSE } from '../../../domain/engine/review/candidates/universe.js';
import { Ledger } from '../../../ledger/ledger.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { KnownAtQuery } from '../../http/requests.js';
import { outcomeView, reviewSummary } from './review-views.js';
import type { ReviewsQuery, ReviewSummary, ReviewView } from './reviews.dto.js';

export class ListReviews extends Query<ReviewSummary[]> {
  constructor(readonly request: ReviewsQuery) {
    super();
  }
}

@QueryHandler(ListReviews)
export class ListReviewsHandler implements IQueryHandler<ListReviews> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async execute({ request: { index, knownAt: asked } }: ListReviews): Promise<ReviewSummary[]> {
    const knownAt = await this.ledger.resolve(asked);
    const record = await this.records.at(knownAt);
    const families =
      index === undefined ? record.families.families(knownAt) : [record.families.index(index, knownAt).family];
    return families.flatMap(({ id }) =>
      record.reviews.all(id, knownAt).map((review) => reviewSummary(record, review, knownAt)),
    );
  }
}

export class GetReview extends Query<ReviewView> {
  constructor(
    readonly id: string,
    readonly request: KnownAtQuery,
  ) {
    super();
  }
}

@QueryHandler(GetReview)
export class GetReviewHandler implements IQueryHandler<GetReview> {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
  ) {}

  async execute({ id, request }: GetReview): Promise<ReviewView> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const record = await this.records.at(knownAt);
    const review = record.reviews.get(id, knownAt);
    const { manifest, supersedes } = review;
    const outcome = outcomeView(await record.reviews.explained(id));
    const { methodology } = record.families.version(review.family, manifest.methodology.version)!;
    const steps = isReviewed(methodology) ? methodology.steps : [];
    const run = steps.filter(({ reviews }) => reviews?.includes(review.kind) ?? true).map((step) => step.id);
    const dropped = groupBy(outcome.excluded, ({ step }) => step);
    const funnel = [...new Set([UNIVERSE, ...run, ...dropped.keys()])].map((step) => {
      return { step, dropped: dropped.get(step)?.length ?? 0 };
    });
    return { review: reviewSummary(record, review, knownAt), manifest, supersedes, funnel, ...outcome };
  }
}
