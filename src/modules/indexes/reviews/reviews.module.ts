import { Module } from '@nestjs/common';
import { ModelsModule } from '../../../models/models.module.js';
import { ReviewsController } from './reviews.controller.js';
import { DeclineReviewHandler, RerunReviewHandler, SignOffReviewHandler } from './settle-review.js';
import { IndexesModule } from '../indexes.module.js';
import { MethodologyQueries } from './methodology-queries.js';
import { ReviewQueries } from './review-queries.js';

@Module({
  imports: [ModelsModule, IndexesModule],
  controllers: [ReviewsController],
  providers: [MethodologyQueries, ReviewQueries, DeclineReviewHandler, RerunReviewHandler, SignOffReviewHandler],
})
export class ReviewsModule {}
