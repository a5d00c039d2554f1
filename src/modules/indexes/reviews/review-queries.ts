import { Injectable } from '@nestjs/common';
import { END_OF_TIME, optionalDay, parseDay } from '../../../domain/base/calendar/day.js';
import { dayOfInstant } from '../../../domain/base/calendar/instant.js';
import { groupBy } from '../../../domain/base/grouping.js';
import { Refusal } from '../../../domain/base/refusal.js';
import { suggestion } from '../../../domain/base/suggestion.js';
import { isReviewed } from '../../../domain/engine/methodology/methodology.js';
import { UNIVERSE } from '../../../domain/engine/review/candidates/universe.js';
import { classificationReport } from '../../../domain/engine/review/classification.js';
import { Knowledge } from '../../../domain/facts/knowledge.js';
import { unsignedBackTests } from '../../../domain/record/decide-review.js';
import { membershipFindings } from '../../../domain/record/membership-findings.js';
import type { RecordedReview } from '../../../domain/record/review-register.js';
import type { Caller } from '../../../ledger/caller.js';
import { Ledger } from '../../../ledger/ledger.js';
import { PeopleReader } from '../../../models/people-reader.js';
import { RecordReader } from '../../../models/record-reader.js';
import type { AsOfQuery, KnownAtQuery } from '../../http/requests.js';
import { IndexQueries } from '../index-queries.js';
import { outcomeView, reviewSummary } from './review-views.js';
import type { CountrySignalView, ReviewsQuery, ReviewSummary, ReviewView, WhyView } from './reviews.dto.js';

/** What the record says of reviews, of membership and of countries. */
@Injectable()
export class ReviewQueries {
  constructor(
    private readonly ledger: Ledger,
    private readonly records: RecordReader,
    private readonly indexes: IndexQueries,
    private readonly people: PeopleReader,
  ) {}

  async list(caller: Caller, { index, knownAt: asked }: ReviewsQuery): Promise<ReviewSummary[]> {
    const knownAt = await this.ledger.resolve(asked);
    const record = await this.records.at(knownAt);
    const families =
      index === undefined ? record.families.families(knownAt) : [record.families.index(index, knownAt).family];
    const people = await this.people.at(knownAt);
    return families.flatMap(({ id }) =>
      record.reviews.all(id, knownAt).map((review) => reviewSummary(record, review, knownAt, caller, people)),
    );
  }

  async show(caller: Caller, id: string, request: KnownAtQuery): Promise<ReviewView> {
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
    const people = await this.people.at(knownAt);
    const summaryOf = (one: RecordedReview): ReviewSummary => reviewSummary(record, one, knownAt, caller, people);
    const backTests = unsignedBackTests(record, record.families.family(review.family, knownAt)!, knownAt).map(
      summaryOf,
    );
    return { review: summaryOf(review), backTests, manifest, supersedes, funnel, ...outcome };
  }

  async why(id: string, security: string, request: AsOfQuery): Promise<WhyView> {
    const { family, date, knownAt, constituents } = await this.indexes.state(id, request);
    const record = await this.records.at(knownAt);
    const known = await record.facts.descriptions(END_OF_TIME, Knowledge.at(knownAt));
    if (!known.has(security)) {
      throw new Refusal('not-found', `There is no security "${security}". ${suggestion(security, [...known.keys()])}`);
    }
    const day = parseDay(date);
    const index = record.families
      .index(id, knownAt)
      .family.on(day)
      .methodology.indexes.find((one) => one.id === id)!;
    const findings = await membershipFindings(record, { family, index, security, day, knownAt });
    const weight = constituents.find((constituent) => constituent.security === security)?.weight;
    const reason = findings.at(-1)?.reason ?? 'nothing has added it';
    return { index: id, security, date, member: weight !== undefined, weight: weight ?? 0, reason, findings };
  }

  async classification(caller: Caller, request: AsOfQuery): Promise<CountrySignalView[]> {
    const knownAt = await this.ledger.resolve(request.knownAt);
    const { facts } = await this.records.at(knownAt);
    return classificationReport(facts, Knowledge.at(knownAt), optionalDay(request.asOf) ?? dayOfInstant(caller.now));
  }
}
