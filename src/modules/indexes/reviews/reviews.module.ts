import { Module } from '@nestjs/common';
import { ModelsModule } from '../../../models/models.module.js';
import { ReviewsController } from './reviews.controller.js';
import { RerunReviewHandler, SignOffReviewHandler } from './settle-review.js';
import { IndexesModule } from '../indexes.module.js';
import { MethodologyQueries } from './methodology-queries.js';
import { ReviewQueries } from './review-queries.js';

@Module({
  imports: [ModelsModule, IndexesModule],
  controllers: [ReviewsController],
  providers: [MethodologyQueries, ReviewQueries, RerunReviewHandler, SignOffReviewHandler],
})
export class ReviewsModule {}
